package ljf.check.leaf;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import ljf.unify.Unifier;
import org.jspecify.annotations.Nullable;

/** The choice points of a depth-first search over immutable states. A null state has failed. */
final class Backtracker<S> {
  private record Choice<S, T>(
      int mark, Supplier<@Nullable T> options, Function<T, @Nullable S> attempt) {}

  private final Unifier unifier;
  private final Runnable step;
  private final Deque<Choice<S, ?>> choices = new ArrayDeque<>(4);

  /** {@code step} is called for each option that is tried. */
  Backtracker(Unifier unifier, Runnable step) {
    this.unifier = unifier;
    this.step = step;
  }

  /**
   * Leaves options, which end with null, for {@link #retry} to attempt from the present bindings.
   */
  <T> void offer(Supplier<@Nullable T> options, Function<T, @Nullable S> attempt) {
    choices.push(new Choice<>(unifier.mark(), options, attempt));
  }

  /** The same, for options that are at hand. */
  <T> void offerEach(List<T> options, Function<T, @Nullable S> attempt) {
    Iterator<T> rest = options.iterator();
    offer(() -> rest.hasNext() ? rest.next() : null, attempt);
  }

  /** The state of the next option that applies, latest offer first, or null if there is none. */
  @Nullable S retry() {
    S state = null;
    while (state == null && !choices.isEmpty()) {
      step.run();
      state = attemptNext(choices.peek());
    }
    return state;
  }

  private <T> @Nullable S attemptNext(Choice<S, T> choice) {
    unifier.undo(choice.mark());
    T option = choice.options().get();
    if (option == null) {
      choices.pop();
      return null;
    }
    return choice.attempt().apply(option);
  }
}
