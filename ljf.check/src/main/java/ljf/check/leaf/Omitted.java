package ljf.check.leaf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import ljf.core.Decision;
import ljf.core.Proof.Cut;
import ljf.core.Proof.Cuts;
import ljf.core.Proof.Decide;
import ljf.core.Proof.Step;
import ljf.core.Rejection;
import ljf.core.Term;
import org.jspecify.annotations.Nullable;

/**
 * The Horn lemmas that a certificate leaves out at one leaf. No call is searched twice at one
 * depth. A search at depth d calls only for depth d − 1, so there is no cycle, and the Java stack
 * grows only with the depth.
 */
final class Omitted {
  /** A closed atom that holds. Its premises are lemmas of the certificate or earlier findings. */
  private record Finding(int order, Decide step, List<Term> premises) {}

  private record Call(Term pattern, int depth) {}

  /** The different instances of a call so far, and the search that goes on to find more. */
  private record Table(List<Term> instances, Set<Term> seen, Search search) {}

  private final Inquiry inquiry;
  private final Map<Term, Finding> findings = new HashMap<>();
  private final Map<Term, Integer> failedAt = new HashMap<>();
  private final Map<Call, Table> tables = new HashMap<>();

  Omitted(Inquiry inquiry) {
    this.inquiry = inquiry;
  }

  /** A proof of a closed atom, which cuts in each finding that it needs, or else null. */
  @Nullable Step prove(Term atom, int depth) {
    for (int allowed = 1; allowed > 0; allowed = Inquiry.deeper(allowed, depth)) {
      if (holds(atom, allowed)) {
        return new Cuts(atom, cutsFor(atom), Site.byTable(atom));
      }
    }
    return null;
  }

  private List<Cut> cutsFor(Term atom) {
    List<Finding> needed = new ArrayList<>();
    Set<Term> seen = new HashSet<>();
    Deque<Term> todo = new ArrayDeque<>(List.of(atom));
    while (!todo.isEmpty()) {
      Finding finding = findings.get(todo.pop());
      if (finding != null && seen.add(finding.step().goal())) {
        needed.add(finding);
        todo.addAll(finding.premises());
      }
    }
    return needed.stream()
        .sorted(Comparator.comparingInt(Finding::order))
        .<Cut>map(Finding::step)
        .toList();
  }

  /** Whether a closed atom that is not a lemma follows with D_l nested {@code depth} deep. */
  boolean holds(Term atom, int depth) {
    if (findings.containsKey(atom)) {
      return true;
    }
    if (inquiry.site().use(atom)) {
      return closes(atom, Decision.left(atom, List.of()), depth);
    }
    if (failedAt.getOrDefault(atom, 0) >= depth) {
      return false;
    }
    Search search = Search.ofAtom(inquiry, atom, depth);
    for (Decision found = search.nextDecision(); found != null; found = search.nextDecision()) {
      if (closes(atom, found, depth)) {
        return true;
      }
    }
    failedAt.put(atom, depth);
    return false;
  }

  private boolean closes(Term atom, Decision decision, int depth) {
    List<Term> premises = new ArrayList<>();
    Site.Filler filler =
        premise -> {
          premises.add(premise);
          return depth > 1 && holds(premise, depth - 1) ? Site.byTable(premise) : null;
        };
    try {
      inquiry.site().close(atom, decision, List.of(), filler);
    } catch (Rejection misfit) {
      return false;
    }
    Decide step = new Decide(atom, decision, List.of());
    findings.putIfAbsent(atom, new Finding(findings.size(), step, premises));
    return true;
  }

  /** The instances of an atom with variables that its rules may give, found as they are asked. */
  Supplier<@Nullable Term> instances(Term pattern, int depth) {
    int[] given = {0};
    return () -> {
      Table table =
          tables.computeIfAbsent(
              new Call(pattern, depth),
              call ->
                  new Table(
                      new ArrayList<>(), new HashSet<>(), Search.ofAtom(inquiry, pattern, depth)));
      while (given[0] == table.instances().size()) {
        Term instance = table.search().nextInstance();
        if (instance == null) {
          return null;
        }
        if (table.seen().add(instance)) {
          table.instances().add(instance);
        }
      }
      return table.instances().get(given[0]++);
    };
  }
}
