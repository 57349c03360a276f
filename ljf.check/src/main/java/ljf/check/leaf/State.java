package ljf.check.leaf;

import java.util.List;
import ljf.core.Decision.Side;
import ljf.core.Term;
import ljf.unify.Closure;
import ljf.unify.Value;
import org.jspecify.annotations.Nullable;

/**
 * A decision that is partly found.
 *
 * @param focus the clause of D_l, or null for D_r
 * @param todo what is left of the bipole, next first
 * @param atoms the atoms that must be lemmas and are not yet looked up, latest first
 * @param choices the witnesses and sides so far
 * @param children how many children have met their borders
 * @param progress how many atoms, built-ins and children are met
 */
record State(
    @Nullable Term focus,
    @Nullable Chain<Task> todo,
    @Nullable Chain<Closure> atoms,
    @Nullable Chain<Task> choices,
    int children,
    int progress) {
  /** A part of a bipole. */
  sealed interface Task {}

  /** The witness of ∀_l or ∃_r. */
  record Witness(Value value) implements Task {}

  /** The side of ∧−_l or ∨_r. */
  record Turn(Side side) implements Task {}

  /** {@code [Γ] –formula→}. */
  record Focus(Closure formula) implements Task {}

  /** {@code [Γ, stored], Θ ⟶ right}, with the number of eigenvariables made on the way. */
  record Sequent(
      @Nullable Chain<Closure> stored, @Nullable Chain<Closure> theta, Closure right, int made)
      implements Task {}

  /** Atoms to look up before all else, in the order of the clause. */
  record Lookup(Chain<Closure> atoms) implements Task {}

  static State start(@Nullable Term focus, List<Task> tasks) {
    return new State(focus, Chain.of(tasks, null), null, null, 0, 0);
  }

  State with(@Nullable Chain<Task> tasks) {
    return new State(focus, tasks, atoms, choices, children, progress);
  }

  /** With these to do next. */
  State then(Task... tasks) {
    return with(Chain.of(List.of(tasks), todo));
  }

  State choosing(Task choice) {
    return new State(focus, todo, atoms, new Chain<>(choice, choices), children, progress);
  }

  State needing(Closure atom) {
    return new State(focus, todo, new Chain<>(atom, atoms), choices, children, progress);
  }

  /** With its atoms to be looked up next. */
  State lookingUp() {
    Chain<Closure> inOrder = Chain.of(Chain.oldestFirst(atoms), null);
    Chain<Task> tasks = inOrder == null ? todo : new Chain<>(new Lookup(inOrder), todo);
    return new State(focus, tasks, null, choices, children, progress);
  }

  /** With one more condition met, which is {@code child} children. */
  State met(int child) {
    return new State(focus, todo, atoms, choices, children + child, progress + 1);
  }
}
