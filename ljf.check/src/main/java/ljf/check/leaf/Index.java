package ljf.check.leaf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import ljf.core.Kind;
import ljf.core.Term;
import ljf.unify.Closure;
import ljf.unify.Unifier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the items whose atom may unify with a given one. The loose indices of an item's atom are
 * its variables. Once it is filled, any number of threads may ask it.
 *
 * <p>Layout: the <em>shape</em> of a question is the paths to its ground parts, a byte to each
 * level. For each predicate and each shape that is asked, there is one sorted array of a hash above
 * an item's number. The hash covers what the item has at each path: a closed term, only a function
 * symbol, or a variable. That choice, two bits to a path, is the item's <em>mask</em>, and a
 * question is hashed once for each mask that occurs.
 */
final class Index<T> {
  private static final int SCANNED = 4;
  private static final int MOST_PATHS = 8;
  private static final int MOST_SHAPES = 64;
  private static final int LEVELS = 3;
  private static final int VARIABLE = 0;
  private static final int SYMBOL = 1;
  private static final int CLOSED = 2;

  private record Table(long[] keys, int[] masks) {}

  private final class Group {
    final List<Term> atoms = new ArrayList<>();
    final List<T> items = new ArrayList<>();
    final Map<List<Integer>, Table> tables = new ConcurrentHashMap<>();
    int[] starts = new int[1];
  }

  /** Some items of a group, latest first: ranges of {@code keys}, or of its numbers if null. */
  static final class Candidates<T> {
    private final List<T> items;
    private final long @Nullable [] keys;
    private final int[] ranges;
    private int range;

    private Candidates(List<T> items, long @Nullable [] keys, int... ranges) {
      this.items = items;
      this.keys = keys;
      this.ranges = ranges;
    }

    /** How many are left. */
    int count() {
      int count = 0;
      for (int i = 0; i < ranges.length; i += 2) {
        count += ranges[i + 1] - ranges[i];
      }
      return count;
    }

    @Nullable T next() {
      for (; range < ranges.length; range += 2) {
        if (ranges[range] < ranges[range + 1]) {
          int at = --ranges[range + 1];
          return items.get(keys == null ? at : (int) keys[at]);
        }
      }
      return null;
    }
  }

  private final Map<Term, Group> groups = new HashMap<>();

  /** Adds an item that no leaf before position {@code start} sees. Starts must not decrease. */
  void add(Term atom, T item, int start) {
    Group group = groups.computeIfAbsent(atom.head(), predicate -> new Group());
    int number = group.items.size();
    if (number == group.starts.length) {
      group.starts = Arrays.copyOf(group.starts, 2 * number);
    }
    group.starts[number] = start;
    group.atoms.add(atom);
    group.items.add(item);
  }

  /** The items that start by {@code position} and may unify with {@code atom}. */
  Candidates<T> find(Closure atom, int position, Unifier unifier) {
    Group group = groups.get(atom.term().head());
    if (group == null) {
      return new Candidates<>(List.of(), null);
    }
    int started = startedBy(group, position);
    List<Integer> shape = new ArrayList<>();
    List<Term> parts = new ArrayList<>();
    if (started > SCANNED) {
      groundParts(atom, 0, 0, unifier, shape, parts);
    }
    if (shape.isEmpty()
        || (group.tables.size() >= MOST_SHAPES && !group.tables.containsKey(shape))) {
      return new Candidates<>(group.items, null, 0, started);
    }
    Table table = group.tables.computeIfAbsent(shape, paths -> build(group.atoms, paths));
    int[] ranges = new int[2 * table.masks().length];
    for (int i = 0; i < table.masks().length; i++) {
      long key = key(parts, table.masks()[i]);
      ranges[2 * i] = firstFrom(table.keys(), key);
      ranges[2 * i + 1] = firstFrom(table.keys(), key + started);
    }
    return new Candidates<>(group.items, table.keys(), ranges);
  }

  private int startedBy(Group group, int position) {
    int low = 0;
    int high = group.items.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (group.starts[middle] <= position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static int firstFrom(long[] keys, long key) {
    int at = Arrays.binarySearch(keys, key);
    return at < 0 ? -at - 1 : at;
  }

  private static void groundParts(
      Closure whole, int path, int level, Unifier unifier, List<Integer> shape, List<Term> parts) {
    int arity = Math.min(whole.term().arity(), Byte.MAX_VALUE);
    for (int i = 0; i < arity && shape.size() < MOST_PATHS; i++) {
      int longer = path | (i + 1) << level * Byte.SIZE;
      if (unifier.resolve(whole.argument(i)) instanceof Closure argument) {
        Term ground = unifier.ground(argument);
        if (ground != null) {
          shape.add(longer);
          parts.add(ground);
        } else if (level + 1 < LEVELS && !argument.isFlexible()) {
          groundParts(argument, longer, level + 1, unifier, shape, parts);
        }
      }
    }
  }

  private static Table build(List<Term> atoms, List<Integer> shape) {
    long[] keys = new long[atoms.size()];
    Set<Integer> masks = new TreeSet<>();
    List<Term> parts = new ArrayList<>();
    int count = 0;
    for (int number = 0; number < keys.length; number++) {
      parts.clear();
      int mask = 0;
      for (int path : shape) {
        Term part = follow(atoms.get(number), path);
        if (part != null) {
          mask |=
              (part.isClosed() ? CLOSED : isRigid(part) ? SYMBOL : VARIABLE) << 2 * parts.size();
          parts.add(part);
        }
      }
      if (parts.size() == shape.size()) {
        masks.add(mask);
        keys[count++] = key(parts, mask) + number;
      }
    }
    long[] kept = Arrays.copyOf(keys, count);
    Arrays.sort(kept);
    return new Table(kept, masks.stream().mapToInt(Integer::intValue).toArray());
  }

  /** The part at a path, or an open part on the way that may become anything, or else null. */
  private static @Nullable Term follow(Term atom, int path) {
    Term part = atom;
    for (int rest = path; rest != 0 && (part.isClosed() || isRigid(part)); rest >>>= Byte.SIZE) {
      int argument = (byte) rest - 1;
      if (argument >= part.arity()) {
        return null;
      }
      part = part.argument(argument);
    }
    return part;
  }

  private static boolean isRigid(Term part) {
    return part.head().kind() != Kind.BOUND && part.kind() != Kind.LAMBDA;
  }

  private static long key(List<Term> parts, int mask) {
    long hash = (long) mask << Integer.SIZE;
    for (int i = 0; i < parts.size(); i++) {
      int known = mask >> 2 * i & 3;
      Term part = known == SYMBOL ? parts.get(i).head() : parts.get(i);
      hash = (hash + (known == VARIABLE ? 0 : part.id()) + 1) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return hash >>> Integer.SIZE << Integer.SIZE;
  }
}
