package ljf.core.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import ljf.core.Budget;
import org.junit.jupiter.api.Test;

/** Rows and their readers against a sorted map, on dense ids and on sparse ones. */
class RowsTest {
  private final Random random = new Random(1);

  /** Each tuple, with the level of its first copy. */
  private final Map<int[], Integer> expected = new TreeMap<>(Arrays::compare);

  private int arity;
  private int stride;

  @Test
  void readersMeetJustTheRowsThatFit() {
    for (int round = 0; round < 200; round++) {
      arity = round % 4;
      stride = round % 3 == 0 ? 5000 : 1;
      Rows rows = fill(random.nextInt(round % 5 == 0 ? 3 : 150));
      assertEquals(expected.size(), rows.size());
      int row = 0;
      for (int[] tuple : expected.keySet()) {
        assertEquals(row++, rows.find(tuple));
      }
      for (long columns = 0; columns < 1 << arity; columns++) {
        read(rows, BitSet.valueOf(new long[] {columns}), 1 + round % 2 * 2);
      }
    }
  }

  private int[] tuple(int least, int bound) {
    return random.ints(arity, least, bound).map(cell -> cell * stride).toArray();
  }

  /** Some of the tuples come by way of another collector. */
  private Rows fill(int count) {
    expected.clear();
    int[] at = IntStream.range(0, arity).toArray();
    Tuples early = new Tuples(arity);
    Tuples late = new Tuples(arity);
    for (int level = 0; level < count; level++) {
      int[] tuple = tuple(2, 8);
      expected.putIfAbsent(tuple, level);
      (level < count / 2 ? early : late).add(tuple, at, level);
    }
    early.drain(late);
    assertEquals(List.of(count, 0), List.of(early.size(), late.size()));
    Rows rows = early.rows();
    late.add(rows, 0, rows.size() / 2);
    late.add(rows, rows.size() / 2, rows.size());
    return late.rows();
  }

  private void read(Rows rows, BitSet given, int parts) {
    int[] at = IntStream.range(0, arity).toArray();
    List<String> met = new ArrayList<>();
    List<Step> readers = new ArrayList<>();
    for (int part = 0; part < (given.cardinality() == arity ? 1 : parts); part++) {
      Source.Share share = new Source.Share(part, parts);
      readers.add(Source.of(rows, true).reader(at, given, share, new Work(Budget.standard(), 1)));
      readers.get(part).next =
          new Step() {
            @Override
            public boolean run(int[] registers, int level) {
              met.add(Arrays.toString(registers) + level);
              return false;
            }
          };
    }
    int[] key = tuple(0, 10);
    for (int search = 0; search < 40; search++) {
      // Successive keys often differ only in their last cell, as they do in a join.
      int[] next = tuple(0, 10);
      System.arraycopy(key, 0, next, 0, search % 10 == 0 ? 0 : Math.max(0, arity - 1));
      key = next;
      met.clear();
      readers.forEach(reader -> reader.run(next.clone(), 3));
      assertEquals(fitting(next, given), met.stream().sorted().toList());
    }
  }

  private List<String> fitting(int[] key, BitSet given) {
    return expected.entrySet().stream()
        .filter(row -> given.stream().allMatch(column -> row.getKey()[column] == key[column]))
        .map(row -> Arrays.toString(row.getKey()) + Math.max(3, row.getValue()))
        .sorted()
        .toList();
  }
}
