package ljf.core;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * The hash-consing table of a pool.
 *
 * <p>Layout: {@code slots} is open-addressed, and a slot holds a 32-bit hash above the term's id
 * plus one, so a probe touches a term only when the hashes agree, and growing touches none. The
 * hash only narrows the search: a term is returned once its kind, value and parts compare equal. It
 * is seeded for each pool, so that a file cannot be written to collide.
 *
 * <p>A look-up takes no lock. What it may see stale is at worst a miss, which is tried again under
 * the lock, and a term's fields are final.
 */
final class Interner {
  private final Terms pool;
  private final long seed = ThreadLocalRandom.current().nextLong();
  private long[] slots = new long[1 << 10];
  private Term[] terms = new Term[1 << 9];
  private int size;

  Interner(Terms pool) {
    this.pool = pool;
  }

  synchronized int size() {
    return size;
  }

  Term get(int id) {
    Term seen = peek(id);
    if (seen != null) {
      return seen;
    }
    synchronized (this) {
      return terms[Objects.checkIndex(id, size)];
    }
  }

  private @Nullable Term peek(int id) {
    Term[] seen = terms;
    return id >= 0 && id < seen.length ? seen[id] : null;
  }

  Term intern(Kind kind, @Nullable Object value, Term[] parts) {
    int hash = hash(kind, value, parts);
    Term found = find(hash, kind, value, parts);
    return found != null ? found : add(hash, kind, value, parts);
  }

  private @Nullable Term find(int hash, Kind kind, @Nullable Object value, Term[] parts) {
    long[] table = slots;
    int mask = table.length - 1;
    for (int i = hash & mask; table[i] != 0; i = (i + 1) & mask) {
      if ((int) (table[i] >>> 32) == hash) {
        Term term = peek((int) table[i] - 1);
        if (term != null && isSame(term, kind, value, parts)) {
          return term;
        }
      }
    }
    return null;
  }

  static boolean isSame(Term term, Kind kind, @Nullable Object value, Term[] parts) {
    return term.kind() == kind
        && Objects.equals(term.value, value)
        && Arrays.equals(term.parts, parts);
  }

  private synchronized Term add(int hash, Kind kind, @Nullable Object value, Term[] parts) {
    Term found = find(hash, kind, value, parts);
    if (found != null) {
      return found;
    }
    if (size == terms.length) {
      grow();
    }
    Term term = new Term(pool, size, kind, value, parts);
    terms[size++] = term;
    place(slots, (long) hash << 32 | size);
    return term;
  }

  private void grow() {
    long[] larger = new long[Math.multiplyExact(slots.length, 2)];
    for (long slot : slots) {
      if (slot != 0) {
        place(larger, slot);
      }
    }
    terms = Arrays.copyOf(terms, terms.length * 2);
    slots = larger;
  }

  private static void place(long[] table, long slot) {
    int mask = table.length - 1;
    int i = (int) (slot >>> 32) & mask;
    while (table[i] != 0) {
      i = (i + 1) & mask;
    }
    table[i] = slot;
  }

  private int hash(Kind kind, @Nullable Object value, Term[] parts) {
    long hash = mix(seed, kind.ordinal());
    if (value instanceof String text) {
      for (int i = 0; i < text.length(); i++) {
        hash = mix(hash, text.charAt(i));
      }
    } else if (value instanceof BigInteger large) {
      for (byte digit : large.toByteArray()) {
        hash = mix(hash, digit);
      }
    } else if (value instanceof Number small) {
      hash = mix(mix(hash, small.longValue() >>> 32), small.intValue());
    }
    for (Term part : parts) {
      hash = mix(hash, part.id());
    }
    return (int) (hash >>> 32);
  }

  private static long mix(long hash, long input) {
    long product = (hash ^ input) * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 29);
  }
}
