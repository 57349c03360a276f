package ljf.check;

import ljf.core.Rejection;

/** One checker accepts a proof that another rejects, so one of them has a bug. */
public final class Disagreement extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String accepting;
  private final String rejecting;

  /** With the names of the two checkers, and the reason that the second gives. */
  public Disagreement(String accepting, String rejecting, Rejection rejection) {
    super(
        "the checkers disagree: %s accepts the proof, but %s rejects it (%s)"
            .formatted(accepting, rejecting, rejection.getMessage()),
        rejection);
    this.accepting = accepting;
    this.rejecting = rejecting;
  }

  /** The name of the checker that accepts. */
  public String accepting() {
    return accepting;
  }

  /** The name of the checker that rejects. */
  public String rejecting() {
    return rejecting;
  }
}
