package ljf.read.prolog;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ljf.io.Source;
import org.jspecify.annotations.Nullable;

/**
 * What the goals of directives may assert or retract. It goes by names alone: a clause may call any
 * predicate whose name it mentions.
 */
final class Effects {
  /** A predicate that is changed at some place. With no head, it may be any that is dynamic. */
  record Change(@Nullable Node head, String module, Source source, int offset) {}

  private static final Set<String> CHANGES =
      Set.of("assert", "asserta", "assertz", "retract", "retractall", "abolish", "erase");

  /** The name under which the goals of directives are filed. No predicate has it. */
  private static final String START = "\0";

  /** Pairs of a predicate's name and a name that one of its clauses mentions. */
  private final List<String> mentions = new ArrayList<>();

  private final Map<String, List<Change>> changes = new LinkedHashMap<>();

  private boolean starts;

  /** Notes a goal that runs when the program is loaded. */
  void start(Node goal, String module, Source source) {
    starts = true;
    note(START, goal, module, source, true);
  }

  /**
   * Notes the changes in a clause for the predicates of some name, and perhaps what it mentions.
   */
  void note(String name, Node body, String module, Source source, boolean mentioning) {
    for (Node node : body.subterms()) {
      if (node.isCallable()) {
        if (mentioning) {
          mentions.add(name);
          mentions.add(node.name);
        }
        if (CHANGES.contains(node.name)) {
          changes.computeIfAbsent(name, key -> new ArrayList<>()).add(change(node, module, source));
        }
      }
    }
  }

  private static Change change(Node call, String home, Source source) {
    String module = home;
    Node head = call.args.length == 0 || call.name.equals("erase") ? null : call.args[0];
    while (head != null && (head.is(":-", 2) || (head.is(":", 2) && head.args[0].isAtom()))) {
      module = head.is(":", 2) ? head.args[0].name : module;
      head = head.args[head.is(":", 2) ? 1 : 0];
    }
    boolean known = head != null && head.isCallable() && !head.is(":", 2);
    return new Change(
        known && !call.name.equals("abolish") ? head : null, module, source, call.offset);
  }

  /** Whether {@link #atStart} turns on what the clauses mention. */
  boolean needsMentions() {
    return starts && !changes.isEmpty();
  }

  /** Every change that is written anywhere. */
  List<Change> all() {
    return changes.values().stream().flatMap(List::stream).toList();
  }

  /** The changes that loading the program may make. */
  List<Change> atStart() {
    Map<String, List<String>> calls = new HashMap<>();
    for (int i = 0; i < mentions.size() && !changes.isEmpty(); i += 2) {
      calls.computeIfAbsent(mentions.get(i), key -> new ArrayList<>()).add(mentions.get(i + 1));
    }
    List<Change> found = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Deque<String> todo = new ArrayDeque<>(List.of(START)); !todo.isEmpty(); ) {
      String name = todo.remove();
      found.addAll(changes.getOrDefault(name, List.of()));
      calls.getOrDefault(name, List.of()).stream().filter(seen::add).forEach(todo::add);
    }
    return found;
  }
}
