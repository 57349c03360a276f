package ljf.core;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class BudgetTest {
  private final Budget budget = Budget.standard();

  @Test
  void cancellingStopsTheForksAndNotTheParent() {
    Budget fork = budget.fork();
    Budget inner = fork.within(Duration.ofDays(1));
    assertDoesNotThrow(inner::poll);
    fork.cancel();
    assertEquals("cancelled", assertThrows(Undecided.class, inner::poll).getMessage());
    assertDoesNotThrow(budget::poll);
    assertSame(Limits.DEFAULT, inner.limits());
  }

  @Test
  void everyFewHundredthTickPolls() {
    budget.cancel();
    for (int i = 1; i < 256; i++) {
      budget.tick();
    }
    assertThrows(Undecided.class, budget::tick);
  }

  @Test
  void timeThatIsUpAndAnInterruptStopTheJob() {
    assertEquals(
        "the time limit is reached; raise --time-limit",
        assertThrows(Undecided.class, budget.within(Duration.ofNanos(-1))::poll).getMessage());
    assertDoesNotThrow(budget.within(Duration.ofSeconds(30))::poll);
    Thread.currentThread().interrupt();
    try {
      assertThrows(Undecided.class, budget::poll);
    } finally {
      assertTrue(Thread.interrupted());
    }
  }

  @Test
  void aLimitAllowsItsValueAndNamesItsFlag() {
    Limits limits = Limits.DEFAULT.with(Limit.RULES, 3);
    limits.require(Limit.RULES, 3);
    assertEquals(
        "more than 3 rules between two border sequents; raise --max-rules",
        assertThrows(Undecided.class, () -> limits.require(Limit.RULES, 4)).getMessage());
    assertEquals(Limit.RULES.standard(), Limits.DEFAULT.get(Limit.RULES));
    assertEquals(Limit.SEARCH.standard(), limits.get(Limit.SEARCH));
  }
}
