package ljf.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import ljf.check.impl.DefaultVerification;
import ljf.check.impl.KernelChecker;
import ljf.core.Budget;
import ljf.core.Decision;
import ljf.core.Goal;
import ljf.core.Polarity;
import ljf.core.Problem;
import ljf.core.Proof;
import ljf.core.Rejection;
import ljf.core.Rejection.Reason;
import ljf.core.Relation;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.core.Undecided;
import ljf.tmcd.Leaf;
import ljf.tmcd.Tmcd;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Strategies and checkers that misbehave. */
class VerificationTest {
  private interface Behaviour {
    Proof run() throws Rejection;
  }

  /** A strategy and a checker that ignores its input. */
  private record Rogue(String name, Behaviour behaviour) implements Strategy, Checker {
    @Override
    public Proof complete(Problem problem, Tmcd certificate, Budget budget) throws Rejection {
      return behaviour.run();
    }

    @Override
    public void check(Problem problem, Proof proof, Budget budget) throws Rejection {
      behaviour.run();
    }
  }

  private final Verification verification = new DefaultVerification();
  private final Terms terms = new Terms();
  private final Term a = terms.constant("a");
  private final Problem holds = new Problem(terms, List.of(a), List.of(new Goal(a)));
  private final Problem fails = new Problem(terms, List.of(), List.of(new Goal(a)));
  private final Tmcd certificate = new Tmcd(List.of(), List.of(Leaf.of(a, null)), 1);
  private final Proof byFact = proof(Decision.left(a, List.of()));
  private final Semaphore stuck = new Semaphore(0);
  private Budget budget = Budget.standard();

  @AfterEach
  void freeTheThreadsThatAreStuck() {
    stuck.release(2);
  }

  private Proof proof(Decision decision) {
    return new Proof(
        Polarity.NEGATIVE, List.of(), List.of(new Proof.Decide(a, decision, List.of())));
  }

  private String undecided(Behaviour behaviour) {
    Strategy rogue = new Rogue("rogue", behaviour);
    return assertThrows(
            Undecided.class, () -> verification.check(holds, certificate, rogue, List.of(), budget))
        .getMessage();
  }

  private Proof hang() {
    stuck.acquireUninterruptibly();
    return byFact;
  }

  private Proof overflow() {
    return overflow().polarity().all() ? null : byFact;
  }

  @Test
  void aStrategyThatLiesGetsNothingAccepted() {
    Strategy liar = new Rogue("liar", () -> byFact);
    assertEquals(
        Reason.NO_COMPLETION,
        assertThrows(
                Rejection.class,
                () -> verification.check(fails, certificate, liar, List.of(), budget))
            .reason());
  }

  @Test
  void aWrongProofOfATrueGoalIsRejectedForTheKernelsReason() {
    Strategy wrong = new Rogue("wrong", () -> proof(Decision.RIGHT));
    assertEquals(
        Reason.WRONG_POLARITY,
        assertThrows(
                Rejection.class,
                () -> verification.check(holds, certificate, wrong, List.of(), budget))
            .reason());
  }

  @Test
  void aStrategyThatFailsIsNamed() {
    assertEquals("the strategy rogue returned nothing", undecided(() -> null));
    assertEquals("the strategy rogue overflowed its stack", undecided(this::overflow));
    assertEquals(
        "the strategy rogue failed: java.lang.NullPointerException", undecided(() -> proof(null)));
    assertEquals(
        "the strategy rogue failed: java.lang.NoClassDefFoundError: gone",
        undecided(
            () -> {
              throw new NoClassDefFoundError("gone");
            }));
    assertEquals(
        "the strategy rogue ran out of memory",
        undecided(
            () -> {
              throw new OutOfMemoryError();
            }));
  }

  @Test
  void aTimeLimitEndsTheWaitForAStrategyThatHangs() {
    budget = budget.within(Duration.ofMillis(1));
    assertTrue(
        undecided(this::hang).endsWith("stopped: the time limit is reached; raise --time-limit"));
  }

  @Test
  void soDoesCancelling() {
    assertEquals(
        "the strategy rogue stopped: cancelled",
        undecided(
            () -> {
              budget.cancel();
              return hang();
            }));
  }

  @Test
  void soDoesAnInterruptWhichStaysSet() {
    Thread caller = Thread.currentThread();
    assertEquals(
        "the strategy rogue stopped: cancelled",
        undecided(
            () -> {
              caller.interrupt();
              return hang();
            }));
    assertTrue(Thread.interrupted());
  }

  @Test
  void theKernelIsNotAwaitedInsideOneLongCalculation() {
    Term power = terms.integer(150_000);
    Term gcd =
        terms.apply(
            "gcd",
            terms.apply("^", terms.integer(5), power),
            terms.apply("^", terms.integer(7), power));
    Term goal = terms.builtin(Relation.IS, terms.integer(1), gcd);
    Problem problem = holds.withGoals(List.of(new Goal(goal)));
    Proof proof =
        new Proof(
            Polarity.NEGATIVE,
            List.of(),
            List.of(new Proof.Decide(goal, Decision.RIGHT, List.of())));
    budget.cancel();
    assertThrows(Undecided.class, () -> verification.check(problem, proof, List.of(), budget));
  }

  @Test
  void aCheckerThatHangsIsNamed() {
    List<Checker> checkers =
        List.of(
            new Rogue(
                "slow",
                () -> {
                  budget.cancel();
                  return hang();
                }));
    assertEquals(
        "the checker slow stopped: cancelled",
        assertThrows(Undecided.class, () -> verification.check(holds, byFact, checkers, budget))
            .getMessage());
  }

  @Test
  void aDisagreementInEitherDirectionNamesBothSides() {
    List<Checker> lax = List.of(new KernelChecker(), new Rogue("lax", () -> null));
    List<Checker> strict =
        List.of(
            new Rogue(
                "strict",
                () -> {
                  throw new Rejection(Reason.NOT_TRUE, a);
                }));
    assertEquals(
        "the checkers disagree: kernel accepts the proof, but strict rejects it (a is not true)",
        assertThrows(Disagreement.class, () -> verification.check(holds, byFact, strict, budget))
            .getMessage());
    Disagreement other =
        assertThrows(Disagreement.class, () -> verification.check(fails, byFact, lax, budget));
    assertEquals(List.of("lax", "kernel"), List.of(other.accepting(), other.rejecting()));
  }

  @Test
  void aCheckerThatCallsItselfKernelDoesNotReplaceTheKernel() {
    List<Checker> impostor = List.of(new Rogue("kernel", () -> null));
    assertThrows(Disagreement.class, () -> verification.check(fails, byFact, impostor, budget));
  }

  @Test
  void checkersThatAgreeLeaveTheKernelsVerdict() throws Rejection {
    List<Checker> lax = List.of(new Rogue("lax", () -> null));
    assertSame(
        byFact,
        verification
            .check(holds, certificate, new Rogue("honest", () -> byFact), lax, budget)
            .proof());
  }
}
