package ljf.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import ljf.core.Decision.Side;
import ljf.core.Proof.Cut;
import ljf.core.Proof.Decide;
import org.junit.jupiter.api.Test;

class PackedListTest {
  private final Terms terms = new Terms();
  private final Term a = terms.constant("a");
  private final Term b = terms.constant("b");
  private final PackedList.Builder<Map.Entry<Term, Decision>> builder =
      new PackedList.Builder<>(Map::entry);

  private Decision left(int witnesses) {
    return Decision.left(b, IntStream.range(0, witnesses).mapToObj(terms::integer).toList());
  }

  @Test
  void givesBackWhatWasAddedAtEverySizeAroundABlock() {
    Random random = new Random(1);
    List<Decision> unpackable =
        List.of(
            Decision.RIGHT,
            new Decision(b, List.of(a), List.of(Side.SECOND), 0),
            new Decision(b, List.of(), List.of(), 1));
    List<Map.Entry<Term, Decision>> added = new ArrayList<>();
    List<Map.Entry<Term, Decision>> wholes = new ArrayList<>();
    for (int size = 0; size <= 2049; size++) {
      if (List.of(0, 1, 2, 1023, 1024, 1025, 2048, 2049).contains(size)) {
        assertEquals(added, builder.build());
        assertEquals(wholes, builder.build().wholes());
      }
      int kind = random.nextInt(10);
      Decision decision = kind < 3 ? unpackable.get(kind) : left(kind - 3);
      Term goal = terms.apply("p", terms.integer(size));
      builder.add(goal, decision);
      added.add(Map.entry(goal, decision));
      if (kind < 3) {
        wholes.add(Map.entry(goal, decision));
      }
    }
  }

  @Test
  void showsTheGoalAndFocusOfAPackedLemmaAlone() {
    Map.Entry<Term, Decision> whole = Map.entry(a, left(1));
    builder.add(whole);
    builder.add(b, left(2));
    builder.add(a, left(0));
    PackedList<Map.Entry<Term, Decision>> list = builder.build();
    assertSame(whole, list.get(0));
    assertNull(list.goal(0));
    assertNull(list.focus(0));
    assertEquals(List.of(b, a, b), List.of(list.goal(1), list.goal(2), list.focus(2)));
    assertThrows(IndexOutOfBoundsException.class, () -> list.get(3));
    assertThrows(IndexOutOfBoundsException.class, () -> list.goal(3));
    assertThrows(IllegalStateException.class, list::asCuts);
  }

  @Test
  void aProofSharesPackedCuts() {
    builder.add(a, left(2));
    List<Cut> cuts = builder.build().asCuts();
    assertEquals(List.of(new Decide(a, left(2), List.of())), cuts);
    assertSame(cuts, new Proof(Polarity.NEGATIVE, cuts, List.of()).cuts());
  }

  @Test
  void aProofCopiesCutsThatCouldChange() {
    Term[] goal = {a};
    PackedList.Builder<Cut> fickle =
        new PackedList.Builder<>((ignored, decision) -> new Decide(goal[0], decision, List.of()));
    fickle.add(a, left(0));
    Proof proof = new Proof(Polarity.NEGATIVE, fickle.build(), List.of());
    goal[0] = b;
    assertEquals(List.of(new Decide(a, left(0), List.of())), proof.cuts());
  }
}
