package ljf.prove.datalog;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ljf.core.Budget;
import ljf.core.Decision;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.tabling.Derivation;

/**
 * How each derived fact was first found, and the derivations of those that the goals rest on.
 *
 * <p>Layout: a justification is an offset into {@code log}, which has there the number of the rule,
 * the row of the fact, the row that each literal of the body matched, and the id of the value of
 * each variable. A justification cites only earlier ones, so one pass in order builds them all.
 */
final class Justifications {
  private static final int HEADER = 2;

  private final Terms terms;
  private final Budget budget;
  private final List<Rule> rules = new ArrayList<>();
  private final Map<Facts, Derivation[]> derivations = new HashMap<>();
  private int[] log = Ints.NONE;
  private int used;

  Justifications(Terms terms, Budget budget) {
    this.terms = terms;
    this.budget = budget;
  }

  /** Gives a rule the number by which justifications cite it. */
  int register(Rule rule) {
    rules.add(rule);
    return rules.size() - 1;
  }

  /** Records that a rule derived {@code row}, and returns the justification. */
  int add(int number, int row, int[] rows, int[] registers) {
    Rule rule = rules.get(number);
    int literals = rule.body().size();
    int start = used;
    log = Ints.atLeast(log, (long) start + HEADER + literals + rule.variables());
    log[used++] = number;
    log[used++] = row;
    for (int i = 0; i < literals; i++) {
      log[used++] = rows[i];
    }
    for (int i = 0; i < rule.variables(); i++) {
      log[used++] = registers[i];
    }
    return start;
  }

  /** A derivation for each answer to each goal. */
  List<Derivation> derive(List<Predicate> goals) {
    BitSet needed = needed(goals);
    for (int at = needed.nextSetBit(0); at >= 0; at = needed.nextSetBit(at + 1)) {
      budget.tick();
      build(at);
    }
    List<Derivation> answers = new ArrayList<>();
    for (Predicate goal : goals) {
      answers.addAll(List.of(derivations(goal.facts())));
    }
    return answers;
  }

  private BitSet needed(List<Predicate> goals) {
    BitSet needed = new BitSet(used);
    for (Predicate goal : goals) {
      for (int row = 0; row < goal.facts().table.size(); row++) {
        needed.set(goal.facts().origin(row));
      }
    }
    for (int at = needed.length() - 1; at >= 0; at = needed.previousSetBit(at - 1)) {
      List<Literal> body = rules.get(log[at]).body();
      for (int i = 0; i < body.size(); i++) {
        if (body.get(i) instanceof Atom atom && atom.predicate().isDerived()) {
          int origin = atom.predicate().facts().origin(log[at + HEADER + i]);
          if (origin >= 0) {
            needed.set(origin);
          }
        }
      }
    }
    return needed;
  }

  private void build(int at) {
    Rule rule = rules.get(log[at]);
    List<Literal> body = rule.body();
    Derivation[] premises = new Derivation[rule.premises()];
    for (int i = 0, next = 0; i < body.size(); i++) {
      if (body.get(i) instanceof Atom atom) {
        premises[next++] = premise(atom.predicate().facts(), log[at + HEADER + i]);
      }
    }
    Term[] witnesses = new Term[rule.variables()];
    for (int i = 0; i < witnesses.length; i++) {
      witnesses[i] = terms.get(log[at + HEADER + body.size() + i]);
    }
    derivations(rule.head().predicate().facts())[log[at + 1]] = apply(rule, witnesses, premises);
  }

  private Derivation apply(Rule rule, Term[] witnesses, Derivation[] premises) {
    Predicate predicate = rule.head().predicate();
    if (predicate.role == Predicate.Role.GOAL) {
      Decision right = new Decision(null, List.of(witnesses), rule.sides(), 0);
      Term goal = rule.source();
      return goal.isAtom() ? premises[0] : new Derivation(goal, right, List.of(premises));
    }
    Term[] arguments = new Term[predicate.arity];
    for (int i = 0; i < arguments.length; i++) {
      int argument = rule.head().arguments()[i];
      arguments[i] = argument >= 0 ? witnesses[argument] : terms.get(~argument);
    }
    Decision left = new Decision(rule.source(), List.of(witnesses), rule.sides(), 0);
    return new Derivation(terms.apply(predicate.symbol, arguments), left, List.of(premises));
  }

  /** The derivation of a row that is a given fact, or whose justification is built. */
  private Derivation premise(Facts facts, int row) {
    Derivation[] built = derivations(facts);
    if (built[row] == null) {
      built[row] = Derivation.fact(terms.get(~facts.origin(row)));
    }
    return built[row];
  }

  private Derivation[] derivations(Facts facts) {
    Derivation[] built = derivations.get(facts);
    if (built == null) {
      built = new Derivation[facts.table.size()];
      derivations.put(facts, built);
    }
    return built;
  }
}
