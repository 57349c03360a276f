package ljf.prove.datalog;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import ljf.core.Budget;
import ljf.core.Goal;
import ljf.core.Limit;
import ljf.core.Limits;
import ljf.core.Problem;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.core.Undecided;
import ljf.io.ProgramReader;
import ljf.io.notation.NotationReader;
import ljf.prove.Prover;
import ljf.read.prolog.PrologReader;
import ljf.tabling.Derivation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatalogProverTest {
  private static final String FIB =
      """
      fib(1, 1). fib(2, 1).
      fib(N, F) :- N > 2, A is N - 1, B is N - 2, fib(A, X), fib(B, Y), F is X + Y.
      """;

  private static final String FORWARD_FIB =
      """
      fib(1, 1). fib(2, 1).
      fib(N, F) :- fib(X, Y), fib(W, Z), W is X + 1, N is X + 2, F is Y + Z.
      """;

  private static final String NAT = "nat(0). nat(Y) :- nat(X), Y is X + 1.\n";

  /** Ends a run that would not end, long before a clock would. */
  private final Budget budget = new Budget(Limits.DEFAULT.with(Limit.SEARCH, 100_000));

  @TempDir Path folder;

  @Test
  void isAService() {
    assertEquals("datalog", ServiceLoader.load(Prover.class).findFirst().orElseThrow().name());
  }

  @Test
  void answersGoalsOfEveryShape() throws Exception {
    String program = "e(a, b). e(b, c). e(c, c). p(X, Y) :- e(X, Y). p(X, Z) :- p(X, Y), e(Y, Z).";
    assertEquals("b c", all(program, "p(a, X)"));
    assertEquals("c", all(program, "p(X, X)"));
    assertEquals("a,b a,c b,c", all(program, "p(X, Y), X \\= Y"));
    assertEquals("a c d", all(program, "e(X, b) ; e(c, X) ; fail ; X = d"));
    assertEquals("a b c", all(program, "p(X, _)"));
    assertEquals("", all(program, "p(X, a)"));
    assertEquals("", all(program, "p(a, X), fail"));
    assertEquals(1, prove(program, "p(X, Y)", false).size());
    assertEquals(1, prove(program, "true", true).size());
    assertEquals(0, prove(program, "p(c, a)", false).size());
  }

  @Test
  void takesGroundCompoundArgumentsAndTellsAritiesApart() throws Exception {
    String program = "p(f(a)). p(b, c). p([1, 2]). q(X) :- p(X). q(g(1)) :- p(f(a)).";
    assertEquals("[1, 2] f(a) g(1)", all(program, "q(X)"));
    assertEquals("3", all("p(1 + 2).", "p(_E), X is _E, _E > 2").replaceAll(".*,", ""));
  }

  @Test
  void decidesOnEachHeadAndKeepsOtherGoalsWhenOneFails() throws Exception {
    Problem problem =
        notation(
            List.of(
                "e(a)", "pi X\\ (e(X) => (p(X) & (pi Y\\ ((sigma Z\\ e(Z)), e(Y)) => q(X, Y))))"),
            "p(a)",
            "p(b)",
            "q(a, a)");
    assertEquals(
        List.of("p(a)", "q(a, a)"),
        Runs.prove(problem, false, budget).stream().map(d -> d.goal().toString()).toList());
  }

  @Test
  void demandEndsABackwardRecursionOverNumbers() throws Exception {
    assertEquals("354224848179261915075", all(FIB, "fib(100, F)"));
    assertEquals(3001, Runs.steps(prove(FIB, "fib(3000, F)", false)).size());
    assertEquals(0, prove(FIB, "fib(30, 7)", false).size());
    String range = "in(L, H, L) :- L =< H. in(L, H, X) :- L < H, M is L + 1, in(M, H, X).";
    assertEquals("3 4 5", all(range, "in(3, 5, X)"));
    String ackermann =
        """
        ack(0, N, R) :- R is N + 1.
        ack(M, 0, R) :- M > 0, K is M - 1, ack(K, 1, R).
        ack(M, N, R) :- M > 0, N > 0, J is N - 1, ack(M, J, S), K is M - 1, ack(K, S, R).
        """;
    assertEquals("509", all(ackermann, "ack(3, 6, R)"));
  }

  @Test
  void enumeratesAnInfiniteModelFairly() throws Exception {
    assertEquals("832040", first(FORWARD_FIB, "fib(30, F)"));
    assertEquals("12", first(FORWARD_FIB, "fib(N, 144)"));
    assertEquals("3,4", first(NAT, "nat(X), nat(Y), X < Y, X > 0, 25 =:= X * X + Y * Y"));
    String twoWays = NAT + "e(1, 2). p(X, Y) :- e(X, Y).";
    assertEquals("2,1,2", first(twoWays, "p(1, X), p(Y, 2), nat(Z), Z > Y"));
  }

  @Test
  void givesUpOnAModelThatNeverEnds() {
    Undecided reason = assertThrows(Undecided.class, () -> prove(NAT, "nat(-1)", false));
    assertEquals(
        "the rules keep computing new integers, and may never stop; raise --max-search",
        reason.getMessage());
    budget.cancel();
    assertThrows(Undecided.class, () -> prove(NAT, "nat(1000)", false));
  }

  @Test
  void doesNotCallWhatATopDownEngineWouldNotReach() throws Exception {
    assertEquals("", all(NAT + "no :- fail. p(X) :- no, nat(X).", "p(X)"));
    assertEquals("", all(NAT + "e(1). p(X) :- e(Y), Y > 1, nat(X).", "p(X)"));
  }

  @Test
  void aLaterTestBoundsARecursionOverNumbers() throws Exception {
    String program = "e(1). e(2). n(X) :- e(X). p(9). p(X) :- Y is X + 1, p(Y), n(X).";
    assertEquals(0, prove(program, "p(1)", false).size());
  }

  @Test
  void aBuiltinWithNoValueLeavesAFailureUndecided() throws Exception {
    String program = "n(0). n(5). p(Y) :- n(X), Y is 10 // X.";
    assertEquals("2", first(program, "p(Y)"));
    assertEquals(
        "'//'(10, 0) has no value, so answers may be missed",
        assertThrows(Undecided.class, () -> prove(program, "p(Y)", true)).getMessage());
    assertEquals(
        "a > 1 is neither true nor false, so a proof may be missed",
        assertThrows(Undecided.class, () -> prove("n(a).", "n(X), X > 1", false)).getMessage());
    String nested = "n(0). q(Y) :- Y > 0. p :- n(X), Y is 1 // X, q(Y).";
    assertThrows(Undecided.class, () -> prove(nested, "p", false));
  }

  @Test
  void overflowIsUndecided() throws Exception {
    Problem problem =
        notation(List.of("p(1)", "pi X\\ pi Y\\ ((p(X), Y is '$int32'(X * 2)) => p(Y))"), "p(3)");
    String reason =
        assertThrows(Undecided.class, () -> Runs.prove(problem, false, budget)).getMessage();
    assertTrue(reason.contains("1073741824 * 2"), reason);
  }

  @Test
  void aGuardProtectsABuiltinWhereverItStands() throws Exception {
    String facts = "n(0). n(5). n(a). m(5). ok(X) :- m(X). two(2) :- m(5).";
    for (String body :
        List.of(
            "n(X), Y is 10 // X, X \\= 0, X \\= a",
            "n(X), ok(X), Y is 10 // X",
            "n(X), Y is 10 // X, ok(X)",
            "n(X), ok(X), Y is 10 // X, two(Y)",
            "n(X), m(X), Y is 10 // X, two(Y)")) {
      assertEquals("2", all(facts + " p(Y) :- " + body + ".", "p(Y)"), body);
    }
  }

  @Test
  void computesAsTheKernelDoes() throws Exception {
    String numbers = "n(-7). n(2). n(2147483647). n(-2147483648). n(9223372036854775807).";
    for (String operator : List.of("+", "-", "*", "//", "rem", "mod", "div", "xor")) {
      String goal = "n(X), n(Y), Z is X " + operator + " Y + min(X, abs(Y)) - max(-X, Y)";
      assertEquals(25, prove(numbers, goal, true).size(), operator);
    }
    assertEquals(10, prove(numbers, "n(X), n(Y), X < Y", true).size());
    assertEquals(15, prove(numbers, "n(X), n(Y), X >= Y", true).size());
    assertEquals(20, prove(numbers, "n(X), n(Y), X =\\= Y", true).size());
    assertEquals("", all("n(1 + 1).", "n(X), X is 2"));
  }

  @Test
  void declinesWhatItCannotMakeSafeWhereAGoalReachesIt() throws Exception {
    String program = "same(X, X). big(X) :- X > 9. n(s(X)) :- n(X). e(a).";
    for (String goal : List.of("same(X, Y)", "big(X)", "n(z)", "X = Y", "e(X) ; e(Y)")) {
      Problem problem = read(program, goal);
      assertEquals(0, new DatalogProver().fitness(problem), goal);
      assertThrows(Undecided.class, () -> new DatalogProver().prove(problem, true, budget));
    }
    assertEquals("a", all(program, "same(a, Y), big(10)"));
    for (String clause : List.of("(a => b) => g", "a => (g ; b)", "a => false", "(a & a) => g")) {
      assertEquals(0, new DatalogProver().fitness(notation(List.of(clause), "g")), clause);
    }
    assertEquals(
        0, new DatalogProver().fitness(read("g :- " + "(a ; b), ".repeat(40) + "a.", "g")));
  }

  @Test
  void aChainIsLinearHoweverItIsWritten() throws Exception {
    int n = 20_000;
    String edges = lines(n, i -> "e(" + i + ", " + (i + 1) + ").") + "p(X, Y) :- e(X, Y).\n";
    for (String body :
        List.of("p(X, Y), e(Y, Z)", "e(Y, Z), p(X, Y)", "e(X, Y), p(Y, Z)", "p(Y, Z), e(X, Y)")) {
      Problem problem = read(edges + "p(X, Z) :- " + body + ".", "p(0, " + n + ")");
      assertEquals(n, derived(problem), body);
    }
  }

  @Test
  void anAtomWhoseVariablesNothingUsesIsMetOnce() throws Exception {
    int n = 2000;
    String program =
        lines(n, i -> "e(" + i + ").") + "d(X) :- e(X). p(X) :- e(_), d(_), e(_), d(_), d(X).";
    assertEquals(n, prove(program, "p(X)", true).size());
  }

  @Test
  void aSecondAdornmentWaitsUntilTheFirstHasFailed() throws Exception {
    String program =
        lines(100, i -> "e(" + i + ", " + (i + 1) + ").")
            + "p(X, Y) :- e(X, Y). p(X, Z) :- p(X, Y), e(Y, Z). p(X, end) :- e(X, _), p(_, 100).";
    assertEquals(50, derived(read(program, "p(0, 50)")));
    assertEquals(1, prove(program, "p(0, end)", false).size());
  }

  @Test
  void takesLongBodiesAndLongChainsOfPredicates() throws Exception {
    int n = 5000;
    String rules = lines(n, i -> "p" + (i + 1) + " :- p" + i + ".") + "p0.";
    assertEquals(n + 1, Runs.steps(prove(rules, "p" + n, false)).size());
    String body = lines(n, i -> "q(" + i + "),") + "true";
    assertEquals(1, prove(lines(n, i -> "e(" + i + ").") + "q(X) :- e(X).", body, false).size());
  }

  @Test
  void groundRulesFireOnceTheirLastPremiseIsDerived() throws Exception {
    String rules = "a. b :- a, a. c :- b, d. d :- c. d :- b, e(f(1)). e(f(1)). x :- y, a. y :- x.";
    assertTrue(Propagation.takes(read(rules, "c")));
    assertEquals(5, Runs.steps(prove(rules, "c", false)).size());
    assertEquals(List.of(), prove(rules, "x", false));
    assertFalse(Propagation.takes(read(rules + " z :- e(_).", "z")));
    assertFalse(Propagation.takes(read(rules + " z(_) :- a.", "z(1)")));
    assertFalse(Propagation.takes(read(rules + " z(_).", "z(1)")));
  }

  /** How many facts of the first goal's predicate a successful run derives. */
  private int derived(Problem problem) throws NotDatalog {
    Rulebase rulebase = new Rulebase(problem, false, budget);
    List<Rule> start = Demand.transform(rulebase, budget);
    assertEquals(1, new Engine(problem, rulebase, budget).run(start, false).size());
    return rulebase.predicate(problem.goals().get(0).formula()).facts().table.size();
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(joining("\n", "", "\n"));
  }

  private String all(String program, String goal) throws Exception {
    return answers(program, goal, true);
  }

  private String first(String program, String goal) throws Exception {
    return answers(program, goal, false);
  }

  private String answers(String program, String goal, boolean all) throws Exception {
    Problem problem = read(program, goal);
    int variables = problem.goals().get(0).variables().size();
    return Runs.prove(problem, all, budget).stream()
        .map(answer -> answer.decision().witnesses().subList(0, variables))
        .map(values -> values.stream().map(Term::toString).collect(joining(",")))
        .sorted()
        .collect(joining(" "));
  }

  private List<Derivation> prove(String program, String goal, boolean all) throws Exception {
    return Runs.prove(read(program, goal), all, budget);
  }

  private Problem read(String program, String goal) throws Exception {
    Path file = Files.writeString(folder.resolve("program.pl"), program + "\n");
    return new PrologReader().read(ProgramReader.Request.of(file, goal)).problem();
  }

  private static Problem notation(List<String> clauses, String... goals) throws Exception {
    Terms terms = new Terms();
    Term[] parsed = new Term[clauses.size()];
    for (int i = 0; i < parsed.length; i++) {
      parsed[i] = NotationReader.parse(clauses.get(i), terms);
    }
    Goal[] claims = new Goal[goals.length];
    for (int i = 0; i < claims.length; i++) {
      claims[i] = new Goal(NotationReader.parse(goals[i], terms));
    }
    return new Problem(terms, Arrays.asList(parsed), Arrays.asList(claims));
  }
}
