package ljf.read.prolog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import ljf.read.prolog.mode.Written;

/**
 * Which predicate a name means in which module. The logic has one name space, so a predicate that
 * is private to a module, or that another one hides, is named {@code module:name} there.
 *
 * <p>That is known only once everything is read. A first reading therefore takes names as they
 * stand and records who defines what; in the rare case that this was wrong, there is a second.
 */
final class Modules {
  static final String USER = Written.USER;
  static final String LIBRARY = "lists";

  /** Predicates that are translated in place unless the program has its own. */
  private static final Set<String> REPLACEABLE =
      Set.of("dif/2", "phrase/2", "phrase/3", "not/1", "tnot/1", "forall/2");

  /** Which exports of a module another one, or user, has imported. */
  private record Import(String importer, String exporter) {}

  private final Map<Import, Predicate<String>> imports = new HashMap<>();
  private final Library library = new Library();

  private final Map<String, List<String>> definers = new HashMap<>();
  private final Set<String> exports = new HashSet<>();
  private final Set<String> declared = new HashSet<>();

  /** The modules whose predicates a goal can name: user, and those of the user's own files. */
  private final Set<String> visible = new HashSet<>(Set.of(USER));

  private boolean needsSecondReading;
  private boolean settled;
  private int helpers;

  void declare(String module, boolean isVisible) {
    declared.add(module);
    if (isVisible) {
      visible.add(module);
    }
  }

  void export(String module, String indicator) {
    exports.add(module + ":" + indicator);
  }

  static boolean isReplaceable(Node call) {
    return REPLACEABLE.contains(call.indicator());
  }

  /** The number of the next helper predicate of this reading. */
  int nextHelper() {
    return ++helpers;
  }

  Library library() {
    return library;
  }

  /** Lets a module see those exports of another whose indicators pass a test. */
  void admit(String importer, String exporter, Predicate<String> test) {
    imports.merge(new Import(importer, exporter), test, Predicate::or);
  }

  void define(String module, String indicator) {
    if (settled) {
      return;
    }
    List<String> modules = definers.getOrDefault(indicator, List.of());
    if (!modules.contains(module)) {
      modules =
          modules.isEmpty()
              ? List.of(module)
              : Stream.concat(modules.stream(), Stream.of(module)).toList();
      definers.put(indicator, modules);
      needsSecondReading |=
          modules.size() > 1 || !visible.contains(module) || REPLACEABLE.contains(indicator);
    }
  }

  /** Ends the first reading, and tells whether there must be a second. */
  boolean settle() {
    boolean again = needsSecondReading && !settled;
    settled = true;
    helpers = again ? 0 : helpers;
    return again;
  }

  /** Whether the program has its own version of a predicate that is otherwise built in. */
  boolean replaces(String module, Node call) {
    return REPLACEABLE.contains(call.indicator())
        && !homes(module, call.indicator(), true).isEmpty();
  }

  /** The name in the logic of the predicate that {@code call} means in {@code module}. */
  String resolve(String module, Node call) throws Refusal {
    String indicator = call.indicator();
    List<String> homes = settled ? homes(module, indicator, true) : List.of();
    if (settled && homes.isEmpty() && !homes(module, indicator, false).isEmpty()) {
      // The plain name is that of an export which this module has not imported.
      return (library.horn(indicator) == null ? module : LIBRARY) + ":" + call.name;
    }
    if (homes.size() > 1) {
      String modules = String.join(" or ", homes);
      throw new Refusal(call.offset, call.indicator() + ", which may be that of " + modules + ",");
    }
    return nameOf(homes.isEmpty() || isLibrary(module) ? module : homes.get(0), call);
  }

  /** The names in the logic of all that a head may stand for in a module. */
  List<String> meanings(String module, Node head) {
    return Stream.concat(Stream.of(module), homes(module, head.indicator(), false).stream())
        .map(home -> nameOf(home, head))
        .toList();
  }

  /** The name in the logic of the predicate that {@code head} defines in {@code module}. */
  String nameOf(String module, Node head) {
    if (module.equals(USER)) {
      return head.name;
    }
    String indicator = head.indicator();
    boolean hidden =
        isLibrary(module)
            ? !head.name.startsWith("$")
            : settled
                && definers.getOrDefault(indicator, List.of()).contains(module)
                && !homes(USER, indicator, false).equals(List.of(module));
    return hidden ? module + ":" + head.name : head.name;
  }

  private boolean isLibrary(String module) {
    return module.equals(LIBRARY) && !declared.contains(LIBRARY);
  }

  private boolean isImported(String module, String exporter, String indicator) {
    return visible.contains(exporter)
        || Stream.of(module, USER)
            .map(importer -> imports.get(new Import(importer, exporter)))
            .anyMatch(test -> test != null && test.test(indicator));
  }

  /**
   * The modules whose definition a call may mean: its own, else exported, else visible ones.
   *
   * @param strictly whether an export counts only if it is imported
   */
  private List<String> homes(String module, String indicator, boolean strictly) {
    List<String> all = definers.getOrDefault(indicator, List.of());
    if (all.contains(module)) {
      return List.of(module);
    }
    List<String> exporting = new ArrayList<>();
    List<String> shown = new ArrayList<>();
    for (String other : all) {
      if (exports.contains(other + ":" + indicator)
          && (!strictly || isImported(module, other, indicator))) {
        exporting.add(other);
      } else if (other.equals(USER) || (module.equals(USER) && visible.contains(other))) {
        shown.add(other);
      }
    }
    return exporting.isEmpty() ? shown : exporting;
  }
}
