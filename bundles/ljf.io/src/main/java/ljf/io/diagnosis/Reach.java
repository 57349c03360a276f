package ljf.io.diagnosis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import ljf.core.Definitions;
import ljf.io.InputException;
import ljf.io.Source;
import org.jspecify.annotations.Nullable;

/**
 * What the goals of a program can reach. A reader records which predicate calls which, and what it
 * refuses in each; {@link #check} then objects only to what a goal depends on, so that an impure
 * driver beside pure rules does no harm.
 */
public final class Reach {
  private static final int MOST_WARNINGS = 20;

  /** Below this length any name is one edit from another, which is no sign of a slip. */
  private static final int SHORTEST_TYPO = 3;

  private record Call(Predicate caller, Predicate callee, Source source, int offset) {}

  private record Refusal(Source source, int offset, String problem) {}

  /** A predicate, or the goals taken together. A reader may keep it, to save the look-up. */
  public static final class Predicate {
    private final String name;
    private final int arity;
    private final List<Call> calls = new ArrayList<>(2);

    /** The next predicate of the same name. */
    private @Nullable Predicate homonym;

    private @Nullable Predicate lastCaller;
    private @Nullable Refusal refusal;
    private boolean defined;
    private boolean open;
    private boolean isHelper;
    private List<String> caveats = List.of();

    private Predicate(String name, int arity) {
      this.name = name;
      this.arity = arity;
    }

    /** Marks it as known: it has a clause, is declared, or is assumed somewhere. */
    public void define() {
      defined = true;
    }

    /** Marks it as one that the reader has made, and that a message should not name. */
    public void defineAsHelper() {
      defined = true;
      isHelper = true;
    }

    /** Whether it is marked as known. */
    public boolean isDefined() {
      return defined;
    }

    /** Records that a proof of it may need {@code callee}, which is written at {@code offset}. */
    public void calls(Predicate callee, Source source, int offset) {
      if (callee.lastCaller != this) {
        callee.lastCaller = this;
        calls.add(new Call(this, callee, source, offset));
      }
    }

    /** Records what is wrong with it, as the user reads it. The first refusal is kept. */
    public void refuse(Source source, int offset, String problem) {
      if (refusal == null) {
        refusal = new Refusal(source, offset, problem);
      }
    }

    /** Records a construct, after its place, that leaves it open or may make it differ. */
    public void caveat(String caveat) {
      caveats = caveats.isEmpty() ? new ArrayList<>() : caveats;
      caveats.add(caveat);
    }

    /** Records that it may gain clauses while the program runs, so that no table can close it. */
    public void leaveOpen() {
      open = true;
    }

    /** It and all that it depends on, the nearest first. */
    public Set<Predicate> reached() {
      Set<Predicate> seen = new LinkedHashSet<>(List.of(this));
      for (Deque<Predicate> todo = new ArrayDeque<>(seen); !todo.isEmpty(); ) {
        todo.remove().calls.stream().map(Call::callee).filter(seen::add).forEach(todo::add);
      }
      return seen;
    }

    /** The caveats of all that it depends on. */
    public List<String> caveats() {
      return reached().stream().flatMap(each -> each.caveats.stream()).distinct().toList();
    }

    @Override
    public String toString() {
      return name + "/" + arity;
    }
  }

  private final List<Predicate> predicates = new ArrayList<>();
  private final Map<String, Predicate> byName = new HashMap<>();
  private final Predicate goals = new Predicate("", 0);

  /** The record of a predicate, which is made on first use. */
  public Predicate predicate(String name, int arity) {
    Predicate known = byName.get(name);
    while (known != null && known.arity != arity) {
      known = known.homonym;
    }
    if (known == null) {
      known = new Predicate(name, arity);
      known.homonym = byName.put(name, known);
      predicates.add(known);
    }
    return known;
  }

  /** The record of the goals, to which a reader adds their calls and refusals. */
  public Predicate goals() {
    return goals;
  }

  /** The caveats of all that the goals depend on. */
  public List<String> caveats() {
    boolean local = predicates.stream().anyMatch(each -> !each.caveats.isEmpty());
    return local ? goals.caveats() : goals.caveats.stream().distinct().toList();
  }

  /** The predicates in which nothing is refused, by now. */
  public Definitions definitions() {
    Set<String> partial = new HashSet<>();
    predicates.stream()
        .filter(each -> each.refusal != null || each.open)
        .forEach(each -> partial.add(each.toString()));
    return (symbol, arity) -> !partial.contains(symbol.name() + "/" + arity);
  }

  /**
   * Warns of each unknown predicate that a goal can reach.
   *
   * @throws InputException for the nearest refusal that a goal can reach, and for a predicate of a
   *     goal that the program never mentions and that looks like a slip for one that it defines
   */
  public void check(Consumer<String> warnings) throws InputException {
    if (goals.refusal == null
        && predicates.stream().allMatch(each -> each.defined && each.refusal == null)) {
      return;
    }
    Map<Predicate, Call> firstCalls = new LinkedHashMap<>();
    Deque<Predicate> todo = new ArrayDeque<>(List.of(goals));
    while (!todo.isEmpty()) {
      Predicate next = todo.poll();
      Refusal refusal = next.refusal;
      if (refusal != null) {
        Predicate named = next;
        while (named.isHelper) {
          Call call = firstCalls.get(named);
          named = call == null ? goals : call.caller;
        }
        String route = named == goals ? "" : "; the goal reaches it through " + named;
        throw refusal.source.error(refusal.offset, refusal.problem + route);
      }
      for (Call call : next.calls) {
        if (firstCalls.putIfAbsent(call.callee, call) == null) {
          todo.add(call.callee);
        }
      }
    }
    List<String> notices = new ArrayList<>();
    for (Call first : firstCalls.values()) {
      Predicate callee = first.callee;
      if (!callee.defined && notices.size() < MOST_WARNINGS) {
        String hint = suggestion(callee);
        String problem = "unknown predicate " + callee + hint;
        if (!hint.isEmpty() && !isCalledByProgram(callee)) {
          throw first.source.error(first.offset, problem);
        }
        notices.add(first.source.place(first.offset) + ": " + problem);
      }
    }
    notices.forEach(warnings);
  }

  private boolean isCalledByProgram(Predicate callee) {
    return predicates.stream()
        .flatMap(each -> each.calls.stream())
        .anyMatch(call -> call.callee == callee);
  }

  /** Suggests the same name with another arity, or else a near name with the same arity. */
  private String suggestion(Predicate unknown) {
    List<String> names = new ArrayList<>();
    String letters = unknown.name.replaceAll("[0-9]", "");
    for (Predicate known : predicates) {
      if (known.defined && known.name.equals(unknown.name)) {
        return "; did you mean " + known + "?";
      }
      // Names such as step1 and step2 are a family, not slips for each other.
      if (known.defined
          && known.arity == unknown.arity
          && !known.name.replaceAll("[0-9]", "").equals(letters)) {
        names.add(known.name);
      }
    }
    String hint = letters.length() < SHORTEST_TYPO ? "" : Spelling.suggestion(unknown.name, names);
    return hint.isEmpty() ? "" : hint.substring(0, hint.length() - 1) + "/" + unknown.arity + "?";
  }
}
