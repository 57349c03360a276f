package ljf.tmcd.impl;

import java.util.List;
import ljf.core.Decision;
import ljf.core.PackedList;
import ljf.tmcd.Leaf;

/** Collects the lemmas of a root, which may be millions, in little memory. */
public final class Leaves {
  private final PackedList.Builder<Leaf> packed = new PackedList.Builder<>(Leaf::of);

  /** Adds the next one. */
  public void add(Leaf leaf) {
    Decision hint = leaf.hint();
    if (hint != null && leaf.children().isEmpty() && leaf.label() == 0 && leaf.reuse() == null) {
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
