package ljf.check.leaf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ljf.core.Budget;
import ljf.core.Problem;
import ljf.core.Rejection;
import ljf.core.Rejection.Reason;
import ljf.core.Term;
import ljf.tmcd.Leaf;
import ljf.tmcd.Node;
import ljf.tmcd.Tmcd;
import org.jspecify.annotations.Nullable;

/**
 * The leaves of a certificate in depth-first order, and what each of them sees. Immutable.
 *
 * <p>Layout: a leaf is its position, and the leaves of its children follow it up to {@link #after}.
 * So a lemma or a hypothesis is visible in an interval of positions, which ends with its node. A
 * lemma of the root needs only the start, which is in an array by term id.
 */
final class Outline {
  /** A node of the certificate, with its place in the numbering. */
  static final class Scope {
    private final @Nullable Scope parent;
    private final List<Term> assumed;
    private final int eigenvariables;
    private int end = Integer.MAX_VALUE;

    private Scope(@Nullable Scope parent, List<Term> assumed, int eigenvariables) {
      this.parent = parent;
      this.assumed = assumed;
      this.eigenvariables = eigenvariables;
    }
  }

  /** A formula that the leaves see from position {@code from} to the end of a node. */
  record Span(Term formula, int from, Scope scope) {
    boolean covers(int position) {
      return from <= position && position < scope.end;
    }
  }

  private final Problem problem;
  private final Scope root = new Scope(null, List.of(), 0);
  private final int[] theorems;
  private final Map<Term, List<Span>> tabled = new HashMap<>();
  private final Map<Term, List<Span>> assumed = new HashMap<>();
  private final List<Span> hypotheses = new ArrayList<>();
  private final List<Span> localLemmas = new ArrayList<>();
  private final Deque<Runnable> todo = new ArrayDeque<>();
  private final List<Leaf> rootLemmas;
  private Leaf[] leaves;
  private int[] after;
  private Scope[] scopes;
  private int size;

  Outline(Problem problem, Tmcd certificate, Budget budget) throws Rejection {
    this.problem = problem;
    this.rootLemmas = certificate.lemmas();
    this.theorems = new int[problem.terms().size()];
    this.leaves = new Leaf[rootLemmas.size() + certificate.conclusions().size()];
    this.after = new int[leaves.length];
    this.scopes = new Scope[leaves.length];
    for (Leaf lemma : rootLemmas) {
      Term atom = lemma.goal();
      if (atom.pool() != problem.terms()) {
        throw new Rejection(Reason.BAD_LEMMA, atom);
      }
      numberAll(lemma, budget);
      if (theorems[atom.id()] == 0) {
        theorems[atom.id()] = size;
      }
    }
    for (Leaf conclusion : certificate.conclusions()) {
      numberAll(conclusion, budget);
    }
  }

  private void numberAll(Leaf leaf, Budget budget) {
    number(leaf, root);
    while (!todo.isEmpty()) {
      budget.tick();
      todo.pop().run();
    }
  }

  /** Gives a leaf the next position, and leaves its children to do. */
  private void number(Leaf leaf, Scope scope) {
    if (size == leaves.length) {
      leaves = Arrays.copyOf(leaves, size + size / 2 + 1);
      after = Arrays.copyOf(after, leaves.length);
      scopes = Arrays.copyOf(scopes, leaves.length);
    }
    int position = size++;
    leaves[position] = leaf;
    scopes[position] = scope;
    after[position] = size;
    if (!leaf.children().isEmpty()) {
      todo.push(() -> after[position] = size);
      for (int i = leaf.children().size() - 1; i >= 0; i--) {
        Node child = leaf.children().get(i);
        todo.push(() -> enter(child, scope));
      }
    }
  }

  private void enter(Node node, Scope parent) {
    int made = node.eigenvariables();
    int bound = made == 0 ? parent.eigenvariables : node.firstEigenvariable() + made;
    Scope scope = new Scope(parent, node.assumed(), bound);
    node.assumed().forEach(formula -> introduce(formula, scope, assumed, hypotheses));
    todo.push(() -> scope.end = size);
    todo.push(() -> number(node.goal(), scope));
    for (int i = node.lemmas().size() - 1; i >= 0; i--) {
      Leaf lemma = node.lemmas().get(i);
      todo.push(() -> introduce(lemma.goal(), scope, tabled, localLemmas));
      todo.push(() -> number(lemma, scope));
    }
  }

  /** Starts a span unless one is open, so the spans of a formula are disjoint and in order. */
  private void introduce(Term formula, Scope scope, Map<Term, List<Span>> spans, List<Span> all) {
    List<Span> own = spans.computeIfAbsent(formula, key -> new ArrayList<>(1));
    if (!covers(own, size)) {
      Span span = new Span(formula, size, scope);
      own.add(span);
      all.add(span);
    }
  }

  private static boolean covers(@Nullable List<Span> spans, int position) {
    if (spans == null) {
      return false;
    }
    int started = startedBy(spans, position);
    return started > 0 && spans.get(started - 1).covers(position);
  }

  /** How many of the spans, which are in order of their starts, start at or before a position. */
  static int startedBy(List<Span> spans, int position) {
    int low = 0;
    int high = spans.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (spans.get(middle).from() <= position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  Problem problem() {
    return problem;
  }

  int size() {
    return size;
  }

  Leaf leaf(int position) {
    return leaves[position];
  }

  /** The position that follows a leaf and all its descendants. */
  int after(int position) {
    return after[position];
  }

  /** A number above every eigenvariable that a leaf sees. */
  int eigenvariables(int position) {
    return scopes[position].eigenvariables;
  }

  /** Whether a leaf sees {@code atom} as a lemma. */
  boolean isTabled(Term atom, int position) {
    int from = atom.id() < theorems.length ? theorems[atom.id()] : 0;
    return (from != 0 && from <= position)
        || (!tabled.isEmpty() && covers(tabled.get(atom), position));
  }

  /** Whether {@code formula} is in the Γ of a leaf. */
  boolean isInContext(Term formula, int position) {
    return problem.contains(formula)
        || isTabled(formula, position)
        || covers(assumed.get(formula), position);
  }

  /** What the nodes around a leaf assume, oldest first. */
  List<Term> assumedAt(int position) {
    List<Term> all = new ArrayList<>();
    for (Scope scope = scopes[position]; scope != null; scope = scope.parent) {
      for (int i = scope.assumed.size() - 1; i >= 0; i--) {
        all.add(scope.assumed.get(i));
      }
    }
    Collections.reverse(all);
    return all;
  }
}
