package ljf.soundness;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.stream.Stream;
import ljf.check.Checker;
import ljf.core.Budget;
import ljf.core.Problem;
import ljf.core.Proof;
import ljf.io.InputException;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The tables of explicit proofs: each rule, and each forgery. Both checkers give each verdict. */
class ProofCasesTest {
  @TestFactory
  Stream<DynamicTest> tables() throws IOException {
    return Case.tables("proofs", ProofCasesTest::check);
  }

  private static void check(Case row) throws InputException {
    Problem problem = row.problem();
    Proof proof = Suite.proof(row.file("ljfp", problem), problem);
    for (Checker checker : Suite.CHECKERS) {
      String verdict = Case.verdictOf(() -> checker.check(problem, proof, Budget.standard()));
      assertEquals(row.verdict(), verdict, checker.name() + " on " + row);
    }
  }
}
