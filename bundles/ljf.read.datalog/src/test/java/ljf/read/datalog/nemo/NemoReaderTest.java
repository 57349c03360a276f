package ljf.read.datalog.nemo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import ljf.core.Term;
import ljf.io.Program;
import ljf.io.ProgramReader;
import ljf.read.datalog.ReaderCase;
import ljf.read.datalog.nemo.value.Values;
import org.junit.jupiter.api.Test;

class NemoReaderTest extends ReaderCase {
  private static final String IMPORT = "@import e :- csv{resource=\"e.csv\"%s} .\n";

  @Override
  protected ProgramReader reader() {
    return new NemoReader();
  }

  @Test
  void eachHeadGetsAClause() throws Exception {
    assertEquals(
        List.of("pi A\\ pi B\\ e(A, B) => p(A)", "pi A\\ pi B\\ e(B, A) => q(A)"),
        clauses("p(?X), q(?Y) :- e(?X, ?Y) ."));
  }

  @Test
  void prefixesAndTheBaseHoldEverywhere() throws Exception {
    assertEquals(
        List.of("'b/p'('x#a', 'b/a', a, 'e/c')"),
        clauses("p(x:a, a, <a>, :c). @prefix x: <x#> . @base <b/> . @prefix : <e/> ."));
    assertEquals("p.rls:1:3: the prefix x: is not declared", error("p(x:a)."));
  }

  @Test
  void literalsAreTypedAsInNemo() throws Exception {
    String xsd = "@prefix xsd: <" + Values.XSD + "> .";
    assertEquals(
        List.of("p(a, \"a\", 7, 7, -7, 16, \"7\", '@'(\"a\", \"en\"), '^^'(\"a\", t))"),
        clauses(
            xsd
                + "p(a, \"a\", 007, \"+7\"^^xsd:int, -7, 0x10, \"7\"^^xsd:string, \"a\"@en,"
                + " \"a\"^^<t>)."));
    assertEquals(1, clauses(xsd + "p(true). p(\"1\"^^xsd:boolean). p(true).").size());
    assertEquals(2, clauses("p(true). p(<true>).").size());
  }

  @Test
  void cellsAreTypedAsInNemo() throws Exception {
    write(
        "e.csv",
        "a\n<a>\n b \n+01\n1_2\ntwo words\n\"\"\"q\"\"\"\n\"x,y\"\n\"\"\"q\"\"@en\"\n\"\"\n");
    assertEquals(
        List.of(
            "e(a)",
            "e(b)",
            "e(1)",
            "e('1_2')",
            "e(\"two words\")",
            "e(\"q\")",
            "e('x,y')",
            "e('@'(\"q\", \"en\"))",
            "e(\"\")"),
        clauses(IMPORT.formatted(""), "e(?X)"));
  }

  @Test
  void importOptionsApply() throws Exception {
    write("e.csv", "name,note,age\n1,x,2\n3,y,4\n");
    assertEquals(
        List.of("e(\"1\", 2)"),
        clauses(IMPORT.formatted(", format=(string,skip,int), ignore_headers=true, limit=1")));
    write("e.tsv", "a,b\t1\n");
    assertEquals(List.of("e('a,b', 1)"), clauses("@source e[2]: load-tsv(\"e.tsv\") ."));
    assertEquals(List.of("e('a,b', 1)"), clauses("@import e :- tsv{} ."));
  }

  @Test
  void ordinaryFilesGiveTheSameFacts() throws Exception {
    for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
      try (OutputStream out =
          new GZIPOutputStream(Files.newOutputStream(folder.resolve("e.csv")))) {
        out.write("\ufeffé,1\r\n\r\n  \r\nb,2".getBytes(charset));
      }
      assertEquals(List.of("e('é', 1)", "e(b, 2)"), clauses(IMPORT.formatted("")));
      assertEquals(4, read(IMPORT.formatted("")).place(1).line());
    }
  }

  @Test
  void aFileThatDoesNotFitNamesTheCause() throws Exception {
    String program = IMPORT.formatted(", format=(any,int)");
    write("e.csv", "a;1\n");
    assertEquals(
        "this row has 1 column where e needs 2; its separator seems to be \";\", not the delimiter"
            + " \",\"; --drop-bad-rows leaves out such rows, as Nemo does",
        refusal(program, "e(?X, ?Y)"));
    write("e.csv", "a,1\nb,2,3\n");
    assertEquals(
        "e.csv:2:1: this row has 3 columns where e needs 2; --drop-bad-rows leaves out such rows,"
            + " as Nemo does; the goal reaches it through e/2",
        error(program, "e(?X, ?Y)"));
    write("e.csv", "name,age\na,1\nb,2\n");
    assertEquals(
        "'age' is not an integer; if this is a header row, skip it with ignore_headers = true in an"
            + " @import; --drop-bad-rows leaves out such rows, as Nemo does",
        refusal(program, "e(?X, ?Y)"));
    read(IMPORT.formatted(""));
    assertEquals(
        List.of(
            "e.csv:1: this looks like a header row, but is read as a fact; skip it with"
                + " ignore_headers = true in an @import"),
        warnings);
  }

  @Test
  void whatASpreadsheetAddsIsNamed() throws Exception {
    String program = IMPORT.formatted(", format=(any,any)");
    write("e.csv", "a,1,\n");
    assertTrue(refusal(program, "e(_, _)").contains("it ends in a separator"));
    write("e.csv", "Ages\na,1\n");
    assertTrue(refusal(program, "e(_, _)").contains("if it is a title, remove it"));
    write("e.csv", "a,1\nb,2\nc,1.2E+03\nd,4\n");
    read(program);
    write("e.csv", "a,b\n,\n");
    read(program);
    assertEquals(
        List.of(
            "e.csv:3: '1.2E+03' is not an integer, unlike most of its column",
            "e.csv:2: this row has only separators, and is read as empty values"),
        warnings);
  }

  @Test
  void arithmeticFailsWhereNemosDoes() throws Exception {
    assertEquals(
        List.of(
            "pi A\\ pi B\\ (q(A), A =\\= 0, '//'(6, A) >= -9223372036854775808,"
                + " '//'(6, A) =< 9223372036854775807, B is '//'(6, A)) => p(B)"),
        clauses("p(6 / ?X) :- q(?X) ."));
    assertEquals(List.of("p(7)"), clauses("@parameter $n = 2 * 3 . p($n + 1) ."));
    assertFalse(clauses("p(9223372036854775807 + 1) .").get(0).startsWith("p("));
  }

  @Test
  void aComparisonIsNoIri() throws Exception {
    assertEquals(
        List.of("pi A\\ pi B\\ (q(A, B), A < B, B > 3) => p(A)"),
        clauses("p(?X) :- ?X<?Y,?Y>3, q(?X, ?Y) ."));
  }

  @Test
  void refusalsCountOnlyWhereAGoalReachesThem() throws Exception {
    Map<String, String> cases =
        Map.of(
            "p(NOSUCH(?X)) :- q(?X) .", "the function NOSUCH/1",
            "p((1, 2)) .", "a tuple");
    for (Map.Entry<String, String> entry : cases.entrySet()) {
      String program = "q(1). " + entry.getKey();
      assertEquals(entry.getValue() + " is not supported", refusal(program, "p(?X)"));
      assertEquals(List.of("q(1)"), clauses(program, "q(1)"));
    }
    assertEquals("the variable Y is not bound by a body atom", refusal("p(?Y) :- q(?X) ."));
  }

  @Test
  void aRelationCannotPassForANegation() throws Exception {
    assertEquals("the name $not is reserved", refusal("p(a) :- <$not>(b) ."));
    assertEquals("the name $not is reserved", refusal("@base <$> . @import not :- csv{} ."));
  }

  @Test
  void nothingIsFetched() throws Exception {
    String program = "q(1). @import p :- csv{resource=\"https://example.org/p.csv\"} .";
    assertTrue(refusal(program, "p(1)").startsWith("nothing is fetched from a URL"));
    assertEquals(List.of("q(1)"), clauses(program + IMPORT.formatted(""), "q(1)"));
  }

  @Test
  void goalsAreSeparatedInThreeWays() throws Exception {
    assertEquals(
        List.of("[] p(1)", "[] p(2)", "[] p(3)", "[X] sigma A\\ sigma B\\ p(A), p(B)"),
        goals("p(1).", "p(1);p(2)\n<p>(3). p(?X),\np(_)"));
    assertEquals(
        "goal:1:6: expected ',', ';', '.' or a new line but found 'p'",
        error("p(1).", "p(1) p(2)"));
    assertEquals(
        "goal:1:1: unknown predicate pth/1; did you mean path/1?", error("path(1).", "pth(1)"));
  }

  @Test
  void theOutputsAreTheGoalsUnlessOneIsGiven() throws Exception {
    String program = "e(1, 2). p(?X) :- e(?X, _). q(?X) :- p(?X). ";
    assertEquals(List.of("[X1, X2] sigma A\\ sigma B\\ e(A, B)"), goals(program + "@output e ."));
    assertEquals(2, goals(program).size());
    assertTrue(read(program).goalsAreOutputs());
    assertFalse(read(program, "p(1)").goalsAreOutputs());
  }

  @Test
  void anAtomOfATraceReadsBackFromItsText() throws Exception {
    Program program = read("<a:p>(<x,y>, \"\"\"a\", \\b\"\"\", \"c\"@en, -1, b, <1>, true).");
    Term atom = program.problem().clauses().get(0);
    assertEquals(Optional.of(atom), program.parseAtom(program.print(atom)));
    assertEquals("'a:p'('9_1')", program.parseAtom("a:p(9_1)").orElseThrow().toString());
  }

  @Test
  void depthIsAnErrorAndLengthIsNot() throws Exception {
    assertEquals(
        "brackets nest more than 200 deep",
        refusal("p(" + "(".repeat(5000) + "1" + ")".repeat(5001) + "."));
    assertEquals(
        1, read("p(?X) :- q(?X)" + ", q(?X)".repeat(50_000) + ".").problem().clauses().size());
  }

  @Test
  void damagedInputGivesOnlyDeclaredErrors() throws IOException {
    fuzz(
        """
        @prefix x: <http://x/> . @parameter $n = 1 + 2 .
        @import e :- dsv{resource="e.csv", delimiter=",", format=(any, int), limit=5} .
        @source s[2]: load-csv("e.csv") .
        #[name("r")] p(?X, ABS(?Y) * $n), x:q(<i>, "s"@en) :- e(?X, ?Y), ?Y != -1, MAX(?Y, 0x1f) > 2 .
        r(!Z, #sum(?Y), f"{?X}", {a = 1}, (1, 2.5e3), "1"^^x:t) :- s(?X, ?Y), ~p(?X, _) . % note
        @export p :- csv{} . /* end */
        """,
        "e.csv",
        "<a>,1\n\"b \"\"c\"\"\",2\n\"\"\"x\"\"^^<t>\",3\n",
        "p(<a>, ?N); x:q(_, \"s\"@en)");
  }
}
