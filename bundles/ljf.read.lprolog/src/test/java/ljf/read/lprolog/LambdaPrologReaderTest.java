package ljf.read.lprolog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import ljf.core.Evaluation;
import ljf.core.Goal;
import ljf.core.Notation;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.io.InputException;
import ljf.io.Program;
import ljf.io.ProgramReader.Request;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LambdaPrologReaderTest {
  private static final String TYPES =
      "kind tm type. type z tm. type s tm -> tm. type abs (tm -> tm) -> tm. type p tm -> o."
          + " type mem A -> list A -> o.\n";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Program read(String name, String text, String goal) throws IOException, InputException {
    return new LambdaPrologReader().read(Request.of(write(name, text), goal));
  }

  private List<String> clauses(String name, String text) throws IOException, InputException {
    return read(name, text, "true").problem().clauses().stream().map(Notation::full).toList();
  }

  private String error(String name, String text, String goal) {
    return assertThrows(InputException.class, () -> read(name, text, goal))
        .getMessage()
        .replace(folder + File.separator, "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~~ ",
      quoteCharacter = '§',
      textBlock =
          """
          p :- a => b, c ; d & e. ~~ ((a => b), c ; d & e) => p
          p X :- pi x\\ q x => sigma Y\\ r X Y. ~~ pi A\\ (pi B\\ q(B) => (sigma C\\ r(A, C))) => p(A)
          p :- q X => r. ~~ pi A\\ (q(A) => r) => p
          p :- (a :- b, c) => d. ~~ (((b, c) => a) => d) => p
          p :- (a, b) => d <= e. ~~ (e => (a & b) => d) => p
          a & b :- c. ~~ c => (a & b)
          pi x\\ p x. ~~ pi A\\ p(A)
          p :- pi q. ~~ (pi A\\ q(A)) => p
          p (x\\ x\\ f x x) (y\\ g y). ~~ p((A\\ B\\ f(B, B)), g)
          p ((x\\ f x x) a). ~~ p(f(a, a))
          ins* M' (conc-i M'). ~~ pi A\\ 'ins*'(A, 'conc-i'(A))
          pred (if a) in. ~~ pred(if(a), in)
          p (1 :: nil) [a, "b" | T]. ~~ pi A\\ p([1], [a, "b"|A])
          p X :- X is ~ 7 div 2 + 1 mod 3. ~~ pi A\\ A is '//'('-'(7), 2) + rem(1, 3) => p(A)
          p X :- X <= 1. ~~ pi A\\ A =< 1 => p(A)
          p :- pi x\\ q x _. ~~ pi A\\ (pi B\\ q(B, A)) => p
          infixr ==> 5. p [a ==> b ==> c, d]. ~~ p(['==>'(a, '==>'(b, c)), d])
          module m. /* a /* b */ c */ p. end ~~ p
          """)
  void translates(String text, String formula) throws Exception {
    assertEquals(List.of(formula), clauses("m.mod", text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~~ ",
      quoteCharacter = '§',
      textBlock =
          """
          pred p i:int, o:list A. mode (p i o). :name "one" p 1 []. ~~ p(1, [])
          p :- pi x y\\ [a x, b y] => c. ~~ (pi A\\ pi B\\ (a(A) & b(B) & true) => c) => p
          p :- pi x\\ sigma Y\\ q _. ~~ pi A\\ (pi B\\ sigma C\\ q(A(B))) => p
          p (a --> b --> c). ~~ p('-->'(a, '-->'(b, c)))
          namespace n { p :- p, q. } ~~ ('n.p', q) => 'n.p'
          shorten n.{ q }. p :- q. ~~ 'n.q' => p
          :if "DEBUG" p. closed a. ~~ closed(a)
          type f int -> int. type f string -> int. p (f 1) (f ""). ~~ p(f(1), f(""))
          """)
  void translatesElpi(String text, String formula) throws Exception {
    assertEquals(List.of(formula), clauses("m.elpi", text));
  }

  @Test
  void aPredicateWithTheNameOfAFunctionIsRefusedLikeAnyOther() {
    assertEquals(
        "m.elpi:1:21: input or output (print) is outside the logic; the goal reaches it through ///2",
        error("m.elpi", "div a b. div a c :- print x.", "div a c"));
  }

  @Test
  void aTermEvaluatesOnlyByTheFunctionsOfTheLanguage() throws Exception {
    Terms terms = read("m.elpi", "a.", "a").problem().terms();
    Term[] arguments = {terms.integer(4), terms.integer(6)};
    assertEquals(terms.integer(4), Evaluation.of(terms.apply("min", arguments)).value());
    assertNull(Evaluation.of(terms.apply("gcd", arguments)).value());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~~ ",
      textBlock =
          """
          p :- a, !. ~~ 9 ~~ the cut (!)
          p :- not a a. ~~ 6 ~~ negation of anything but one goal (not)
          p :- print a. ~~ 6 ~~ input or output (print)
          p :- sigma P\\ P a. ~~ 15 ~~ quantification over predicates (the variable P)
          p :- q (a, a). ~~ 10 ~~ a formula as an argument (`,`)
          p :- (a ; a) => a. ~~ 9 ~~ a clause or an assumption with `;` as head
          p :- X is 1 / 2. ~~ 13 ~~ the arithmetic function //2
          p :- X is rem 7 2. ~~ 11 ~~ the arithmetic function rem/2
          p :- 7 mod 2 = rem 7 2. ~~ 16 ~~ using both `mod` and `rem` outside arithmetic
          p :- q (1 + 2), q (1 i+ 2). ~~ 22 ~~ using both `+` and `i+` outside arithmetic
          p :- q 1.5. ~~ 8 ~~ the real number 1.5
          p :- q {r, r}. ~~ 8 ~~ spilling ({...})
          p :- q @m. ~~ 8 ~~ the macro @m
          p :- std.take a a a. ~~ 6 ~~ ELPI's library (std.take)
          """)
  void refusesOnlyWhatTheGoalReaches(String impure, int column, String construct) throws Exception {
    String text = "a. top :- a ; p.\n" + impure;
    assertEquals(2, read("m.elpi", text, "a").problem().clauses().size());
    assertEquals(
        "m.elpi:2:%d: %s is outside the logic; the goal reaches it through p/0"
            .formatted(column, construct),
        error("m.elpi", text, "top"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~~ ",
      textBlock =
          """
          p 1. ~~ 3: type error: 1 has the type int, but tm is expected
          p s. ~~ 3: type error: s has the type tm -> tm, but tm is expected
          p z z. ~~ 5: type error: p has the type tm -> o, so this argument is one too many
          p (abs F) :- p F. ~~ 16: type error: F has the type tm -> tm, but tm is expected
          mem z [1]. ~~ 8: type error: 1 has the type int, but tm is expected
          mem X X. ~~ 7: type error: X has the type A, but list A is expected
          p (X : int). ~~ 4: type error: X has the type int, but tm is expected
          type q list -> o. ~~ 8: the type list takes 1 argument, not 0
          type z int. ~~ 6: z already has the type tm, from m.mod:1:20
          typeabbrev t list t. type q t. ~~ 12: the abbreviation t is defined by itself
          p (z. ~~ 5: syntax error: expected `)`, found `.`
          p z :- z = z = z. ~~ 14: syntax error: the operator `=` needs brackets
          X :- p z. ~~ 1: the head of a clause must begin with a predicate
          accumulate m. ~~ 12: the module m accumulates itself
          accumulate gone. ~~ 12: there is no file gone.mod beside this one
          """)
  void locatesErrors(String text, String message) {
    assertEquals("m.mod:2:" + message, error("m.mod", TYPES + text, "true"));
  }

  @Test
  void infersPolymorphicTypes() throws Exception {
    String text = TYPES + "typeabbrev (rel A) A -> A -> o. type eq rel A. eq X X.";
    assertEquals(1, read("m.mod", text, "mem 1 [1], mem z [z], eq s s").problem().goals().size());
    assertEquals(
        "goal:1:6: type error: 1 has the type int, but tm is expected",
        error("m.mod", text, "eq z 1"));
    assertTrue(error("m.mod", text + " eq (X : int) Y.", "eq z z").contains("by the type of"));
  }

  @Test
  void keepsLocalConstantsApart() throws Exception {
    write("a.sig", "sig a. type a o.");
    write("a.mod", "module a. type key o. a :- key.");
    write("b.mod", "module b. local key. b :- key. key.");
    write("m.sig", "sig m. type top o.");
    assertEquals(
        List.of("'a:key' => a", "'b:key' => b", "'b:key'", "(a, key) => top"),
        clauses("m.mod", "module m. accumulate a, b. type key o. top :- a, key."));
  }

  @Test
  void readsAnyLettersAndExtensionsInCapitals() throws Exception {
    write("M.SIG", "sig m. type zoe\u0308, 𝑝 o.");
    assertEquals(
        List.of("'𝑝' => 'zoe\u0308'"), clauses("M.MOD", "module m. zoe\u0308 :- 𝑝. end."));
    assertTrue(error("M.MOD", "𝑝 1.", "true").contains("type error"));
  }

  @Test
  void aModuleHidesWhatItAccumulates() throws Exception {
    write("base.sig", "sig base. type flag, test o.");
    write("base.mod", "module base. test :- flag.");
    for (String name : List.of("a", "b")) {
      write(name + ".sig", "sig " + name + ".");
      write(name + ".mod", "accumulate base." + (name.equals("a") ? " flag." : ""));
    }
    assertEquals(
        List.of("'a:flag' => 'a:test'", "'a:flag'", "'b:flag' => 'b:test'"),
        clauses("m.mod", "accumulate a, b."));
  }

  @Test
  void splitsGoalsAtFullStopsOrLines() throws Exception {
    for (String text : List.of("?- p _ X\np z\n  Y", "p _ X. p z\nY.")) {
      List<Goal> goals = read("m.mod", "p z z.", text).problem().goals();
      assertEquals(
          List.of("sigma A\\ sigma B\\ p(B, A)[X]", "sigma A\\ p(z, A)[Y]"),
          goals.stream().map(goal -> goal.formula().toString() + goal.variables()).toList());
    }
  }

  @Test
  void knowsAssumedPredicates() throws Exception {
    String text = "proves :- name a => name a.";
    assertEquals(1, read("m.elpi", text, "proves").problem().clauses().size());
    assertEquals(
        "goal:1:1: unknown predicate prove/0; did you mean proves/0?",
        error("m.elpi", text, "prove"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~~ ",
      textBlock =
          """
          t (abs (x1\\ abs (x2\\ app x2 x1)))
          t (xx1\\ f xx1 x1)
          t [a, (x1\\ x1) | b] nil "a\\n" -1
          t (1 - (2 - 3) * ~ 4 div 5)
          t ((a to b) to c to f d) (to)
          """)
  void whatIsWrittenReadsBack(String atom) throws Exception {
    Program program = read("m.mod", "infixr to 5. " + atom + ".", "true");
    Term fact = program.problem().clauses().get(0);
    assertEquals(atom, program.print(fact));
    assertEquals(Optional.of(fact), program.parseAtom(atom));
    assertEquals(Optional.empty(), program.parseAtom("t X"));
  }

  @Test
  void deepInputNeedsNoStack() throws Exception {
    int size = 30_000;
    String list = "mem z [" + "z, ".repeat(size) + "z]";
    String nested = "p " + "(s ".repeat(size) + "z" + ")".repeat(size);
    String rule = "p z :- " + "pi x\\ p x => ".repeat(size) + "p z.";
    String type = "type q " + "tm -> ".repeat(size) + "o.";
    Program program = read("m.mod", TYPES + type + list + ". " + nested + ". " + rule, "p z");
    assertEquals(list, program.print(program.problem().clauses().get(0)));
    assertEquals(nested, program.print(program.problem().clauses().get(1)));
  }

  @Test
  void damagedTextGivesOnlyLocatedErrors() throws Exception {
    String[] pieces =
        """
        :- => <= . . , ; & | ( ( ) ) [ ] { } " \\ : :: -> 1 2.5 - ~ = is X _ x p nil pi sigma ! true
        type kind typeabbrev pred mode infixl prefix local namespace shorten é %
        """
            .split("\\s");
    String[] valid =
        """
        kind t type . typeabbrev u t -> t . type f u . pred p i : t . infixl g 5 . namespace n { q . }
        p ( f X ) :- pi x \\ [ p x , q ] => p ( F x : t ) , 1 < ~ 2 .
        """
            .split("\\s");
    Random random = new Random(1);
    int accepted = 0;
    for (int i = 0; i < 1500; i++) {
      String[] words = valid.clone();
      for (int edits = random.nextInt(3); edits >= 0; edits--) {
        words[random.nextInt(words.length)] = pieces[random.nextInt(pieces.length)];
      }
      try {
        read(i % 2 == 0 ? "m.elpi" : "m.mod", String.join(" ", words), "p X");
        accepted++;
      } catch (InputException error) {
        assertTrue(error.place().line() > 0, error.getMessage());
      }
    }
    assertTrue(accepted > 0);
  }
}
