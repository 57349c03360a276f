package ljf.shell;

import java.util.List;

/** One command. It serves both {@code ljf NAME} and {@code ljf:NAME} in Gogo. */
interface Command {
  /** What the user types. */
  String name();

  /** One sentence for the help. */
  String summary();

  /** Its own options. Those of {@link Job#OPTIONS} are added to them. */
  List<Option> options();

  /**
   * Does the work, and fills in {@link Job#report}.
   *
   * @throws Exception of a kind that {@link Commands} turns into a verdict or an error
   */
  void run(Job job) throws Exception;
}
