package ljf.core.model;

import java.util.Arrays;

/** Collects tuples for {@link Rows}. */
public final class Tuples {
  /** What a tuple that a join finds counts as, for the memory that it takes. */
  private static final int COST = 50;

  private final int[][] arrays;
  private int size;

  /** With no tuple yet. */
  public Tuples(int arity) {
    this.arrays = new int[arity + 1][4];
  }

  /** How many it has, repeats included. */
  public int size() {
    return size;
  }

  /** One cell of the tuple that was added as number {@code row}. */
  public int cell(int row, int column) {
    return arrays[column][row];
  }

  /** Adds the tuple that is in the registers {@code at}. */
  public void add(int[] registers, int[] at, int level) {
    reserve(1);
    for (int column = 0; column < at.length; column++) {
      arrays[column][size] = registers[at[column]];
    }
    arrays[at.length][size++] = level;
  }

  /** Adds a stretch of some rows. */
  public void add(Rows rows, int from, int to) {
    reserve(to - from);
    for (int i = 0; i < arrays.length; i++) {
      int[] cells = i < rows.arity() ? rows.columns[i] : rows.levels;
      System.arraycopy(cells, from, arrays[i], size, to - from);
    }
    size += to - from;
  }

  /** Takes over the tuples of another, which is then empty. */
  public void drain(Tuples other) {
    reserve(other.size);
    for (int i = 0; i < arrays.length; i++) {
      System.arraycopy(other.arrays[i], 0, arrays[i], size, other.size);
    }
    size += other.size;
    other.size = 0;
  }

  /** Makes room for so many more. */
  public void reserve(int more) {
    if (size + more > arrays[0].length) {
      int capacity = Math.max(Math.addExact(size, more), size + size / 2);
      Arrays.setAll(arrays, i -> Arrays.copyOf(arrays[i], capacity));
    }
  }

  /** The step that adds the tuple of each match. */
  Step taking(int[] at, Work work) {
    return new Step() {
      @Override
      public boolean run(int[] registers, int level) {
        work.add(COST);
        add(registers, at, 0);
        return false;
      }
    };
  }

  /** The tuples so far, after which it is empty. */
  public Rows rows() {
    boolean full = size == arrays[0].length;
    Rows rows = full ? Rows.owning(arrays.clone()) : Rows.of(arrays, size);
    if (full) {
      Arrays.fill(arrays, new int[0]);
    }
    size = 0;
    return rows;
  }
}
