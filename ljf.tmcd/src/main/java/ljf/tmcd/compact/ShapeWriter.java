package ljf.tmcd.compact;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import ljf.core.Decision;
import ljf.core.Kind;
import ljf.core.Problem;
import ljf.core.Term;
import ljf.tmcd.compact.Groups.Group;
import org.jspecify.annotations.Nullable;

/** Writes a leaf as a use of a shape where it can, and defines each shape at its first use. */
final class ShapeWriter {
  /** A shape, which has no number until it is defined. */
  private static final class Shape {
    int number = -1;
    @Nullable Plan plan;
    int cells;
    final List<Premises> sources = new ArrayList<>(0);
  }

  private final BlockWriter out;
  private final TermWriter terms;
  private final Problem problem;
  private final History history;
  private final Numbering positions = new Numbering();
  private final int[] premises = new int[Code.SHAPE_SIZE];

  /** For each form, the shapes by what tells them apart. */
  private final List<Map<Object, Shape>> shapes = new ArrayList<>();

  private int defined;

  ShapeWriter(BlockWriter out, TermWriter terms, Problem problem, History history) {
    this.out = out;
    this.terms = terms;
    this.problem = problem;
    this.history = history;
    for (int form = 0; form <= Code.RIGHT; form++) {
      shapes.add(form < Code.LEFT ? new IdentityHashMap<>() : new HashMap<>());
    }
  }

  /** Records the goal of a leaf that has been written. */
  void record(Term goal) {
    positions.put(goal, history.record(goal));
  }

  /** Writes a leaf that has only a goal and a hint. If no shape fits, it writes nothing. */
  boolean write(Term goal, @Nullable Decision hint) throws IOException {
    if (hint == null) {
      return tabled(Code.TABLED_UNHINTED, goal) || ground(Code.GROUND_UNHINTED, goal, goal);
    }
    if (hint.firstEigenvariable() != 0) {
      return false;
    }
    if (hint.witnesses().isEmpty() && hint.sides().isEmpty()) {
      Term focus = hint.focus();
      return focus == null ? tabled(Code.TABLED, goal) : ground(Code.GROUND, goal, focus);
    }
    return instance(goal, hint);
  }

  private Shape shape(int form, Object key) {
    Shape shape = shapes.get(form).get(key);
    if (shape == null) {
      shape = new Shape();
      shapes.get(form).put(key, shape);
    }
    return shape;
  }

  /** Writes the tag, and returns whether the definition must follow. */
  private boolean begin(int form, Shape shape) throws IOException {
    boolean isNew = begin(form, shape.number);
    shape.number = isNew ? defined - 1 : shape.number;
    return isNew;
  }

  private boolean begin(int form, int number) throws IOException {
    if (number >= 0) {
      out.number(Code.MAIN, Code.FIRST_SHAPE + number);
      return false;
    }
    defined++;
    out.number(Code.MAIN, Code.NEW_SHAPE);
    out.number(Code.MAIN, form);
    return true;
  }

  private boolean tabled(int form, Term goal) throws IOException {
    int position = positions.get(goal);
    if (position == Numbering.ABSENT) {
      return false;
    }
    Shape shape = shape(form, goal.head());
    if (begin(form, shape)) {
      terms.term(goal.head(), history.shapes);
      shape.sources.add(new Premises(history.atoms(goal.head())));
    }
    shape.sources.get(0).write(out, position);
    return true;
  }

  private boolean ground(int form, Term goal, Term clause) throws IOException {
    if (!problem.contains(clause) || !goal.isAtom() || Groups.end(clause) != goal) {
      return false;
    }
    Group group = terms.groupOf(clause);
    if (begin(form, group.shapes[form])) {
      group.shapes[form] = defined - 1;
      terms.group(group);
    }
    terms.clause(group, clause);
    record(goal);
    return true;
  }

  private boolean instance(Term goal, Decision hint) throws IOException {
    Term focus = hint.focus();
    Term formula = focus == null ? goal : focus;
    if (focus == null ? goal.kind() != Kind.EXISTS : !problem.contains(focus)) {
      return false;
    }
    int form = focus == null ? Code.RIGHT : Code.LEFT;
    Object key = hint.sides().isEmpty() ? formula : List.of(formula, hint.sides());
    Shape shape = shapes.get(form).get(key);
    if (shape == null) {
      shape = shape(form, key);
      shape.plan = Plan.of(goal, hint);
      if (shape.plan != null) {
        for (Term premise : shape.plan.premises()) {
          shape.sources.add(new Premises(history.atoms(premise.head())));
        }
      }
    }
    Plan plan = shape.plan;
    List<Term> witnesses = hint.witnesses();
    if (plan == null || !fits(plan, shape.sources, goal, witnesses)) {
      return false;
    }
    if (begin(form, shape)) {
      define(shape, plan, formula, hint);
    }
    for (int i = 0; i < shape.sources.size(); i++) {
      shape.sources.get(i).write(out, premises[i]);
    }
    for (int i = 0; i < witnesses.size(); i++) {
      if (plan.paths().get(i).length == 0) {
        terms.term(witnesses.get(i), history.leaves);
      }
    }
    out.spend(shape.cells);
    record(goal);
    return true;
  }

  /** Whether the reader would rebuild this very leaf. It leaves the premises' positions behind. */
  private boolean fits(Plan plan, List<Premises> sources, Term goal, List<Term> witnesses) {
    if (witnesses.size() != plan.paths().size() || !Plan.matches(plan.goal(), witnesses, goal)) {
      return false;
    }
    for (int i = 0; i < plan.premises().size(); i++) {
      Term pattern = plan.premises().get(i);
      int guess = sources.get(i).guess(pattern, witnesses);
      premises[i] = guess >= 0 ? guess : positions.get(pattern.instantiate(witnesses));
      if (premises[i] == Numbering.ABSENT) {
        return false;
      }
    }
    return true;
  }

  private void define(Shape shape, Plan plan, Term formula, Decision hint) throws IOException {
    terms.term(formula, history.shapes);
    history.leaves.learn(formula);
    if (hint.focus() != null) {
      terms.term(plan.goal(), history.shapes);
    }
    sides(hint.sides());
    out.number(Code.MAIN, plan.premises().size());
    for (Term premise : plan.premises()) {
      terms.term(premise.head(), history.shapes);
    }
    out.number(Code.MAIN, plan.paths().size());
    shape.cells = Plan.size(plan.goal()) + plan.paths().size();
    for (int[] path : plan.paths()) {
      out.number(Code.MAIN, path.length);
      for (int step : path) {
        out.number(Code.MAIN, step);
      }
    }
  }

  void sides(List<Decision.Side> sides) throws IOException {
    out.number(Code.MAIN, sides.size());
    for (Decision.Side side : sides) {
      out.number(Code.MAIN, side == Decision.Side.FIRST ? 0 : 1);
    }
  }
}
