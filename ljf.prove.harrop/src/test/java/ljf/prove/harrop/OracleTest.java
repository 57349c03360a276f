package ljf.prove.harrop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ljf.core.Term;
import ljf.tabling.Derivation;
import org.junit.jupiter.api.Test;

/** The prover agrees with brute force, and the kernel accepts each derivation. */
class OracleTest {
  private static final int ROUNDS = Integer.getInteger("ljf.rounds", 250);
  private static final List<String> CONSTANTS = List.of("a", "b", "c", "d");

  private static final String[] GOALS = {
    "p0",
    "p3",
    "p1(a)",
    "p4(b)",
    "p2(a, b)",
    "p5(b, b)",
    "sigma X\\ p4(X)",
    "sigma X\\ p5(X, X)",
    "sigma X\\ sigma Y\\ p5(X, Y), p4(Y), p2(Y, X)"
  };

  @Test
  void hornPrograms() {
    agree(RandomPrograms.Family.HORN, CONSTANTS);
  }

  @Test
  void hypotheticalPrograms() {
    agree(RandomPrograms.Family.HYPOTHETICAL, CONSTANTS);
  }

  @Test
  void genericPrograms() {
    agree(RandomPrograms.Family.GENERIC, List.of("a", "b"));
  }

  private static void agree(RandomPrograms.Family family, List<String> constants) {
    int provable = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      Random random = new Random(seed);
      Run run = new Run("dom(a)\ndom(b)");
      RandomPrograms programs = new RandomPrograms(random, family, run.terms);
      for (int i = 5 + random.nextInt(7); i > 0; i--) {
        run.add(programs.clause());
      }
      Oracle oracle = new Oracle(run.problem(), constants);
      String place = "seed " + seed + ": " + run.problem().clauses();
      List<Term> expected = Arrays.stream(GOALS).map(run::parse).filter(oracle::holds).toList();
      List<Term> found = run.prove(false, GOALS).stream().map(Derivation::goal).toList();
      assertEquals(expected, found, place);
      provable += found.size();

      List<String> pairs = new ArrayList<>(List.of("a a", "a b", "b a", "b b"));
      pairs.removeIf(pair -> !oracle.holds(run.parse("p5(" + pair.replace(' ', ',') + ")")));
      List<String> answers = run.all("sigma X\\ sigma Y\\ p5(X, Y), dom(X), dom(Y)");
      assertEquals(pairs, answers.stream().sorted().toList(), place);
    }
    assertTrue(provable > ROUNDS && provable < ROUNDS * (GOALS.length - 1), "a mix of verdicts");
  }
}
