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

  Premises(List<Term> atoms) {
    this.atoms = atoms;
  }

  void write(BlockWriter out, int position) throws IOException {
    long back = atoms.size() - 1L - position;
    long step = Code.zigzag(position - next);
    // A step that is short by chance would blur the statistics of the distances.
    out.number(Code.REFERENCES, 4 * step + 4 < back ? 2 * step + 1 : 2 * back);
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
