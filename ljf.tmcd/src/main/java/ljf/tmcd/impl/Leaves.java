package ljf.tmcd.impl;

import java.util.List;
import ljf.core.Decision;
import ljf.core.PackedList;
import ljf.tmcd.Leaf;

/** Collects the lemmas of a root, which may be millions, in little memory. */
public final class Leaves {
  private final PackedList.Builder<Leaf> packed = new PackedList.Builder<>(Leaf::of);

  /** Whether a leaf has only a goal, and perhaps a hint. */
  public static boolean isPlain(Leaf leaf) {
    return leaf.children().isEmpty() && leaf.label() == 0 && leaf.reuse() == null;
  }

  /** Adds the next one. */
  public void add(Leaf leaf) {
    Decision hint = leaf.hint();
    if (hint != null && isPlain(leaf)) {
      packed.add(leaf.goal(), hint);
    } else {
      packed.add(leaf);
    }
  }

  /** The leaves so far. */
  public List<Leaf> list() {
    return packed.build();
  }
}
