package ljf.core;

/** The job stopped without an answer: at a limit, at a built-in with no value, or on request. */
public final class Undecided extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** With the reason, as the user reads it. */
  public Undecided(String reason) {
    super(reason, null, false, false);
  }
}
