package ljf.check.leaf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import ljf.core.Budget;
import ljf.core.Decision.Side;
import ljf.core.Kind;
import ljf.core.Limit;
import ljf.core.Term;
import org.jspecify.annotations.Nullable;

/** What a search can use, in indexes that are built when first needed. Thread-safe. */
final class Catalog {
  /** One way through a clause under left focus: a side at each ∧−, and the formula it ends in. */
  record Rule(Term clause, @Nullable Chain<Side> sides, Term end) {}

  /** The rules that end in an atom, and the others, which may close any goal by R_l. */
  record Rules(Index<Rule> byHead, List<Rule> releasing) {}

  private final Outline outline;
  private volatile @Nullable Index<Term> lemmas;
  private volatile @Nullable Index<Term> facts;
  private volatile @Nullable Rules rules;

  Catalog(Outline outline) {
    this.outline = outline;
  }

  /** The tabled atoms. */
  Index<Term> lemmas() {
    Index<Term> built = lemmas;
    return built == null ? buildLemmas() : built;
  }

  /** The atoms among the clauses and the hypotheses. */
  Index<Term> facts() {
    Index<Term> built = facts;
    return built == null ? buildFacts() : built;
  }

  /** The other clauses and hypotheses. */
  Rules rules(Budget budget) {
    Rules built = rules;
    return built == null ? buildRules(budget) : built;
  }

  private synchronized Index<Term> buildLemmas() {
    if (lemmas == null) {
      Index<Term> index = new Index<>();
      outline.forEachLemma((atom, start) -> index.add(atom, atom, start));
      lemmas = index;
    }
    return lemmas;
  }

  private synchronized Index<Term> buildFacts() {
    if (facts == null) {
      Index<Term> index = new Index<>();
      outline.forEachAssumption(
          (formula, start) -> {
            if (formula.isAtom()) {
              index.add(formula, formula, start);
            }
          });
      facts = index;
    }
    return facts;
  }

  private synchronized Rules buildRules(Budget budget) {
    if (rules == null) {
      Rules all = new Rules(new Index<>(), new ArrayList<>());
      outline.forEachAssumption(
          (formula, start) -> {
            if (formula.hasNegativeConnective()) {
              addRules(formula, start, all, budget);
            }
          });
      rules = all;
    }
    return rules;
  }

  private static void addRules(Term clause, int start, Rules all, Budget budget) {
    Deque<Rule> todo = new ArrayDeque<>(2);
    todo.push(new Rule(clause, null, clause));
    for (long count = 0; !todo.isEmpty(); count++) {
      budget.tick();
      budget.limits().require(Limit.RULES, count);
      Rule rule = todo.pop();
      Term end = rule.end();
      if (end.kind() == Kind.AND_NEG) {
        todo.push(new Rule(clause, new Chain<>(Side.FIRST, rule.sides()), end.left()));
        todo.push(new Rule(clause, new Chain<>(Side.SECOND, rule.sides()), end.right()));
      } else if (end.hasNegativeConnective()) {
        todo.push(new Rule(clause, rule.sides(), end.part(end.partCount() - 1)));
      } else if (end.isAtom()) {
        all.byHead().add(end, rule, start);
      } else {
        all.releasing().add(rule);
      }
    }
  }
}
