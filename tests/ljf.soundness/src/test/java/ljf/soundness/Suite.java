package ljf.soundness;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import ljf.check.Checker;
import ljf.check.Strategy;
import ljf.check.Verification;
import ljf.core.Budget;
import ljf.core.Limits;
import ljf.core.Problem;
import ljf.core.Proof;
import ljf.io.InputException;
import ljf.io.ProofFile;
import ljf.io.Source;
import ljf.tabling.Tabling;
import ljf.tmcd.CertificateFormat;
import ljf.tmcd.Extraction;
import ljf.tmcd.Tmcd;

/** The services under test. */
final class Suite {
  private static final boolean MUTATING = Boolean.getBoolean("ljf.pit");

  /** Both, unless the kernel is being mutated: its mutants must be caught without the other. */
  static final List<Checker> CHECKERS =
      all(Checker.class).stream()
          .filter(each -> !MUTATING || each.name().equals("kernel"))
          .toList();

  static final List<Strategy> STRATEGIES =
      all(Strategy.class).stream()
          .filter(each -> !MUTATING || each.name().equals("bounded"))
          .toList();
  static final Verification VERIFICATION = all(Verification.class).get(0);
  static final Extraction EXTRACTION = all(Extraction.class).get(0);
  static final Tabling TABLING = all(Tabling.class).get(0);
  static final CertificateFormat TEXT = format("tmcd");

  static final CertificateFormat COMPACT = format("tmcb");

  private Suite() {}

  static <T> List<T> all(Class<T> service) {
    return ServiceLoader.load(service).stream().map(ServiceLoader.Provider::get).toList();
  }

  private static CertificateFormat format(String name) {
    return all(CertificateFormat.class).stream()
        .filter(format -> format.name().equals(name))
        .findAny()
        .orElseThrow();
  }

  /** The strategies that search as deep as the certificate needs. */
  static List<Strategy> strategiesFor(Tmcd certificate) {
    return STRATEGIES.stream()
        .filter(strategy -> strategy.search() >= certificate.search())
        .toList();
  }

  /** Asserts the verdict of each checker, as a table spells it. */
  static void expect(String verdict, Problem problem, Proof proof, Limits limits) {
    for (Checker checker : CHECKERS) {
      assertEquals(
          verdict,
          Case.verdictOf(() -> checker.check(problem, proof, new Budget(limits))),
          checker.name());
    }
  }

  static Proof proof(String text, Problem problem) throws InputException {
    return ProofFile.read(Source.of("proof", text), problem.terms(), Budget.standard());
  }

  static Tmcd certificate(String text, Problem problem, Path folder)
      throws IOException, InputException, CertificateFormat.Mismatch {
    Path file = Files.writeString(folder.resolve("case.tmcd"), text);
    try {
      return TEXT.read(file, problem, Budget.standard());
    } finally {
      Files.delete(file);
    }
  }
}
