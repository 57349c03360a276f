package ljf.prove.datalog.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import ljf.core.model.Rows;
import ljf.core.model.Source;
import ljf.core.model.Step;
import ljf.core.model.Tuples;
import ljf.core.model.Work;
import ljf.core.view.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A relation of the stratum that is being computed. During a round, joins read only the rows of
 * earlier rounds, and each thread puts the new ones aside.
 */
final class Growing implements Source {
  /** A round of this many rows is kept as it is. Smaller ones are gathered until they have. */
  private static final int PIECE = 1 << 10;

  /** About so many rows are sorted at a time, which the processor's cache can hold. */
  private static final long BATCH = 1 << 17;

  final Predicate predicate;

  /** The rows that the last round has added. */
  Rows latest;

  private final int arity;
  private final Members seen = new Members();
  private final Tuples[] fresh;
  private final List<Rows> log = new ArrayList<>();
  private final Tuples gathered;
  private final BitSet[] values;
  private final Map<BitSet, Buckets> indexes = new HashMap<>();
  private @Nullable Members settled;

  /** What adds a row to each index. */
  private final List<Consumer<int[]>> filers = new ArrayList<>();

  private long size;

  Growing(Predicate predicate, int threads) {
    this.predicate = predicate;
    this.arity = predicate.arity();
    this.fresh = new Tuples[threads];
    Arrays.setAll(fresh, i -> new Tuples(arity));
    this.values = new BitSet[arity];
    Arrays.setAll(values, i -> new BitSet());
    this.latest = fresh[0].rows();
    this.gathered = new Tuples(arity);
  }

  long size() {
    return size;
  }

  Planner.Shape shape() {
    return new Planner.Shape(
        size, Arrays.stream(values).mapToInt(BitSet::cardinality).toArray(), this::isIndexed, true);
  }

  private boolean isIndexed(BitSet given) {
    return given.cardinality() == arity ? settled != null : indexes.containsKey(given);
  }

  /**
   * The step that takes the head of each match.
   *
   * @param level gives the level of each new row
   * @param atOnce whether joins see a new row at once; only one thread may then run
   */
  Step taker(int[] at, int thread, IntSupplier level, boolean atOnce) {
    Members.Cursor cursor = seen.new Cursor(at);
    Tuples own = fresh[thread];
    return new Step() {
      @Override
      public boolean run(int[] registers, int ignored) {
        if (cursor.add(registers)) {
          own.add(registers, at, level.getAsInt());
          if (atOnce) {
            int[] tuple = Arrays.stream(at).map(register -> registers[register]).toArray();
            filers.forEach(filer -> filer.accept(tuple));
          }
        }
        return false;
      }
    };
  }

  /** Ends a round, and tells whether it has added a row. */
  boolean advance(boolean filed) {
    for (int i = 1; i < fresh.length; i++) {
      fresh[0].drain(fresh[i]);
    }
    Rows rows = fresh[0].rows();
    latest = rows;
    size += rows.size();

    Rows.each(
        1 + (filed ? 0 : filers.size()),
        rows.size(),
        job -> {
          if (job == 0) {
            record(rows);
          } else {
            file(rows.size(), rows::cell, filers.get(job - 1));
          }
        });
    return rows.size() > 0;
  }

  private void record(Rows rows) {
    if (rows.size() >= PIECE) {
      log.add(rows);
    } else {
      gathered.add(rows, 0, rows.size());
    }
    if (gathered.size() >= PIECE) {
      log.add(gathered.rows());
    }
    for (int column = 0; column < arity; column++) {
      BitSet known = values[column];
      for (int row = 0; row < rows.size(); row++) {
        if (!known.get(rows.cell(row, column))) {
          known.set(rows.cell(row, column));
        }
      }
    }
  }

  private void file(int rows, IntBinaryOperator cells, Consumer<int[]> filer) {
    int[] tuple = new int[arity];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < arity; column++) {
        tuple[column] = cells.applyAsInt(row, column);
      }
      filer.accept(tuple);
    }
  }

  private void index(Consumer<int[]> filer) {
    log.forEach(piece -> file(piece.size(), piece::cell, filer));
    file(gathered.size(), gathered::cell, filer);
    filers.add(filer);
  }

  @Override
  public synchronized Step reader(int[] at, BitSet given, Share share, Work work) {
    if (given.cardinality() < arity) {
      Buckets index = indexes.get(given);
      if (index == null) {
        index = new Buckets(given, arity);
        indexes.put(given, index);
        index(index::add);
      }
      return index.reader(at, share, work);
    }
    if (settled == null) {
      settled = new Members();
      index(settled.new Cursor(IntStream.range(0, arity).toArray())::add);
    }
    Members.Cursor cursor = settled.new Cursor(at);
    return new Step() {
      @Override
      public boolean run(int[] registers, int level) {
        return cursor.contains(registers) && next.run(registers, level);
      }
    };
  }

  /** The source of the rows of the last round, whichever that is when it is read. */
  Source news() {
    return (at, given, share, work) ->
        new Step() {
          private @Nullable Rows read;
          private Step reader = Step.STOP;

          @Override
          public boolean run(int[] registers, int level) {
            if (read != latest) {
              read = latest;
              reader = Source.of(latest, false).reader(at, given, share, work);
              reader.next = next;
            }
            return reader.run(registers, level);
          }
        };
  }

  /** All its rows. Each piece of the log is sorted, so they are merged by their first cells. */
  Rows finish() {
    log.add(gathered.rows());
    if (log.size() == 1) {
      return log.get(0);
    }
    Tuples all = new Tuples(arity);
    all.reserve(Math.toIntExact(size));
    Tuples batch = new Tuples(arity);
    int[] firsts = values[0].stream().toArray();
    int stride = (int) Math.max(1, Math.min(firsts.length, firsts.length * BATCH / size));
    int[] merged = new int[log.size()];
    for (int i = 0; i < firsts.length; i += stride) {
      int last = firsts[Math.min(i + stride, firsts.length) - 1];
      for (int p = 0; p < merged.length; p++) {
        Rows piece = log.get(p);
        int from = merged[p];
        while (merged[p] < piece.size() && piece.cell(merged[p], 0) <= last) {
          merged[p]++;
        }
        batch.add(piece, from, merged[p]);
      }
      Rows sorted = batch.rows();
      all.add(sorted, 0, sorted.size());
    }
    log.clear();
    return all.rows();
  }
}
