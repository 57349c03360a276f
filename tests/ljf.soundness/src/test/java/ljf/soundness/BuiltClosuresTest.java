package ljf.soundness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import ljf.core.Budget;
import ljf.core.Claim;
import ljf.core.Closure;
import ljf.core.Closure.Extension;
import ljf.core.Closure.Table;
import ljf.core.Closure.World;
import ljf.core.Definitions;
import ljf.core.Goal;
import ljf.core.Kernel;
import ljf.core.Limit;
import ljf.core.Limits;
import ljf.core.Polarity;
import ljf.core.Problem;
import ljf.core.Proof;
import ljf.core.Proved;
import ljf.core.Rejection;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.core.model.Rows;
import ljf.io.InputException;
import ljf.io.notation.NotationReader;
import org.junit.jupiter.api.Test;

/** Closure steps that a strategy could build and no small file can spell. */
class BuiltClosuresTest {
  private final Terms terms = new Terms();
  private final List<Term> program = new ArrayList<>();
  private Definitions definitions = Definitions.ALL;
  private Limits limits = Limits.DEFAULT;

  private Term term(String text) {
    try {
      return NotationReader.parse(text, terms);
    } catch (InputException mistake) {
      throw new AssertionError(mistake);
    }
  }

  private List<Term> terms(int count, String format) {
    return IntStream.range(0, count).mapToObj(i -> term(format.formatted(i, i + 1))).toList();
  }

  private Problem problem() {
    return new Problem(terms, program, List.of(new Goal(terms.falsity())))
        .withClaim(Claim.NONE)
        .withDefinitions(definitions);
  }

  private static Proof proof(Closure step) {
    return new Proof(Polarity.NEGATIVE, List.of(), List.of(), 0, List.of(step));
  }

  private void expect(String verdict, Closure step) {
    Suite.expect(verdict, problem(), proof(step), limits);
  }

  /** For what is too large for the naive checker, or turns on how the kernel counts its steps. */
  private void expectOfKernel(String verdict, Closure step) {
    assertEquals(
        verdict, Case.verdictOf(() -> Kernel.check(problem(), proof(step), new Budget(limits))));
  }

  private static Closure model(Extension... relations) {
    return new Closure.Model(0, List.of(relations));
  }

  private static Extension unary(Term symbol, int id, int level) {
    return new Extension(symbol, Rows.of(new int[][] {{id}, {level}}, 1), List.of());
  }

  private Extension relation(String name, int arity, List<Term> atoms) {
    return new Extension(terms.constant(name), Rows.of(atoms, arity), List.of());
  }

  private static Closure tables(Table... tables) {
    return new Closure.Tables(0, List.of(tables));
  }

  private static Closure world(List<Integer> domain, Term... facts) {
    return new Closure.Countermodel(0, List.of(new World(List.of(), domain, List.of(facts))));
  }

  @Test
  void aRowCountsAtAnyLevel() {
    program.addAll(List.of(term("q(a)"), term("pi X\\ q(X) => p")));
    for (int level : new int[] {Integer.MIN_VALUE, -1, 0, Integer.MAX_VALUE}) {
      expect(
          "ESCAPES", model(unary(term("q"), term("a").id(), level), relation("p", 0, List.of())));
    }
  }

  @Test
  void noLevelLetsARowSupportItself() {
    program.add(term("pi X\\ q(X) => q(X)"));
    for (int level : new int[] {Integer.MIN_VALUE, -1, 0, Integer.MAX_VALUE}) {
      expect("UNSUPPORTED", model(unary(term("q"), term("a").id(), level)));
    }
  }

  @Test
  void aRowIsOfGroundTermsOfThisPool() {
    program.add(term("q(a)"));
    Term q = term("q");
    int a = term("a").id();
    expect("ok", model(unary(q, a, 0)));
    expect("BAD_TABLE", model(unary(term("q(a)"), a, 0)));
    expect("BAD_TABLE", model(unary(q, terms.truth().id(), 0)));
    expect("BAD_TABLE", model(unary(q, terms.bound(0).id(), 0)));
    expectOfKernel("BAD_TABLE", model(unary(new Terms().constant("q"), a, 0)));
    expectOfKernel("BAD_TABLE", model(unary(q, terms.size(), 0)));
  }

  @Test
  void aTableIsOfClosedAtomsOfThisPool() {
    expect("BAD_TABLE", tables(new Table(terms.apply("q", terms.bound(0)), List.of())));
    expect("BAD_TABLE", tables(new Table(terms.integer(1), List.of())));
    expectOfKernel("BAD_TABLE", tables(new Table(new Terms().constant("q"), List.of())));
  }

  @Test
  void aLargeEigenvariableTakesNoMemory() {
    Term call = terms.apply("q", terms.eigen(Integer.MAX_VALUE - 1));
    expectOfKernel("undecided", tables(new Table(call, List.of())));
  }

  @Test
  void aStepHasItsPlaceAmongTheLemmas() {
    assertThrows(IllegalArgumentException.class, () -> proof(tables().at(1)));
    assertThrows(IllegalArgumentException.class, () -> proof(model().at(-1)));
  }

  @Test
  void noPredicateIsAChoiceUnlessTheReaderSaysSo() {
    program.addAll(List.of(term("'$not'(q) => p"), term("'$not'(p) => q")));
    expect(
        "NOT_CLOSABLE", model(relation("p", 0, List.of(term("p"))), relation("q", 0, List.of())));
  }

  @Test
  void theAnswersInAModelAreAllThatFit() throws Rejection {
    program.addAll(terms(3, "e(%d, %d)"));
    Goal goal = new Goal(term("sigma X\\ sigma Y\\ (e(Y, X), Y > 0)"), List.of("X", "Y"));
    Problem problem = problem().withGoals(List.of(goal)).withClaim(Claim.ALL);
    Proved proved = Kernel.check(problem, proof(model()), Budget.standard());
    assertEquals(
        "[[2, 1], [3, 2]]",
        proved.answers().stream().map(Proved.Answer::values).toList().toString());
    assertEquals(2, proved.rows(goal).orElseThrow().size());
  }

  @Test
  void aRejectionNamesTheInstanceThatEscapes() {
    program.addAll(List.of(term("e(a, b)"), term("pi X\\ pi Y\\ e(X, Y) => p(Y)")));
    assertEquals(
        "the table for p(#0) is not closed: it lacks p(b), since nothing rules out e(a, b)",
        rejection(tables(new Table(term("p(#0)"), List.of()))));
    assertEquals(
        "the table for p is not closed: it lacks p(b), which follows from e(a, b)",
        rejection(model(relation("p", 1, List.of()))));
  }

  private String rejection(Closure step) {
    return assertThrows(
            Rejection.class, () -> Kernel.check(problem(), proof(step), Budget.standard()))
        .getMessage();
  }

  @Test
  void aWorldHasAnElementAndFactsOfThisPool() {
    definitions = Definitions.THEORY;
    expect("ok", world(List.of(0), term("p")));
    expect("BAD_WORLD", world(List.of()));
    expectOfKernel("BAD_WORLD", world(List.of(0), new Terms().constant("p")));
  }

  @Test
  void everyRowIsMetWhenThreadsShareAScan() {
    int size = Rows.MANY + 77;
    program.addAll(terms(size, "e(%d, %d)"));
    program.add(term("pi X\\ pi Y\\ pi Z\\ (e(0, 1), e(X, Y), e(Y, Z)) => p(X, Y)"));
    List<Term> rows = terms(size - 1, "p(%d, %d)");
    expectOfKernel("ok", model(relation("p", 2, rows)));
    for (int dropped : new int[] {0, 9, 18, 27, size - 2}) {
      List<Term> fewer = new ArrayList<>(rows);
      fewer.remove(dropped);
      expectOfKernel("ESCAPES", model(relation("p", 2, fewer)));
    }
  }

  @Test
  void anAnswerAmongManyCoversJustItsInstances() {
    program.addAll(terms(40, "pi X\\ p(f(X, g(X), %d), h(%d, X))"));
    List<Term> answers = new ArrayList<>(terms(40, "p(f(#0, g(#0), %d), h(%d, #0))"));
    Term call = term("p(#0, #1)");
    expect("ok", tables(new Table(call, answers)));
    answers.set(30, term("p(f(#0, #1, 30), #2)"));
    expect("ok", tables(new Table(call, answers)));
    answers.set(30, term("p(f(#0, #0, 30), #2)"));
    expect("ESCAPES", tables(new Table(call, answers)));
  }

  @Test
  void aPremiseMeetsTheAnswersOfEveryShape() {
    program.addAll(terms(20, "e(%d, %d)"));
    program.addAll(List.of(term("pi X\\ e(X, a)"), term("pi X\\ e(3, f(X))")));
    program.add(term("pi X\\ e(3, X) => p(X)"));
    List<Term> edges = new ArrayList<>(terms(20, "e(%d, %d)"));
    edges.addAll(List.of(term("e(#0, a)"), term("e(3, f(#0))")));
    Table all = new Table(term("e(#0, #1)"), edges);
    List<Term> answers = List.of(term("p(4)"), term("p(a)"), term("p(f(#0))"));
    expect("ok", tables(all, new Table(term("p(#0)"), answers)));
    for (Term dropped : answers) {
      List<Term> fewer = answers.stream().filter(each -> each != dropped).toList();
      expect("ESCAPES", tables(all, new Table(term("p(#0)"), fewer)));
    }
  }

  @Test
  void aLongJoinStopsAtTheLimit() {
    program.addAll(terms(100, "n(%d)"));
    program.add(term("pi X\\ pi Y\\ pi Z\\ (n(X), n(Y), n(Z), X + Y < Z - 100) => p"));
    Closure empty = model(relation("p", 0, List.of()));
    expectOfKernel("ok", empty);
    limits = limits.with(Limit.MATCHES, 100_000);
    expectOfKernel("undecided", empty);
    expectOfKernel("undecided", tables(new Table(term("p"), List.of())));
  }

  @Test
  void anUnfoldingStopsBeforeItIsExponential() {
    program.addAll(terms(40, "(p%2$d, p%2$d) => p%1$d"));
    program.add(term("p40"));
    expectOfKernel("NOT_CLOSABLE", model(relation("p0", 0, List.of())));
  }

  @Test
  void aLargeCountermodelStopsAtTheLimit() {
    definitions = Definitions.THEORY;
    program.add(term("pi X\\ pi Y\\ pi Z\\ p(X, Y, Z) => q"));
    Closure large = world(IntStream.range(0, 10).boxed().toList());
    expectOfKernel("ok", large);
    limits = limits.with(Limit.MATCHES, 10_000);
    expectOfKernel("undecided", large);
  }
}
