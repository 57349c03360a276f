package ljf.tmcd.compact;

import java.io.IOException;
import java.util.List;
import ljf.core.Term;

/**
 * Where a shape takes one premise from: the atoms so far that have one predicate symbol. A
 * reference counts back from the latest of them, or on from the one that this source gave last.
 */
final class Premises {
  private final List<Term> atoms;
  private int next;

  /** How far the last reference that was written lay from the one before it. */
  private int stride;

  Premises(List<Term> atoms) {
    this.atoms = atoms;
  }

  /**
   * The position of a pattern's instance if it is the latest atom or one more stride on, and
   * otherwise -1. A right guess saves a look-up in the pool, which misses the cache.
   */
  int guess(Term pattern, List<Term> witnesses) {
    int latest = atoms.size() - 1;
    int onward = next - 1 + stride;
    if (onward >= 0 && onward < latest && Plan.matches(pattern, witnesses, atoms.get(onward))) {
      return onward;
    }
    return latest >= 0 && Plan.matches(pattern, witnesses, atoms.get(latest)) ? latest : -1;
  }

  void write(BlockWriter out, int position) throws IOException {
    long back = atoms.size() - 1L - position;
    long step = Code.zigzag(position - next);
    // A step that is short by chance would blur the statistics of the distances.
    out.number(Code.REFERENCES, 4 * step + 4 < back ? 2 * step + 1 : 2 * back);
    stride = position + 1 - next;
    next = position + 1;
  }

  Term read(BlockReader in) throws IOException {
    long code = in.number(Code.REFERENCES);
    long position = code % 2 == 0 ? atoms.size() - 1 - code / 2 : next + Code.unzigzag(code / 2);
    if (position < 0 || position >= atoms.size()) {
      throw BlockReader.malformed("a premise refers to no lemma before it");
    }
    next = (int) position + 1;
    return atoms.get((int) position);
  }
}
