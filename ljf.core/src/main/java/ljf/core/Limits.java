package ljf.core;

/** A value for each {@link Limit}. Immutable. */
public final class Limits {
  /** Values above what real programs need. */
  public static final Limits DEFAULT = new Limits(new long[Limit.values().length]);

  static {
    for (Limit limit : Limit.values()) {
      DEFAULT.values[limit.ordinal()] = limit.standard();
    }
  }

  private final long[] values;

  private Limits(long[] values) {
    this.values = values;
  }

  /** These limits, with one changed. */
  public Limits with(Limit limit, long value) {
    long[] changed = values.clone();
    changed[limit.ordinal()] = value;
    return new Limits(changed);
  }

  /** The greatest amount that is allowed. */
  public long get(Limit limit) {
    return values[limit.ordinal()];
  }

  /** Throws {@link Undecided}, naming the limit and its flag, if {@code amount} is past it. */
  public void require(Limit limit, long amount) {
    if (amount > get(limit)) {
      throw new Undecided(
          "more than " + get(limit) + " " + limit.counts() + "; raise " + limit.flag());
    }
  }
}
