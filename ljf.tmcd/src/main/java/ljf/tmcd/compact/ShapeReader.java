package ljf.tmcd.compact;

import static ljf.tmcd.compact.BlockReader.malformed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ljf.core.Decision;
import ljf.core.Kind;
import ljf.core.Term;
import ljf.tmcd.CertificateFormat.Mismatch;
import ljf.tmcd.Leaf;
import ljf.tmcd.compact.Groups.Group;
import org.jspecify.annotations.Nullable;

/** Reads the definitions of shapes, and the leaves that use them. */
final class ShapeReader {
  private interface Shape {
    Leaf read() throws IOException, Mismatch;
  }

  private final BlockReader in;
  private final TermReader terms;
  private final History history;
  private final List<Shape> shapes = new ArrayList<>();

  ShapeReader(BlockReader in, TermReader terms, History history) {
    this.in = in;
    this.terms = terms;
    this.history = history;
  }

  /** The leaf that has this tag. */
  Leaf read(long tag) throws IOException, Mismatch {
    if (tag == Code.NEW_SHAPE) {
      Shape shape = define();
      shapes.add(shape);
      return shape.read();
    }
    if (tag - Code.FIRST_SHAPE >= shapes.size()) {
      throw malformed("a leaf has a shape that is not defined");
    }
    return shapes.get((int) tag - Code.FIRST_SHAPE).read();
  }

  List<Decision.Side> sides() throws IOException {
    List<Decision.Side> sides = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      sides.add(
          in.number(Code.MAIN, 1, "a side") == 0 ? Decision.Side.FIRST : Decision.Side.SECOND);
    }
    return List.copyOf(sides);
  }

  private Shape define() throws IOException, Mismatch {
    int form = in.number(Code.MAIN, Code.RIGHT, "the form of a shape");
    return switch (form) {
      case Code.GROUND, Code.GROUND_UNHINTED -> new Ground(terms.group(), form == Code.GROUND);
      case Code.TABLED -> new Tabled(source(), Decision.RIGHT);
      case Code.TABLED_UNHINTED -> new Tabled(source(), null);
      default -> instance(form == Code.LEFT);
    };
  }

  private Premises source() throws IOException, Mismatch {
    Term symbol = terms.any(history.shapes);
    if (symbol.kind() != Kind.CONSTANT) {
      throw malformed(symbol + " is not a predicate symbol");
    }
    return new Premises(history.atoms(symbol));
  }

  private Shape instance(boolean left) throws IOException, Mismatch {
    Term formula = terms.formula(history.shapes);
    history.leaves.learn(formula);
    Term pattern = left ? terms.any(history.shapes) : formula;
    List<Decision.Side> sides = sides();
    Premises[] sources = new Premises[small("the number of premises")];
    for (int i = 0; i < sources.length; i++) {
      sources[i] = source();
    }
    int[][] paths = new int[small("the number of witnesses")][];
    for (int i = 0; i < paths.length; i++) {
      paths[i] = new int[small("the length of a path")];
      for (int step = 0; step < paths[i].length; step++) {
        paths[i][step] = small("a step of a path");
      }
      if (paths[i].length > 0 && paths[i][0] >= sources.length) {
        throw malformed("a path starts at no premise");
      }
    }
    if (!pattern.isFormula()
        || pattern.looseBound() > paths.length
        || Plan.size(pattern) > Code.SHAPE_SIZE) {
      throw malformed(pattern + " cannot be the pattern of a shape");
    }
    return new Instance(left ? formula : null, pattern, sides, sources, paths);
  }

  private int small(String what) throws IOException {
    return in.number(Code.MAIN, Code.SHAPE_SIZE, what);
  }

  /** A fact, or D_l on a clause that leaves nothing to choose. */
  private final class Ground implements Shape {
    private final Group group;
    private final boolean hinted;

    Ground(Group group, boolean hinted) {
      this.group = group;
      this.hinted = hinted;
    }

    @Override
    public Leaf read() throws IOException {
      Term clause = terms.clause(group);
      Term goal = Groups.end(clause);
      if (!goal.isAtom() || !goal.isClosed()) {
        throw malformed(clause + " does not end in a closed atom");
      }
      history.record(goal);
      return Leaf.of(goal, hinted ? Decision.left(clause, List.of()) : null);
    }
  }

  /** An atom that an earlier leaf has as its goal. */
  private final class Tabled implements Shape {
    private final Premises source;
    private final @Nullable Decision hint;

    Tabled(Premises source, @Nullable Decision hint) {
      this.source = source;
      this.hint = hint;
    }

    @Override
    public Leaf read() throws IOException {
      return Leaf.of(source.read(in), hint);
    }
  }

  /** A decision whose witnesses lie in its premises. */
  private final class Instance implements Shape {
    private final @Nullable Term focus;
    private final Term pattern;
    private final List<Decision.Side> sides;
    private final Premises[] sources;
    private final int[][] paths;
    private final int cells;
    private final Term[] premises;
    private final Term[] values;

    Instance(
        @Nullable Term focus,
        Term pattern,
        List<Decision.Side> sides,
        Premises[] sources,
        int[][] paths) {
      this.focus = focus;
      this.pattern = pattern;
      this.sides = sides;
      this.sources = sources;
      this.paths = paths;
      this.cells = Plan.size(pattern) + paths.length;
      this.premises = new Term[sources.length];
      this.values = new Term[paths.length];
    }

    @Override
    public Leaf read() throws IOException, Mismatch {
      for (int i = 0; i < sources.length; i++) {
        premises[i] = sources[i].read(in);
      }
      for (int i = 0; i < paths.length; i++) {
        values[i] = paths[i].length == 0 ? terms.witness(history.leaves) : follow(paths[i]);
      }
      in.spend(cells);
      List<Term> witnesses = List.of(values);
      Term goal = pattern.instantiate(witnesses);
      history.record(goal);
      return Leaf.of(goal, new Decision(focus, witnesses, sides, 0));
    }

    private Term follow(int[] path) throws IOException {
      Term term = premises[path[0]];
      for (int step = 1; step < path.length; step++) {
        if (path[step] >= term.arity()) {
          throw malformed("a path leaves the premise " + premises[path[0]]);
        }
        term = term.argument(path[step]);
      }
      return term;
    }
  }
}
