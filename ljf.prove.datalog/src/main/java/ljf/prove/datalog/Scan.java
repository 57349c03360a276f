package ljf.prove.datalog;

import java.util.BitSet;
import ljf.core.Budget;
import org.jspecify.annotations.Nullable;

/** Goes through the rows of an atom that agree with what is bound, once {@link #locate} has run. */
final class Scan implements Step {
  private final Join join;
  private final int literal;
  private final Facts facts;
  private final Match match;
  private final Progress after;
  private final Budget budget;

  /** Whether the head is bound already, so that one way to derive it is enough. */
  private final boolean once;

  /** The index on the bound columns, if there are any, and the registers of its key. */
  private final @Nullable Index index;

  private final int[] key;
  private final @Nullable Sieve sieve;
  private @Nullable Step next;
  private int group;

  Scan(Join join, int literal, Progress before) {
    Atom atom = join.atom(literal);
    BitSet bound = before.bound();
    int[] columns = Ints.of(atom.boundColumns(bound));
    this.join = join;
    this.literal = literal;
    this.facts = atom.predicate().facts();
    this.match = new Match(join, literal, bound);
    this.after = before.after(literal, atom);
    this.budget = join.engine.budget;
    this.once = join.rule.head().isBound(bound);
    this.index = columns.length == 0 ? null : facts.index(columns);
    this.key = Ints.select(join.arguments(literal), columns);
    this.sieve = Sieve.of(join, atom, bound);
  }

  /** Finds the rows for the values in the registers, and returns how many there are at most. */
  int locate() {
    if (index == null) {
      return facts.done;
    }
    group = index.group(join.registers, key);
    return group < 0 ? 0 : index.length(group);
  }

  @Override
  public boolean run() {
    if (next == null) {
      next = join.plan(after);
    }
    int done = facts.done;
    if (index == null) {
      for (int row = 0; row < done; row++) {
        if (visit(row, next)) {
          return true;
        }
      }
    } else if (sieve != null && sieve.pays(index.length(group))) {
      sieve.run(literal, group, next);
    } else {
      int[] rows = index.rows();
      int end = index.start(group) + index.length(group);
      for (int i = index.start(group); i < end && rows[i] < done; i++) {
        if (visit(rows[i], next)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean visit(int row, Step rest) {
    budget.tick();
    return match.bind(row) && rest.run() && once;
  }
}
