package ljf.shell;

import java.util.stream.Stream;
import org.apache.felix.service.command.CommandSession;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * The commands in Gogo. Each leaves its exit status in the variable {@code ljf.status}, and in
 * {@code ljf.failure} too if it is not 0.
 */
@Component(
    service = GogoCommands.class,
    property = {
      "osgi.command.scope=ljf",
      "osgi.command.function=prove",
      "osgi.command.function=table",
      "osgi.command.function=extract",
      "osgi.command.function=check",
      "osgi.command.function=show",
      "osgi.command.function=convert",
      "osgi.command.function=export",
      "osgi.command.function=why",
      "osgi.command.function=corpus",
      "osgi.command.function=strategies",
      "osgi.command.function=use",
      "osgi.command.function=help"
    })
public final class GogoCommands {
  private final Shell shell;

  /** Passes each command to {@code shell}. */
  @Activate
  public GogoCommands(@Reference Shell shell) {
    this.shell = shell;
  }

  /** {@code ljf:prove}. */
  public void prove(CommandSession session, String... arguments) {
    run(session, "prove", arguments);
  }

  /** {@code ljf:table}. */
  public void table(CommandSession session, String... arguments) {
    run(session, "table", arguments);
  }

  /** {@code ljf:extract}. */
  public void extract(CommandSession session, String... arguments) {
    run(session, "extract", arguments);
  }

  /** {@code ljf:check}. */
  public void check(CommandSession session, String... arguments) {
    run(session, "check", arguments);
  }

  /** {@code ljf:show}. */
  public void show(CommandSession session, String... arguments) {
    run(session, "show", arguments);
  }

  /** {@code ljf:convert}. */
  public void convert(CommandSession session, String... arguments) {
    run(session, "convert", arguments);
  }

  /** {@code ljf:export}. */
  public void export(CommandSession session, String... arguments) {
    run(session, "export", arguments);
  }

  /** {@code ljf:why}. */
  public void why(CommandSession session, String... arguments) {
    run(session, "why", arguments);
  }

  /** {@code ljf:corpus}. */
  public void corpus(CommandSession session, String... arguments) {
    run(session, "corpus", arguments);
  }

  /** {@code ljf:strategies}. */
  public void strategies(CommandSession session, String... arguments) {
    run(session, "strategies", arguments);
  }

  /** {@code ljf:use}. */
  public void use(CommandSession session, String... arguments) {
    run(session, "use", arguments);
  }

  /** {@code ljf:help}. */
  public void help(CommandSession session, String... arguments) {
    run(session, "help", arguments);
  }

  private void run(CommandSession session, String name, String... arguments) {
    int status =
        shell.applyAsInt(
            Stream.concat(Stream.of(name), Stream.of(arguments)).toArray(String[]::new));
    session.put("ljf.status", status);
    if (status != 0) {
      session.put("ljf.failure", status);
    }
  }
}
