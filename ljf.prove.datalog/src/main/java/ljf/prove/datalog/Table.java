package ljf.prove.datalog;

/**
 * Tuples of ints, numbered in the order in which they came. A tuple is passed where it lies: its
 * column {@code i} is {@code values[base + at[i]]}.
 *
 * <p>Layout: {@code cells} holds the rows one after another, each followed by the link of its hash
 * chain, and {@code chains} holds the first link of each chain. A link is a row plus one. Rows are
 * chained only when something is looked up, so a table that is only scanned has no hash. The hash
 * keeps runs of neighbouring ids together, since facts are mostly met in the order of their terms.
 */
final class Table {
  private static final int RUN_BITS = 8;
  private static final int MAX_CHAINS = 1 << 30;

  private final int arity;
  private final int[] columns;
  private int[] cells = Ints.NONE;
  private int[] chains = Ints.NONE;
  private int size;
  private int chained;

  Table(int arity) {
    this.arity = arity;
    this.columns = Ints.range(arity);
  }

  int size() {
    return size;
  }

  /** Every column, in order. */
  int[] columns() {
    return columns;
  }

  /** The array that holds the rows so far, each from its {@link #base}. */
  int[] cells() {
    return cells;
  }

  int base(int row) {
    return row * (arity + 1);
  }

  /** Makes room for this many rows in all. */
  void reserve(int rows) {
    cells = Ints.atLeast(cells, (long) rows * (arity + 1));
  }

  /** The row of a tuple, or -1. */
  int find(int[] values, int base, int[] at) {
    if (size == 0) {
      return -1;
    }
    if (chained < size) {
      chain();
    }
    int link = chains[hash(values, base, at) & (chains.length - 1)];
    while (link != 0) {
      int start = base(link - 1);
      int column = 0;
      while (column < arity && cells[start + column] == values[base + at[column]]) {
        column++;
      }
      if (column == arity) {
        break;
      }
      link = cells[start + arity];
    }
    return link - 1;
  }

  /** Adds a tuple, even if it is there, and returns its row. */
  int append(int[] values, int base, int[] at) {
    reserve(size + 1);
    int start = base(size);
    for (int column = 0; column < arity; column++) {
      cells[start + column] = values[base + at[column]];
    }
    return size++;
  }

  /** The row of a tuple, which is added if it is new. */
  int intern(int[] values, int base, int[] at) {
    int row = find(values, base, at);
    return row >= 0 ? row : append(values, base, at);
  }

  private void chain() {
    if (size > chains.length / 2 && chains.length < MAX_CHAINS) {
      int room = cells.length / (arity + 1);
      chains = new int[(int) Math.min(MAX_CHAINS, 4L * Integer.highestOneBit(room))];
      chained = 0;
    }
    while (chained < size) {
      int start = base(chained);
      int chain = hash(cells, start, columns) & (chains.length - 1);
      cells[start + arity] = chains[chain];
      chains[chain] = ++chained;
    }
  }

  private static int hash(int[] values, int base, int[] at) {
    int hash = 0;
    for (int position : at) {
      hash = hash * 0x9E3779B1 + values[base + position];
    }
    return hash + (int) ((hash >>> RUN_BITS) * 0x9E3779B97F4A7C15L >>> Integer.SIZE);
  }
}
