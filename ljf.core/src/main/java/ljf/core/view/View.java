package ljf.core.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ljf.core.Goal;
import ljf.core.Term;
import org.jspecify.annotations.Nullable;

/**
 * The clauses of a program, by predicate. {@link ljf.core.Problem#view} makes it once for each
 * program, whatever the goals. Thread-safe.
 */
public final class View {
  private final List<Predicate> predicates = new ArrayList<>();
  private final List<Rule> releasing = new ArrayList<>();

  /** By the id of the symbol. */
  private @Nullable Predicate[] bySymbol = {};

  /** Whether some rule has a premise that is or may hold a negation or an aggregate. */
  private boolean mayAsk;

  /** The view of these clauses. */
  public View(List<Term> clauses) {
    Predicate last = null;
    for (Term clause : clauses) {
      if (clause.isAtom()) {
        if (last == null || last.symbol() != clause.head() || last.arity() != clause.arity()) {
          last = predicate(clause);
        }
        last.add(clause);
        continue;
      }
      for (Rule rule : Rule.ofClause(clause)) {
        for (Premise.Literal literal : rule.literals()) {
          mayAsk |= literal instanceof Premise.Nested || Query.isQuery(literal.formula());
        }
        if (rule.head().isAtom()) {
          predicate(rule.head()).add(rule);
        } else {
          releasing.add(rule);
        }
      }
    }
  }

  /** The predicate of an atom. One that the program does not define has no clauses. */
  public Predicate predicate(Term atom) {
    return predicate(atom.head(), atom.arity());
  }

  /** The predicate with this symbol and arity. */
  public synchronized Predicate predicate(Term symbol, int arity) {
    if (symbol.id() >= bySymbol.length) {
      bySymbol = Arrays.copyOf(bySymbol, symbol.id() + 1 + bySymbol.length);
    }
    Predicate first = bySymbol[symbol.id()];
    Predicate found = first;
    while (found != null && found.arity() != arity) {
      found = found.homonym;
    }
    if (found == null) {
      found = new Predicate(symbol, arity, predicates.size(), first);
      bySymbol[symbol.id()] = found;
      predicates.add(found);
    }
    return found;
  }

  /** The predicates that have a clause, and any others that were asked for, by their ids. */
  public synchronized List<Predicate> predicates() {
    return List.copyOf(predicates);
  }

  /** Whether a proof of one of these goals may meet a negation or an aggregate. */
  public boolean reachesQuery(List<Goal> goals) {
    List<Rule> todo = new ArrayList<>(releasing);
    goals.forEach(goal -> todo.add(Rule.ofGoal(goal.formula())));
    Set<Predicate> seen = new HashSet<>();
    List<Term> atoms = new ArrayList<>();
    while (!todo.isEmpty()) {
      for (Premise.Literal literal : todo.remove(todo.size() - 1).literals()) {
        if (literal instanceof Premise.Nested) {
          Parts.atoms(literal.formula(), (atom, assumed) -> atoms.add(atom));
        } else if (literal.formula().isAtom()) {
          atoms.add(literal.formula());
        }
      }
      for (Term atom : atoms) {
        if (Query.isQuery(atom)) {
          return true;
        } else if (mayAsk && seen.add(predicate(atom))) {
          todo.addAll(predicate(atom).rules());
        }
      }
      atoms.clear();
    }
    return false;
  }

  /** The rules whose head is no atom. They end in R_l, so they may serve any goal. */
  public List<Rule> releasing() {
    return releasing;
  }
}
