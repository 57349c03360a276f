package ljf.read.lprolog;

import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import ljf.core.Budget;
import ljf.core.Problem;
import ljf.core.Term;
import ljf.io.InputException;
import ljf.io.Place;
import ljf.io.Program;
import ljf.io.Source;

/** A program that has been read, with the scope in which its goals are written. */
record LambdaProgram(
    Problem problem, List<Origin> origins, Scope scope, Signature signature, boolean isElpi)
    implements Program {
  /** Where a clause begins. */
  record Origin(Source source, int offset) {}

  @Override
  public Place place(int clause) {
    return origins.get(clause).source.place(origins.get(clause).offset);
  }

  @Override
  public String print(Term term) {
    return new Writer(scope, isElpi).write(term);
  }

  @Override
  public String printAnswer(Term term) {
    return new Writer(scope, isElpi).withVariables().write(term);
  }

  @Override
  public boolean isHelper(Term atom) {
    return atom.isAtom() && atom.head().name().startsWith(Translation.HELPER);
  }

  @Override
  public Optional<Term> parseAtom(String text) {
    try {
      Lexer lexer = new Lexer(Source.of("atom", text), isElpi);
      Budget budget = new Budget(problem.terms().limits());
      Sentence sentence = Parser.parse(lexer, scope, Parser.Mode.TERM, budget);
      lexer.accept('.');
      Term formula =
          new Translation(problem.terms(), signature, sentence, () -> 0, new HashMap<>()).clause();
      boolean isAll = lexer.peek().sort() == Token.Sort.EOF;
      return isAll && formula.isAtom() ? Optional.of(formula) : Optional.empty();
    } catch (InputException | Refusal noAtom) {
      return Optional.empty();
    }
  }
}
