package ljf.shell;

import java.util.List;

/**
 * A flag or a positional parameter of a command. Commands list these rather than annotate fields,
 * because reflection on annotations would be a third of a short run.
 *
 * @param names its spellings, or none for a positional parameter
 * @param label what stands for its value in the help, or "" for a switch
 * @param help what it does
 * @param arity how often it occurs, as "least..most"
 * @param choices the values that it allows, or none for any
 */
record Option(List<String> names, String label, String help, String arity, List<String> choices) {
  static Option flag(String name, String help) {
    return value(name, "", help);
  }

  /** {@code names} are separated by spaces. */
  static Option value(String names, String label, String help) {
    return new Option(List.of(names.split(" ")), label, help, "0..1", List.of());
  }

  /** The first choice is the default. */
  static Option choice(String name, String help, String... choices) {
    return new Option(List.of(name), String.join("|", choices), help, "0..1", List.of(choices));
  }

  static Option positional(String label, String arity, String help) {
    return new Option(List.of(), label, help, arity, List.of());
  }

  Option required() {
    return new Option(names, label, help, "1..1", choices);
  }

  Option repeatable() {
    return new Option(names, label, help, "0..*", choices);
  }

  /** Its long name, or the label of a positional parameter. */
  String key() {
    return names.isEmpty() ? label : names.get(names.size() - 1);
  }
}
