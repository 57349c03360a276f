package ljf.read.prolog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import ljf.core.Notation;
import ljf.io.InputException;
import ljf.io.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeaningTest extends Fixture {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~~ ",
      quoteCharacter = '§',
      textBlock =
          """
          p(X, _). ~~ pi A\\ pi B\\ p(A, B)
          p :- a, (b | c ; fail), true. ~~ (a, (b ; c ; false), true) => p
          p(X) :- X \\= a, dif(X, f(_)). ~~ pi A\\ pi B\\ (A \\= a, A \\= f(B)) => p(A)
          p(X) :- X is 1 + 2, X =\\= 0. ~~ pi A\\ (A is 1 + 2, A =\\= 0) => p(A)
          p :- call(q(a), b), call(user:q, c). ~~ (q(a, b), q(c)) => p
          user:p :- user:q. ~~ q => p
          g --> [a], h. ~~ pi A\\ pi B\\ pi C\\ (A = [a|C], h(C, B)) => g(A, B)
          g --> "a" ; {p}. ~~ pi A\\ pi B\\ (A = [97|B] ; p, A = B) => g(A, B)
          g, [a] --> h. ~~ pi A\\ pi B\\ pi C\\ (h(A, C), B = [a|C]) => g(A, B)
          p :- phrase(g(1), [a]). ~~ g(1, [a], []) => p
          """)
  void translates(String clause, String formula) throws Exception {
    assertEquals(List.of(formula), clauses(clause));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~~ ",
      quoteCharacter = '§',
      textBlock =
          """
          p :- not_exists(a). ~~ 6 ~~ negation (not_exists/1)
          p :- '$not'(a). ~~ 6 ~~ the reserved name $not
          p :- 1.5 = '$float'("1.5"). ~~ 12 ~~ the reserved name $float
          p :- X = '$int32'(3), _ is X. ~~ 10 ~~ the reserved name $int32
          p :- read(a). ~~ 6 ~~ input or output (read/1)
          p :- assertz(a). ~~ 6 ~~ a change to the database (assertz/1)
          p :- a, X, X = a. ~~ 9 ~~ a call of the variable X
          p :- _ is random(4). ~~ 11 ~~ the arithmetic function random/1
          p :- X = f(X), !. ~~ 8 ~~ a cyclic term
          p :- f(a)(b). ~~ 6 ~~ a HiLog term
          p :- a = t{k: 1}. ~~ 10 ~~ a dict
          p :- D = a, D.get(k) = a. ~~ 13 ~~ a dict

          :- if(a). p. :- endif. ~~ 11 ~~ a clause under :- if(...)
          p :- phrase(a, "a"). ~~ 16 ~~ parsing a string
          :- use_module(library(clpfd)). p :- _ #= 1. ~~ 39 ~~ a constraint (#=/2)
          """)
  void refusesOnlyWhatTheGoalReaches(String impure, int column, String construct) throws Exception {
    String text = "a. top :- a ; p.\n" + impure;
    assertEquals(2, read(text, "a").problem().clauses().size());
    assertEquals(
        "main.pl:2:%d: %s is outside the logic; the goal reaches it through p/0"
            .formatted(column, construct),
        error(text, "top").replaceFirst("(p/0); .*", "$1"));
  }

  @Test
  void refusesTablesThatKeepSomeAnswers() throws Exception {
    String text = ":- table p(_, last), q(_), r/1 as subsumptive.\np(a, 1). q(a).";
    read(text, "q(a), r(a)");
    assertEquals(List.of(), warnings);
    assertTrue(error(text, "p(a, 1)").startsWith("main.pl:1:10: mode-directed tabling"));
  }

  @Test
  void keepsPlacesWhenAClauseIsLeftOut() throws Exception {
    Program program = read("a.\nb :- nl.\n c.", "");
    assertEquals("main.pl:3:2", local(program.place(1).toString()));
  }

  @Test
  void aProgramMayDefineWhatASystemHas() throws Exception {
    assertEquals(
        List.of(
            "(dif(a, a), number(a), member(a, a)) => p", "dif(a, a)", "number(a)", "member(a, a)"),
        clauses("p :- dif(a, a), number(a), member(a, a). dif(a, a). number(a). member(a, a)."));
    assertEquals(List.of(), clauses("X = X."));
    assertEquals(List.of("main.pl:1:3: =/2 is built in, so its clauses are left out"), warnings);
  }

  @Test
  void directivesAreNotExecuted() throws Exception {
    assertEquals(
        List.of(),
        clauses(":- initialization(main).\n:- assertz(p), dynamic(q/1).\n:- record r(x)."));
    assertEquals(
        List.of(
            "main.pl:2:4: the directive assertz/1 is not executed",
            "main.pl:3:4: the directive record/1 is not executed"),
        warnings);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "top :- a, !.\ntop :- typo.",
        "top :- a.\n:- dynamic(b/0).\na :- b.\nset :- assertz(b).\ngo :- set.\n:- go."
      })
  void aProgramWithTooManyTreesToKeepMeansTheSame(String rules) throws Exception {
    String small = "a.\n:- record r(x).\n" + rules + "\n";
    String large = "unused :- a.\n".repeat(PrologReader.MOST_TREES + 1);
    assertEquals(meaning("\n".repeat(PrologReader.MOST_TREES + 1) + small), meaning(large + small));
  }

  /** The error, or the clauses but for the padding, and then the warnings. */
  private List<String> meaning(String text) throws Exception {
    warnings.clear();
    List<String> found = new ArrayList<>();
    try {
      read(text, "top").problem().clauses().forEach(clause -> found.add(Notation.full(clause)));
    } catch (InputException refused) {
      found.add(refused.getMessage());
    }
    found.removeIf(clause -> clause.endsWith("unused"));
    found.addAll(warnings);
    return found;
  }

  @Test
  void aQueryIsTheGoalIfThereIsNoOther() throws Exception {
    String text = "p(a). ?- op(200, xfx, of). ?- p(X), p(a).";
    assertEquals(List.of("X"), read(text, "").problem().goals().get(0).variables());
    assertEquals(1, read(text, "p(a)").problem().goals().size());
    assertEquals(List.of("main.pl:1:28: this query is not executed"), warnings);
  }

  @Test
  void namesUnknownPredicates() throws Exception {
    String text = ":- dynamic seen/1. parent(a, b). step1. top :- parnet(a, b) ; seen(a).";
    assertEquals(
        "goal:1:1: unknown predicate parents/2; did you mean parent/2?",
        error(text, "parents(a, b)"));
    assertEquals(
        "goal:1:1: unknown predicate parent/1; did you mean parent/2?", error(text, "parent(a)"));
    read(text, "top, step2, q");
    assertEquals(
        List.of(
            "goal:1:6: unknown predicate step2/0",
            "goal:1:13: unknown predicate q/0",
            "main.pl:1:48: unknown predicate parnet/2; did you mean parent/2?"),
        warnings);
  }

  @Test
  void loadsOtherFiles() throws Exception {
    write("once.P", "a. :- [main].");
    write("part.pro", "b.");
    String text = ":- [once], ensure_loaded('once.P'). :- include(part). c. end_of_file. d.";
    assertEquals(List.of("a", "b", "c"), clauses(text));
    assertEquals("part.pro:1:1", local(read(text, "").place(1).toString()));
    assertEquals("main.pl:1:5: there is no file gone beside this one", error(":- [gone].", ""));
    assertEquals("main.pl:1:12: main.pl includes itself", error(":- include(main).", ""));
  }

  @Test
  void keepsModulesApart() throws Exception {
    write("m.pl", ":- module(m, [a/0]). a :- step(1). step(1). step(2).");
    write("n.pl", ":- module(n, [b/0]). b :- step(1), a. step(3).");
    assertEquals(
        List.of(
            "'m:step'(1) => a",
            "'m:step'(1)",
            "'m:step'(2)",
            "('n:step'(1), a) => b",
            "'n:step'(3)",
            "(step(1), 'm:step'(2)) => c"),
        clauses(":- use_module([m, n]). c :- step(1), m:step(2)."));
  }

  @Test
  void refusesAPredicateThatWouldPassForAnother() throws Exception {
    write("m.pl", ":- module(m, [a/0]). a :- p(b). p(a).");
    assertEquals(
        "main.pl:1:19: m:p/1 is the name of two predicates; rename one;"
            + " the goal reaches it through m:p/1",
        error(":- use_module(m). 'm:p'(b).", "a"));
    String error = error("'$reverse'(_, _, _).", "reverse([a], [b])");
    assertTrue(error.contains("$reverse/3 is also the program's own; rename that"), error);
  }

  @Test
  void refusesAnAmbiguousImport() throws Exception {
    write("m.pl", ":- module(m, [a/0]). a.");
    write("n.pl", ":- module(n, [a/0]). a :- fail.");
    assertEquals(
        "goal:1:1: a/0, which may be that of m or n, is outside the logic",
        error(":- use_module([m, n]).", "a"));
  }
}
