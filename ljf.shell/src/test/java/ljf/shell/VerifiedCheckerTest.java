package ljf.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static ljf.shell.Run.ljf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --checker verified} and {@code --to verified}, with the real executable. */
class VerifiedCheckerTest {
  private static final Path BUILT = Path.of("../bundles/ljf.check.verified/lean/.lake/build/bin");
  private static final String ROADS =
      """
      .decl road(a: symbol, b: symbol, km: number)
      road("a", "b", 3). road("b", "c d", 4). road("c d", "b", 4). road("e", "a", 9).
      .decl way(a: symbol, b: symbol)
      way(x, y) :- road(x, y, _).
      way(x, z) :- way(x, y), road(y, z, _).
      .decl start(a: symbol, ways: number, km: number)
      start(x, n, 2 * s - m / 2) :- road(x, _, _), !way(_, x), n = count : { way(x, _) },
          s = sum k : { road(_, _, k) }, m = min k : { road(_, _, k) }, s % 7 != 0.
      .output start
      """;

  @TempDir Path folder;

  @BeforeAll
  static void findExecutable() {
    assumeTrue(Files.isExecutable(BUILT.resolve("ljf-verified")), "ljf-verified is not built");
    System.setProperty("ljf.verified", BUILT.toString());
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** The exit status of the executable, and what it prints. */
  private String alone(String text) throws IOException, InterruptedException {
    String executable = BUILT.resolve("ljf-verified").toString();
    Process process =
        new ProcessBuilder(executable, "-")
            .redirectInput(file("alone.verified", text).toFile())
            .redirectErrorStream(true)
            .start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    return process.waitFor() + " " + said.strip();
  }

  private String exported() throws IOException {
    Path program = file("p.dl", ROADS);
    Path certificate = folder.resolve("p.tmcb");
    Path out = folder.resolve("p.verified");
    ljf("prove", program, "--complete", "-o", certificate).expect(0);
    ljf("export", program, "--complete", "--cert", certificate, "-o", out).expect(0);
    return Files.readString(out);
  }

  @Test
  void theExecutableAlonePrintsTheAnswers() throws Exception {
    assertEquals("0 valid\nstart(\"e\", 3, 39)", alone(exported()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(?m)^by 1 .*\\n | '' | 1 rejected: ",
        "(?m)^by 1 \\d+ | by 1 0 | 1 rejected: nothing supports way(",
        "(?m)^whole 1\\n | '' | 1 rejected: nothing supports start(",
        "(?m)^whole 2\\n | '' | 1 rejected: the claim about start is not shown",
        "(?m)^stratum 2 \\d+ | stratum 2 0 | 1 rejected: the strata are wrong",
        "(?m)^plan 1 .*\\n | '' | 1 rejected: a rule for way may give a row that is missing",
        "goal all | goal none | 1 rejected: the claim about start is not shown",
        "(?m)^end$ | 'given 2 s0 0 0\nend' | 1 rejected: nothing supports start(",
        "(?m)^by 2 .*\\n | '' | 1 rejected: a rule for start may give a row that is missing",
        "(?m)^end$ | 'maybe 1 s0\nend' | 2 -:",
        "(?m)^end$ | 'fact 2 s0 0 0\nend' | 2 -:",
        "(?m)^end\\n | '' | 2 -:",
        "(?m)^end$ | 'end\nend' | 2 -:",
        "' rem ' | ' power ' | 2 -:"
      })
  void aChangedFileIsNotValid(String pattern, String replacement, String verdict) throws Exception {
    String said = alone(exported().replaceFirst(pattern, replacement));
    assertTrue(said.startsWith(verdict), said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "p.dl | start(X, N, K) | --complete",
        "p.dl | way(\"a\", Y) | --complete",
        "p.dl | way(\"b\", \"a\") | --refute",
        "p.dl | way(\"e\", \"c d\") | --time-limit=60",
        "p.pl | even(6) | --time-limit=60",
        "p.pl | odd(4) | --refute",
        "p.rls | next(?X) | --complete"
      })
  void itAgreesOnEachClaim(String name, String goal, String claim) throws IOException {
    file("p.dl", ROADS);
    file("p.pl", "even(0).\neven(N) :- N > 1, M is N - 2, even(M).\nodd(N) :- \\+ even(N).\n");
    file("p.rls", "n(1) . n(a) .\nnext(?X + 1) :- n(?X) .\n");
    Path program = folder.resolve(name);
    Path certificate = folder.resolve("p.tmcb");
    ljf("prove", program, "--goal", goal, claim, "-o", certificate).expect(0);
    String out =
        ljf(
                "check",
                program,
                "--goal",
                goal,
                claim,
                "--cert",
                certificate,
                "--checker=all",
                "--json")
            .expect(0);
    assertTrue(out.contains("\"verified\""), out);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "p.pl | q(z). q(s(X)) :- q(X). | q(s(z)) | a function symbol is outside",
        "p.pl | q(X) :- X is 2 ** 3. | q(8) | the function '**' is outside",
        "p.pl | r(1 + 1). q(Y) :- r(X), Y is X. | q(2) | computes with what is no integer",
        "p.pl | q(_). | q(X) | an open answer is outside",
        "p.elpi | q :- r => r. | q | a goal that is no Horn body is outside"
      })
  void whatIsOutsideIsNamed(String name, String text, String goal, String reason)
      throws IOException {
    Path program = file(name, text);
    Path certificate = folder.resolve("p.tmcb");
    ljf("prove", program, "--goal", goal, "-o", certificate).expect(0);
    String out =
        ljf("check", program, "--goal", goal, "--cert", certificate, "--checker=verified")
            .expect(3);
    assertTrue(out.contains(reason), out);
    out =
        ljf("check", program, "--goal", goal, "--cert", certificate, "--checker=all", "--json")
            .expect(0);
    assertFalse(out.contains("\"verified\""), out);
  }

  @Test
  void aSumThatWrapsAroundIsUndecided() throws IOException {
    Path program =
        file(
            "p.dl",
            """
            .decl n(x: number) n(2147483647). n(1).
            .decl q() q() :- s = sum x : { n(x) }, s > 0.
            .output q
            """);
    Path certificate = folder.resolve("p.tmcb");
    ljf("prove", program, "--complete", "--word-size=32", "-o", certificate).expect(0);
    ljf(
            "check",
            program,
            "--complete",
            "--word-size=32",
            "--cert",
            certificate,
            "--checker=verified")
        .expect(3);
  }
}
