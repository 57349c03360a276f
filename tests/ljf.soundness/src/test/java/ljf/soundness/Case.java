package ljf.soundness;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import ljf.core.Claim;
import ljf.core.Definitions;
import ljf.core.Goal;
import ljf.core.Kind;
import ljf.core.Limits;
import ljf.core.Operation.NoValue;
import ljf.core.Operations;
import ljf.core.Problem;
import ljf.core.Rejection;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.core.Undecided;
import ljf.io.InputException;
import ljf.io.Source;
import ljf.io.notation.NotationReader;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.function.ThrowingConsumer;

/**
 * One row of a table of cases. In a table, a line that starts with a space goes on from the last,
 * {@code %} starts a comment, and the other lines are:
 *
 * <pre>
 * program CLAUSE. CLAUSE. …    for the rows below, where $1, $2, … are its clauses
 * goal FORMULA. …              for the rows below, where $0 is the first goal
 * claim CLAIM NAME …           for the rows below. The leading ∃ of a goal are its variables, and
 *                              the program has every predicate in full but those that are named.
 *                              The name THEORY makes it a list of axioms, and LENIENT makes a
 *                              built-in false if it meets a wrong type. A predicate that is called
 *                              choice is a choice.
 * VERDICT TEXT                 a proof or a certificate, without its header
 * </pre>
 *
 * <p>A verdict is {@code ok}, {@code undecided} or a {@link Rejection.Reason}.
 */
record Case(String place, String program, String goals, String claim, String verdict, String text) {
  /** Something that checks. */
  interface Check {
    void run() throws Rejection;
  }

  /**
   * A test for each table in a folder of the test resources, which reports every row that fails.
   */
  static Stream<DynamicTest> tables(String folder, ThrowingConsumer<Case> test) throws IOException {
    return Files.list(Path.of("src/test/resources", folder))
        .sorted()
        .map(
            file ->
                DynamicTest.dynamicTest(
                    file.getFileName().toString(),
                    () -> assertAll(read(file).stream().map(row -> () -> test.accept(row)))));
  }

  private static List<Case> read(Path file) throws IOException {
    List<Case> cases = new ArrayList<>();
    String program = "";
    String goals = "";
    String claim = "";
    int line = 1;
    for (String entry : Files.readString(file).split("\n(?! )")) {
      String[] words = (entry + " ").split("\\s+", 2);
      switch (words[0]) {
        case "", "%" -> {}
        case "program" -> program = words[1];
        case "goal" -> goals = words[1];
        case "claim" -> claim = words[1].strip();
        default ->
            cases.add(
                new Case(
                    file.getFileName() + ":" + line, program, goals, claim, words[0], words[1]));
      }
      line += entry.split("\n", -1).length;
    }
    assertFalse(cases.isEmpty());
    return cases;
  }

  /** The verdict of a check, as a table spells it. */
  static String verdictOf(Check check) {
    try {
      check.run();
      return "ok";
    } catch (Rejection rejection) {
      return rejection.reason().name();
    } catch (Undecided undecided) {
      return undecided.getMessage().contains(" failed: ") ? undecided.getMessage() : "undecided";
    }
  }

  Problem problem() throws InputException {
    List<String> words = List.of(claim.split(" "));
    NoValue mismatch = words.contains("LENIENT") ? NoValue.UNDEFINED : NoValue.STUCK;
    Terms terms = new Terms(Limits.DEFAULT, Operations.STANDARD.onMismatch(mismatch));
    Problem problem =
        new Problem(
            terms,
            formulas(program, terms),
            formulas(goals, terms).stream().map(this::goal).toList());
    return claim.isEmpty()
        ? problem
        : problem
            .withClaim(Claim.valueOf(words.get(0)))
            .withDefinitions(words.contains("THEORY") ? Definitions.THEORY : new Full(words));
  }

  private record Full(List<String> but) implements Definitions {
    @Override
    public boolean isFull(Term symbol, int arity) {
      return !but.contains(symbol.name());
    }

    @Override
    public boolean isChoice(Term symbol) {
      return symbol.name().equals("choice");
    }
  }

  private Goal goal(Term formula) {
    List<String> variables = new ArrayList<>();
    for (Term rest = formula; !claim.isEmpty() && rest.kind() == Kind.EXISTS; rest = rest.body()) {
      variables.add("X" + variables.size());
    }
    return new Goal(formula, variables);
  }

  private static List<Term> formulas(String text, Terms terms) throws InputException {
    List<Term> formulas = new ArrayList<>();
    NotationReader in = new NotationReader(Source.of("case", text + " end_of_text"), terms);
    while (!in.sees("end_of_text")) {
      formulas.add(in.formula());
      in.expect(".");
    }
    return formulas;
  }

  /** The text as a file of this format, with the abbreviations after its settings. */
  String file(String format, Problem problem) {
    String rest = text.replaceFirst("^((positive|search) [^.]*[.] ?)?(fresh [^.]*[.])?", "");
    String settings = text.substring(0, text.length() - rest.length());
    StringBuilder file =
        new StringBuilder(
            format + (settings.contains("fresh") || !claim.isEmpty() ? " 2. " : " 1. ") + settings);
    file.append("\nlet $0 = ").append(problem.goals().get(0).formula()).append(".\n");
    for (int i = 0; i < problem.clauses().size(); i++) {
      file.append("let $%d = %s.\n".formatted(i + 1, problem.clauses().get(i)));
    }
    return file.append(rest).toString();
  }

  @Override
  public String toString() {
    return place + " " + verdict + " " + text.strip();
  }
}
