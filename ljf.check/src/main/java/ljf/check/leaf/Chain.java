package ljf.check.leaf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable stack, which the alternatives of a search share. The empty one is null. */
record Chain<T>(T top, @Nullable Chain<T> rest) {
  /** {@code rest} under the elements, of which the first is on top. */
  static <T> @Nullable Chain<T> of(List<T> elements, @Nullable Chain<T> rest) {
    Chain<T> chain = rest;
    for (int i = elements.size() - 1; i >= 0; i--) {
      chain = new Chain<>(elements.get(i), chain);
    }
    return chain;
  }

  /** The elements in the order in which they were pushed. */
  static <T> List<T> oldestFirst(@Nullable Chain<T> chain) {
    List<T> elements = new ArrayList<>();
    for (Chain<T> next = chain; next != null; next = next.rest) {
      elements.add(next.top);
    }
    Collections.reverse(elements);
    return elements;
  }
}
