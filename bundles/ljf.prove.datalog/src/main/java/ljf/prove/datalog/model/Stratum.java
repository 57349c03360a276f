package ljf.prove.datalog.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import ljf.core.Term;
import ljf.core.model.Body;
import ljf.core.model.Join;
import ljf.core.model.Rows;
import ljf.core.model.Source;
import ljf.core.model.Step;
import ljf.core.view.Predicate;
import ljf.core.view.Premise;
import ljf.core.view.Way;
import org.jspecify.annotations.Nullable;

/**
 * Semi-naive evaluation of predicates that depend on each other. A round runs each rule once for
 * each premise that has new rows, and the number of the round is the level of what it derives.
 */
final class Stratum {
  /** From this estimated cost up, a join runs on every core. */
  private static final double COSTLY = 30_000;

  /** The steps of a join for one thread, with their registers. */
  private record Run(Step first, int[] registers) {}

  /** A way through a rule, in which one premise, or none at −1, reads only the new rows. */
  private final class Variant {
    final Growing head;
    final Way way;
    final int position;
    final @Nullable Growing[] premises;
    final Map<List<Object>, Run[]> compiled = new HashMap<>(2);
    Run[] runs = {};

    /** The rough sizes for which {@link #runs} were planned. */
    long sizes = -1;

    Variant(Growing head, Way way, int position) {
      this.head = head;
      this.way = way;
      this.position = position;
      this.premises = new Growing[way.literals().size()];
      for (int i = 0; i < premises.length; i++) {
        premises[i] =
            way.literals().get(i) instanceof Premise.Atom atom
                ? members.get(model.predicate(atom.formula()))
                : null;
      }
    }

    void run() {
      long now = 0;
      for (int i = 0; i < premises.length; i++) {
        Growing premise = premises[i];
        if (premise != null) {
          long size = i == position ? premise.latest.size() : premise.size();
          if (size == 0) {
            return;
          }
          now = now * 67 + Long.numberOfLeadingZeros(size + 16);
        }
      }
      if (now != sizes) {
        sizes = now;
        plan();
      }
      Run[] all = runs;
      Rows.each(
          all.length,
          all.length > 1 ? Rows.MANY : 0,
          i -> all[i].first().run(all[i].registers(), -1));
      touched.add(head);
    }

    void plan() {
      Planner.@Nullable Shape[] shapes = model.shapes(way);
      for (int i = 0; i < premises.length; i++) {
        Growing premise = premises[i];
        if (premise != null) {
          shapes[i] = i == position ? Planner.Shape.of(premise.latest) : premise.shape();
        }
      }
      Planner.Plan plan = Planner.plan(way, shapes);
      int parts = plan.cost() < COSTLY || choosing ? 1 : threads;
      runs =
          compiled.computeIfAbsent(
              List.of(plan.order(), parts), key -> compile(plan.order(), parts));
    }

    Run[] compile(List<Integer> order, int parts) {
      Map<Term, Source> chosen =
          position < 0
              ? Map.of()
              : Map.of(
                  way.literals().get(position).formula(),
                  requireNonNull(premises[position]).news());
      Run[] all = new Run[parts];
      for (int part = 0; part < parts; part++) {
        Join join = model.join(Stratum.this::source, way);
        Body body =
            join.body(new Source.Share(part, parts))
                .giving(way.head())
                .run(way.premises(order), chosen);
        Step taker =
            head.taker(
                body.arguments(way.head()), part, () -> choosing ? level++ : level, choosing);
        all[part] = new Run(body.before(taker), join.registers());
      }
      return all;
    }
  }

  private final WholeModel model;
  private final int threads = Runtime.getRuntime().availableProcessors();
  private final Map<Predicate, Growing> members = new LinkedHashMap<>();
  private final Map<Growing, List<Variant>> users = new HashMap<>();
  private final Set<Growing> touched = new LinkedHashSet<>();

  /** The rules that unfold a predicate of this stratum. They run on all rows in each round. */
  private final List<Variant> repeated = new ArrayList<>();

  /** Whether a rule makes a choice. Each row must then be seen before the next is derived. */
  private final boolean choosing;

  private int level;

  /** The rows that choices are judged by, if they are not those that are being derived. */
  private final Map<Predicate, Rows> judged;

  Stratum(WholeModel model, List<Predicate> stored, boolean choosing, Map<Predicate, Rows> judged) {
    this.judged = judged;
    this.model = model;
    this.choosing = choosing;
    stored.forEach(predicate -> members.put(predicate, new Growing(predicate, threads)));
  }

  private @Nullable Source source(Predicate predicate, @Nullable Predicate asking) {
    Growing own = members.get(predicate);
    if (own != null && asking != null && !model.isChoice(asking)) {
      throw new Join.Unfit(
          predicate.symbol(), "it depends on its own negation, or on an aggregate over itself");
    }
    Rows earlier = asking == null ? null : judged.get(predicate);
    return earlier != null
        ? Source.of(earlier, false)
        : own != null ? own : model.source(predicate);
  }

  /** The rows of each predicate. */
  Map<Predicate, Rows> evaluate() {
    List<Variant> first = new ArrayList<>();
    List<Variant> choices = new ArrayList<>();
    for (Growing member : members.values()) {
      give(member);
      for (Way way : member.predicate.ways()) {
        Variant whole = new Variant(member, way, -1);
        int recursive = 0;
        boolean chooses = choosing && way.literals().stream().anyMatch(this::isChoice);
        if (!chooses && way.literals().stream().anyMatch(this::isLooping)) {
          repeated.add(whole);
          first.add(whole);
          continue;
        }
        for (int i = 0; i < whole.premises.length; i++) {
          if (whole.premises[i] != null && !chooses) {
            users
                .computeIfAbsent(whole.premises[i], key -> new ArrayList<>())
                .add(new Variant(member, way, i));
            recursive++;
          }
        }
        if (recursive == 0) {
          (chooses ? choices : first).add(whole);
        }
      }
    }
    // A choice must see the facts, which only the end of a round logs.
    List<Growing> changed = advance(false);
    first.forEach(Variant::run);
    saturate(changed);
    // A choice is made only when nothing else follows, as Nemo's chase and Soufflé's rounds do.
    for (int next = 0, idle = 0; idle < choices.size(); next = (next + 1) % choices.size()) {
      choices.get(next).run();
      changed = advance(true);
      idle = changed.isEmpty() ? idle + 1 : 0;
      saturate(changed);
    }
    Map<Predicate, Rows> rows = new LinkedHashMap<>();
    members.forEach((predicate, member) -> rows.put(predicate, member.finish()));
    return rows;
  }

  private boolean isChoice(Premise premise) {
    return premise instanceof Premise.Asked asked
        && model.isChoice(model.predicate(asked.query().atom()));
  }

  private boolean isLooping(Premise premise) {
    return premise instanceof Premise.Atom atom
        && model.looping.contains(model.predicate(atom.formula()));
  }

  private void saturate(List<Growing> news) {
    for (List<Growing> changed = news;
        !changed.isEmpty() || !touched.isEmpty();
        changed = advance(choosing)) {
      for (Growing relation : changed) {
        users.getOrDefault(relation, List.of()).forEach(Variant::run);
      }
      if (!changed.isEmpty()) {
        repeated.forEach(Variant::run);
      }
    }
  }

  private void give(Growing member) {
    int[] tuple = new int[member.predicate.arity()];
    Step taker = member.taker(IntStream.range(0, tuple.length).toArray(), 0, () -> 0, false);
    for (Term fact : member.predicate.facts()) {
      Arrays.setAll(tuple, i -> fact.argument(i).id());
      taker.run(tuple, -1);
    }
    touched.add(member);
  }

  private List<Growing> advance(boolean filed) {
    List<Growing> changed = new ArrayList<>(touched.size());
    long added = 0;
    for (Growing relation : touched) {
      if (relation.advance(filed)) {
        changed.add(relation);
        added += relation.latest.size();
      }
    }
    touched.clear();
    level++;
    model.derived(added);
    return changed;
  }
}
