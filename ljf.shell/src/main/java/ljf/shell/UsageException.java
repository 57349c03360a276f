package ljf.shell;

/** The command line asks for something that cannot be done. */
final class UsageException extends Exception {
  private static final long serialVersionUID = 1L;

  UsageException(String problem) {
    super(problem, null, false, false);
  }
}
