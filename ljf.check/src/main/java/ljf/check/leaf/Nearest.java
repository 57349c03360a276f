package ljf.check.leaf;

import java.util.function.Supplier;
import ljf.core.Rejection;
import ljf.core.Rejection.Reason;
import ljf.core.Term;

/** The failure of the decision that got furthest. */
final class Nearest {
  private Rejection rejection;
  private int progress = -1;

  Nearest(Term goal) {
    this.rejection = new Rejection(Reason.NO_COMPLETION, goal);
  }

  void note(State state, Reason reason, Supplier<Term> offender) {
    if (state.progress() > progress) {
      progress = state.progress();
      rejection = new Rejection(reason, offender.get()).by(state.focus());
    }
  }

  Rejection rejection() {
    return rejection;
  }
}
