package ljf.soundness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.List;
import ljf.check.Completion;
import ljf.check.Strategy;
import ljf.core.Budget;
import ljf.core.Kernel;
import ljf.core.Limit;
import ljf.core.Limits;
import ljf.core.Problem;
import ljf.core.Proof;
import ljf.core.Proved;
import ljf.core.Rejection;
import ljf.core.Undecided;
import ljf.tmcd.Tmcd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the consumer reads: the full text of rejections, and the answers. */
class MessagesTest {
  private static final String PATHS =
      """
      edge(a, b). pi X\\ pi Y\\ edge(X, Y) => path(X, Y).
      pi X\\ pi Y\\ pi Z\\ (path(X, Y), edge(Y, Z)) => path(X, Z).
      """;

  @TempDir Path folder;
  private Limits limits = Limits.DEFAULT;
  private String strategyName = "parallel";

  private Proved check(String program, String goal, String text) throws Exception {
    Case row = new Case("", program, goal, "", "", text);
    Problem problem = row.problem();
    Tmcd certificate = Suite.certificate(row.file("tmcd", problem), problem, folder);
    Strategy strategy =
        Suite.STRATEGIES.stream()
            .filter(any -> any.name().equals(strategyName))
            .findAny()
            .orElseThrow();
    return Suite.VERIFICATION.check(problem, certificate, strategy, List.of(), new Budget(limits));
  }

  private String rejection(String program, String goal, String text) {
    return assertThrows(Rejection.class, () -> check(program, goal, text)).getMessage();
  }

  @Test
  void aMissingFactIsNamed() {
    assertEquals(
        "cannot prove edge(b, c) from the program: edge(b, c) is not in the program or in scope",
        rejection(PATHS, "path(b, c).", "lemma edge(b, c) by fact. goal $0 by left $2 with b, c."));
    assertEquals(
        "cannot prove edge(b, c) from the program: edge(b, c) is not in the program, and no clause"
            + " in scope concludes it",
        rejection(PATHS, "path(b, c).", "lemma edge(b, c). lemma edge(c, d). goal $0."));
  }

  @Test
  void theClauseThatGetsFurthestIsNamedWithWhatItLacks() {
    assertEquals(
        "cannot prove path(a, c) from the program: it needs edge(b, c), which is not in scope (the"
            + " nearest clause is pi A\\ pi B\\ pi C\\ (path(A, B), edge(B, C)) => path(A, C))",
        rejection(PATHS, "path(a, c).", "lemma edge(a, b). lemma path(a, b). goal $0."));
    assertEquals(
        "cannot prove a from the program: it needs sigma A\\ p(A, 1), which is not in scope (the"
            + " nearest clause is pi A\\ p(A, 1) => a)",
        rejection("pi X\\ p(X, 1) => a.", "a.", "goal a."));
  }

  @Test
  void aFalseComparisonIsShownWithItsValuesAndItsContext() {
    assertEquals(
        "cannot prove small from the program and n(5): 5 < 3 is not true (the nearest clause is pi"
            + " A\\ (n(A), A < 3) => small)",
        rejection(
            "pi X\\ (n(X), X < 3) => small.",
            "n(5) => small.",
            "goal $0 { assume n(5). lemma n(5). goal small. }"));
  }

  @Test
  void aMissingChildIsShownAsAnImplication() {
    assertEquals(
        "cannot prove a from the program: it needs h => b, which no child of the leaf proves (the"
            + " nearest clause is (h => b) => a)",
        rejection("(h => b) => a.", "a.", "goal a."));
  }

  @Test
  void aWitnessThatOnlyAComparisonConstrainsNeedsItsHint() {
    assertEquals(
        "the strategy parallel stopped: unification cannot settle sigma A\\ A > 2 for a; that leaf needs its hint",
        assertThrows(Undecided.class, () -> check("pi X\\ X > 2 => a.", "a.", "goal a."))
            .getMessage());
  }

  @Test
  void soDoesOneInsideALemmaThatIsLeftOut() {
    strategyName = "bounded";
    String program = "pi X\\ X > 2 => big(X). pi X\\ big(X) => a.";
    assertEquals(
        "the strategy bounded stopped: unification cannot settle sigma A\\ A > 2 for a; that leaf needs its hint",
        assertThrows(Undecided.class, () -> check(program, "a.", "search 2. goal a."))
            .getMessage());
  }

  @Test
  void closingALeafAgainReplacesItsProof() throws Exception {
    Case row = new Case("", "b. b => a.", "a.", "", "", "lemma a by left $2. goal a by right.");
    Problem problem = row.problem();
    Tmcd certificate = Suite.certificate(row.file("tmcd", problem), problem, folder);
    Budget budget = Budget.standard();
    Completion completion = new Completion(problem, certificate, budget);
    completion.close(0, 1, budget);
    completion.close(1, 1, budget);
    assertThrows(Rejection.class, () -> Kernel.check(problem, completion.proof(), budget));
    completion.close(0, 2, budget);
    assertEquals(1, Kernel.check(problem, completion.proof(), budget).answers().size());
  }

  @Test
  void aSearchThatIsNotOnOfferComesWithAdvice() {
    assertEquals(
        "the strategy parallel stopped: the certificate leaves out lemmas and needs D_l nested 2"
            + " deep, but this strategy goes 1 deep; use --strategy bounded",
        assertThrows(Undecided.class, () -> check(PATHS, "path(a, b).", "search 2. goal $0."))
            .getMessage());
    limits = limits.with(Limit.SEARCH, 3);
    assertEquals(
        "the strategy parallel stopped: more than 3 search steps to complete one leaf; raise"
            + " --max-search",
        assertThrows(
                Undecided.class, () -> check(PATHS, "path(a, b).", "lemma edge(a, b). goal $0."))
            .getMessage());
  }

  @Test
  void eachConclusionThatServesAGoalIsAnAnswerInTheCertificatesOrder() throws Exception {
    Proved proved =
        check("p(1). p(2). p(3).", "sigma X\\ p(X).", "lemma p(3). goal p(2). goal p(1).");
    assertEquals(
        List.of("[2]", "[1]"),
        proved.proof().conclusions().stream()
            .map(step -> ((Proof.Decide) step).decision().witnesses().toString())
            .toList());
  }
}
