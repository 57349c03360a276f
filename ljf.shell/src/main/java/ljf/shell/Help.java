package ljf.shell;

import java.util.List;
import java.util.stream.Collectors;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import picocli.CommandLine;

/** The texts that describe the commands: help, and completion for bash and Gogo. */
final class Help {
  private Help() {}

  static String version() {
    Bundle bundle = FrameworkUtil.getBundle(Help.class);
    return "ljf " + (bundle == null ? "(outside a framework)" : bundle.getVersion());
  }

  static String overview() {
    StringBuilder text = new StringBuilder("Usage: ljf COMMAND [OPTIONS] ...\n");
    text.append("Small, checkable certificates for logical reasoning.\n\n");
    for (Command command : Commands.ALL) {
      text.append("  %-12s%s\n".formatted(command.name(), command.summary()));
    }
    return text
        + """
          help NAME   Show the options of a command.
          completion  Print a script for completion in bash.
          --version   Print the version.

        ljf alone opens a shell. --bundle JAR adds a plug-in to one run.
        Exit status: 0 proved or valid, 1 not provable or rejected, 2 bad input, 3 undecided, 70 a bug.
        """;
  }

  static String of(Command command) {
    return Arguments.parser(command).getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  static String bash() {
    StringBuilder cases = new StringBuilder();
    for (Command command : Commands.ALL) {
      String flags =
          Job.allOptions(command).stream()
              .flatMap(option -> option.names().stream())
              .collect(Collectors.joining(" "));
      for (Option option : command.options()) {
        if (!option.choices().isEmpty()) {
          cases.append(
              "    %s:%s:*) words='%s' ;;\n"
                  .formatted(command.name(), option.key(), String.join(" ", option.choices())));
        }
      }
      cases.append("    %s:*:-*) words='%s --bundle --help' ;;\n".formatted(command.name(), flags));
    }
    List<String> names = Commands.ALL.stream().map(Command::name).toList();
    return """
    _ljf() {
      local now=${COMP_WORDS[COMP_CWORD]} words=
      case ${COMP_WORDS[1]}:${COMP_WORDS[COMP_CWORD - 1]}:$now in
    %s  esac
      if [ "$COMP_CWORD" = 1 ] || [ "${COMP_WORDS[1]}" = help ]; then
        words='%s help completion --version'
      fi
      COMPREPLY=($(compgen -W "$words" -- "$now"))
    }
    complete -o default -F _ljf ljf
    """
        .formatted(cases, String.join(" ", names));
  }

  static String gogo() {
    StringBuilder text = new StringBuilder();
    for (Command command : Commands.ALL) {
      String start = "complete -c ljf:" + command.name();
      text.append(start).append(" -a __files\n");
      for (Option option : Job.allOptions(command)) {
        if (!option.names().isEmpty()) {
          text.append(start).append(" -l ").append(option.key().substring(2)).append('\n');
        }
      }
    }
    return text.toString();
  }
}
