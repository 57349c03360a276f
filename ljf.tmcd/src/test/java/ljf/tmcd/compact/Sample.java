package ljf.tmcd.compact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import ljf.core.Decision;
import ljf.core.Decision.Side;
import ljf.core.Problem;
import ljf.core.Proof;
import ljf.core.Relation;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.tmcd.Leaf;
import ljf.tmcd.Node;
import ljf.tmcd.Tmcd;

/** A program of paths in a chain, and certificates for it, which need not be valid. */
final class Sample {
  final Terms terms = new Terms();
  final List<Term> clauses = new ArrayList<>();
  final Term base = forall(2, terms.implies(atom("edge", 1, 0), atom("path", 1, 0)));
  final Term step =
      forall(
          3,
          terms.implies(terms.andPos(atom("path", 2, 1), atom("edge", 1, 0)), atom("path", 2, 0)));

  /** Two heads, and a witness that no premise has. */
  final Term split =
      forall(
          3, terms.implies(atom("path", 2, 1), terms.andNeg(atom("from", 2, 0), atom("to", 1, 0))));

  private final int length;

  Sample(int length) {
    this.length = length;
    clauses.addAll(List.of(base, step, split));
    for (int i = 0; i < length; i++) {
      clauses.add(edge(i));
    }
  }

  Problem problem() {
    return new Problem(terms, clauses, List.of());
  }

  Term vertex(int number) {
    return terms.constant("n" + number);
  }

  Term edge(int from) {
    return terms.apply("edge", vertex(from), vertex(from + 1));
  }

  private Term path(int to) {
    return terms.apply("path", vertex(0), vertex(to));
  }

  private Term atom(String name, int first, int second) {
    return terms.apply(name, terms.bound(first), terms.bound(second));
  }

  private Term forall(int count, Term body) {
    return count == 0 ? body : forall(count - 1, terms.forall(body));
  }

  Tmcd chain() {
    List<Leaf> lemmas = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      lemmas.add(Leaf.of(edge(i), Decision.left(edge(i), List.of())));
      Decision hint =
          i == 0
              ? Decision.left(base, List.of(vertex(0), vertex(1)))
              : Decision.left(step, List.of(vertex(0), vertex(i), vertex(i + 1)));
      lemmas.add(Leaf.of(path(i + 1), hint));
    }
    return new Tmcd(lemmas, List.of(Leaf.of(path(length), Decision.RIGHT)), 1);
  }

  /** The chain, and then every form of leaf and of term. The kept file holds this. */
  Tmcd everything() {
    List<Leaf> lemmas = new ArrayList<>(chain().lemmas());
    Term large = terms.integer(BigInteger.TEN.pow(30).negate());
    List<Term> witnesses = List.of(vertex(0), vertex(2), large);
    Term to = terms.apply("to", vertex(2), large);
    lemmas.add(Leaf.of(to, new Decision(split, witnesses, List.of(Side.SECOND), 0)));
    lemmas.add(Leaf.of(edge(1), null));
    Term eigen = terms.eigen(3);
    Term lambda = terms.lambda(terms.apply(eigen, terms.bound(0), terms.string("é\uD800😀")));
    Term atom = terms.apply("of", lambda, terms.integer(-1));
    Term either = terms.or(terms.truth(), terms.builtin(Relation.AT_MOST, eigen, large));
    Term assumed = terms.implies(either, terms.falsity());
    Leaf shared = new Leaf(atom, Decision.left(assumed, List.of()), List.of(), 7, null);
    Proof.Reuse reuse = new Proof.Reuse(atom, 7, Map.of(eigen, vertex(1), terms.eigen(0), eigen));
    List<Node> nodes =
        List.of(
            new Node(3, 1, List.of(assumed, atom), List.of(shared), Leaf.of(atom, Decision.RIGHT)),
            new Node(0, 0, List.of(), List.of(), new Leaf(atom, null, List.of(), 0, reuse)));
    lemmas.add(new Leaf(path(0), new Decision(step, witnesses, List.of(), 3), nodes, 0, null));
    Term query = terms.exists(terms.exists(atom("path", 1, 0)));
    Decision answer = new Decision(null, List.of(vertex(0), vertex(2)), List.of(), 0);
    List<Leaf> conclusions =
        List.of(Leaf.of(query, answer), Leaf.of(path(1), Decision.RIGHT), Leaf.of(path(2), null));
    return new Tmcd(lemmas, conclusions, 2);
  }

  /** Leaves that are right, nearly right, or nonsense, in any order. */
  Tmcd random(Random random) {
    List<Leaf> stock = new ArrayList<>();
    everything().forEachLeaf(stock::add);
    for (int i = 0; i < 30; i++) {
      List<Term> witnesses = new ArrayList<>();
      for (int left = random.nextInt(4); left > 0; left--) {
        witnesses.add(vertex(random.nextInt(length + 2)));
      }
      Term focus = random.nextInt(5) == 0 ? null : pick(clauses, random);
      List<Side> sides = random.nextBoolean() ? List.of() : List.of(Side.FIRST);
      Decision hint = new Decision(focus, witnesses, sides, 0);
      List<Node> children = new ArrayList<>();
      for (int left = random.nextInt(6) - 3; left > 0; left--) {
        children.add(new Node(i, 1, List.of(base), some(stock, 3, random), pick(stock, random)));
      }
      Term goal = pick(stock, random).goal();
      stock.add(new Leaf(goal, random.nextInt(5) == 0 ? null : hint, children, 0, null));
    }
    return new Tmcd(some(stock, 60, random), some(stock, 5, random), 1);
  }

  private static List<Leaf> some(List<Leaf> stock, int most, Random random) {
    List<Leaf> leaves = new ArrayList<>();
    for (int left = random.nextInt(most); left > 0; left--) {
      leaves.add(pick(stock, random));
    }
    return leaves;
  }

  private static <T> T pick(List<T> list, Random random) {
    return list.get(random.nextInt(list.size()));
  }
}
