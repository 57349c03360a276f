package ljf.core.model;

/** Goes on once if a reader has any match, with the least level among its matches. */
final class Once extends Step {
  /** Above every level that a row can have. */
  private static final long NO_MATCH = Long.MAX_VALUE;

  private final Step reader;
  private int floor;
  private long least;

  Once(Step reader) {
    this.reader = reader;
    reader.next =
        new Step() {
          @Override
          public boolean run(int[] registers, int level) {
            least = Math.min(least, level);
            return level == floor;
          }
        };
  }

  @Override
  public boolean run(int[] registers, int level) {
    floor = level;
    least = NO_MATCH;
    reader.run(registers, level);
    return least != NO_MATCH && next.run(registers, (int) least);
  }
}
