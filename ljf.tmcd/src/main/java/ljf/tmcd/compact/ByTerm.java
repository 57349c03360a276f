package ljf.tmcd.compact;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import ljf.core.Term;

/** A map from the terms of one pool. Terms that are near in the pool are near here too. */
final class ByTerm<T> {
  private final Numbering positions = new Numbering();
  private final List<T> values = new ArrayList<>();

  /** The value of a term, which is made on first use. */
  T get(Term term, Supplier<T> first) {
    int position = positions.get(term);
    if (position == Numbering.ABSENT) {
      position = values.size();
      positions.put(term, position);
      values.add(first.get());
    }
    return values.get(position);
  }
}
