package ljf.tmcd.compact;

import java.util.Arrays;
import ljf.core.Term;

/** A map from the terms of one pool to natural numbers: an array by id, in pages made on demand. */
final class Numbering {
  static final int ABSENT = -1;

  private static final int PAGE = 1 << 12;
  private static final int[] BLANK = new int[PAGE];

  private int[][] pages = {};

  int get(Term term) {
    int page = term.id() / PAGE;
    return page < pages.length ? pages[page][term.id() % PAGE] - 1 : ABSENT;
  }

  void put(Term term, int number) {
    int page = term.id() / PAGE;
    if (page >= pages.length) {
      int known = pages.length;
      pages = Arrays.copyOf(pages, 2 * page + 1);
      Arrays.fill(pages, known, pages.length, BLANK);
    }
    if (pages[page] == BLANK) {
      pages[page] = new int[PAGE];
    }
    pages[page][term.id() % PAGE] = number + 1;
  }
}
