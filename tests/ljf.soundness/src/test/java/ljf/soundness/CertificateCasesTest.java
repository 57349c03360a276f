package ljf.soundness;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import ljf.check.Checker;
import ljf.check.Strategy;
import ljf.core.Budget;
import ljf.core.Problem;
import ljf.tmcd.Tmcd;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * The tables of certificates. Every strategy gives each verdict, and both checkers agree. So does
 * the compact form of each.
 */
class CertificateCasesTest {
  @TempDir static Path folder;

  @Test
  void allCheckersAndStrategiesArePresent() {
    assertEquals(
        List.of("kernel", "naive"),
        Suite.all(Checker.class).stream().map(Checker::name).sorted().toList());
    assertEquals(
        List.of("bottom-up", "bounded", "parallel", "top-down"),
        Suite.all(Strategy.class).stream().map(Strategy::name).sorted().toList());
  }

  @TestFactory
  Stream<DynamicTest> tables() throws IOException {
    return Case.tables("certificates", CertificateCasesTest::check);
  }

  private static void check(Case row) throws Exception {
    Problem problem = row.problem();
    Tmcd certificate = Suite.certificate(row.file("tmcd", problem), problem, folder);
    check(row, problem, certificate);
    Path file = folder.resolve("case.tmcb");
    try (OutputStream out = Files.newOutputStream(file)) {
      Suite.COMPACT.write(certificate, problem, out, Budget.standard());
    }
    check(row, problem, Suite.COMPACT.read(file, problem, Budget.standard()));
    Files.delete(file);
  }

  private static void check(Case row, Problem problem, Tmcd certificate) {
    for (Strategy strategy : Suite.STRATEGIES) {
      String verdict =
          Case.verdictOf(
              () ->
                  Suite.VERIFICATION.check(
                      problem, certificate, strategy, Suite.CHECKERS, Budget.standard()));
      String expected = strategy.search() < certificate.search() ? "undecided" : row.verdict();
      assertEquals(expected, verdict, strategy.name() + " on " + row);
    }
  }
}
