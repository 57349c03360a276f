package ljf.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CorpusCommandTest {
  @TempDir Path folder;
  private String output = "";

  @BeforeEach
  void writeCorpus() throws IOException {
    Files.writeString(folder.resolve("status.tsv"), "file\tstatus\n");
    add("ABC001+1.p", "Theorem", "a => a");
    add("ABC002+1.p", "Non-Theorem", "a | ~ a");
    add("SER001+1.001.p", "Open", "~ ~ (a | ~ a)");
    add("SER001+1.002.p", "Open", "~ ~ (b | ~ b)");
  }

  private void add(String name, String status, String conjecture) throws IOException {
    Files.writeString(folder.resolve(name), "fof(c, conjecture, " + conjecture + ").");
    Path table = folder.resolve("status.tsv");
    Files.writeString(table, Files.readString(table) + name + "\t" + status + "\n");
  }

  private int corpus(String... options) {
    List<String> words = new ArrayList<>(List.of("corpus", folder.toString(), "--prover", "sat"));
    words.addAll(List.of("--time-limit", "60"));
    words.addAll(List.of(options));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(bytes, true, UTF_8);
    int status = new Commands(Main.CLASS_PATH, new Choices(), out, out).run(words);
    output = bytes.toString(UTF_8).replaceAll("(?m) +[0-9]+$", "").replaceAll("[0-9]+ ms", "… ms");
    return status;
  }

  private void assertPrinted(String text) {
    assertTrue(output.contains(text), output);
  }

  @Test
  void printsATableByFamily() {
    assertEquals(0, corpus());
    assertEquals(
        """
        family    problems  proved  not-provable  undecided  skipped  failed  milliseconds
        ABC              2       1             1          0        0       0
        SER001+1         2       2             0          0        0       0
        total            4       3             1          0        0       0
        no verdict contradicts its status
        """,
        output);
  }

  @Test
  void isLoudAboutContradictionsAndFailures() throws IOException {
    add("BAD001+1.p", "Theorem", "a");
    add("BAD002+1.p", "Non-Theorem", "$true");
    add("BAD003+1.p", "Theorem", "a &");
    assertEquals(1, corpus());
    assertPrinted("CONTRADICTION BAD001+1: not-provable in … ms, with the status Theorem\n");
    assertPrinted("CONTRADICTION BAD002+1: proved in … ms, with the status Non-Theorem\n");
    assertPrinted("FAILURE BAD003+1: failed in … ms, with the status Theorem: " + folder);
  }

  @Test
  void selectsRowsAndComparesRefinements() {
    assertEquals(0, corpus("--where", "status=.*Theorem", "--where", "file=.*001.*", "--compare"));
    assertPrinted("total          1       1");
    assertPrinted("1 theorem: 1 lemma in 2 nodes with --refine paper");
  }

  @Test
  void givesUpOnASeries() {
    assertEquals(0, corpus("--max-nesting", "1", "--give-up", "1", "--each", "--json"));
    assertPrinted("{\"name\":\"SER001+1.001\",\"status\":\"Open\",\"verdict\":\"undecided\"");
    assertPrinted("{\"name\":\"SER001+1.002\",\"status\":\"Open\",\"verdict\":\"skipped\"");
    assertPrinted("{\"name\":\"ABC002+1\",\"status\":\"Non-Theorem\",\"verdict\":\"undecided\"");
  }

  @Test
  void refusesBadSelectionsAndTables() throws IOException {
    assertEquals(2, corpus("--where", "staus=Open"));
    assertPrinted("did you mean status?");
    assertEquals(2, corpus("--where", "status=("));
    assertEquals(2, corpus("--where", "status=None"));
    assertPrinted("status.tsv: no problem is selected");
    Files.writeString(folder.resolve("status.tsv"), "file\tstatus\nABC001+1.p Theorem\n");
    assertEquals(2, corpus());
    assertPrinted("status.tsv:2: expected 2 values between tabs");
  }
}
