package ljf.read.prolog;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import ljf.core.Budget;
import ljf.core.Goal;
import ljf.core.Problem;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.io.InputException;
import ljf.io.Program;
import ljf.io.Source;
import ljf.io.diagnosis.Reach;
import ljf.io.diagnosis.Reach.Predicate;
import ljf.read.prolog.Parser.Sentence;
import ljf.read.prolog.Translation.Call;
import ljf.read.prolog.mode.Analysis;
import ljf.read.prolog.mode.Written;
import ljf.read.prolog.value.Primitives;
import org.jspecify.annotations.Nullable;

/** The clauses and goals read so far, and what calls what. */
final class Database {
  /**
   * A call of a predicate that had no clause at the time. Goals have the clause number -1.
   *
   * @param owner the caller, or the predicate whose helper that is
   */
  private record Forward(Predicate caller, Predicate owner, int clause, Call call) {}

  /** A goal that the program itself states. */
  private record Query(Sentence goal, Source source) {}

  final Terms terms;
  final Modules modules;
  final Syntax syntax = new Syntax();
  final Clauses clauses = new Clauses();
  final Budget budget;
  final Differences differences;
  final List<String> warnings = new ArrayList<>();

  final Procedures procedures;

  /** The predicates that the program itself defines, and those that it only declares. */
  final Set<Predicate> owned = new HashSet<>();

  final Set<Predicate> declared = new HashSet<>();
  private final Reach reach = new Reach();
  private final Library library;
  private final Set<Predicate> sensitive = new HashSet<>();
  private final AtomicReference<Runnable> onFloatSum = new AtomicReference<>(() -> {});
  private final Set<Predicate> unknown = new HashSet<>();
  private final Set<Predicate> system = new HashSet<>();
  private final List<Written> goals = new ArrayList<>();
  private final List<Optional<Goal>> formulas = new ArrayList<>();
  private final List<Query> queries = new ArrayList<>();
  private final List<Forward> forwards = new ArrayList<>();

  /** How each name with a colon is written, since {@code 'm:p'} is not the {@code p} of m. */
  private final Map<Predicate, String> qualified = new HashMap<>();

  private final Set<String> warned = new HashSet<>();

  /** For how many more rules it keeps the syntax tree. Below 0, some are not kept. */
  private long trees;

  Database(Modules modules, Budget budget, long trees) {
    this.trees = trees;
    this.terms =
        new Terms(
            budget.limits(), Primitives.operations(() -> onFloatSum.getAndSet(() -> {}).run()));
    this.modules = modules;
    this.budget = budget;
    this.library = modules.library();
    this.differences = new Differences(reach, modules, library);
    this.procedures = new Procedures(this, reach);
  }

  /** Gives a warning, unless the same words have been said of another place. */
  void warn(Source source, int offset, String notice) {
    if (warned.add(notice)) {
      warnings.add(source.place(offset) + ": " + notice);
    }
  }

  /** Notes a query, which is a goal if the user gives none. */
  void state(Sentence goal, Source source) {
    queries.add(new Query(goal, source));
  }

  /** The predicate that a head or a declaration defines in a module. */
  Predicate define(String module, Node head) {
    modules.define(module, head.indicator());
    Predicate predicate = predicate(module, head);
    predicate.define();
    owned.add(predicate);
    return predicate;
  }

  /** The same, for a declaration after which its clauses do not mean what they say. */
  Predicate defineByMode(String module, Node head) {
    Predicate predicate = define(module, head);
    defer(predicate);
    return predicate;
  }

  /** The predicate that a head means in a module. */
  Predicate predicate(String module, Node head) {
    return reach.predicate(modules.nameOf(module, head), head.args.length);
  }

  /** Notes that the formulas of a predicate do not say all: only its modes have a meaning. */
  private void defer(Predicate predicate) {
    predicate.leaveOpen();
    procedures.impure.add(predicate);
  }

  /** The predicate that a declaration mentions. It is known, but may still be the library's. */
  Predicate declare(String module, Node head) {
    Predicate predicate = predicate(module, head);
    declared.add(predicate);
    return predicate;
  }

  /**
   * Adds a clause, or records why it is refused.
   *
   * @param whole the source, or the file that includes it
   * @param doubt the reason, if there is one, why it may not be part of the program at all
   * @return the formula, unless the clause is left out
   */
  @Nullable Term add(
      Sentence sentence, Source source, Source whole, String home, @Nullable Refusal doubt)
      throws InputException {
    Translation translation = new Translation(terms, modules, sentence.variables());
    String module = home;
    Node clause = sentence.term();
    for (; clause.is(":", 2) && clause.args[0].isAtom(); clause = clause.args[1]) {
      module = clause.args[0].name;
    }
    boolean matches = clause.is("=>", 2);
    if (clause.is("-->", 2)) {
      clause = translation.grammar().rule(clause.args[0], clause.args[1]);
    } else if (matches) {
      Node guarded = clause.args[0];
      Node body = Node.of(",", clause.offset, Node.of("!", clause.offset), clause.args[1]);
      clause =
          guarded.is(",", 2)
              ? Node.of(
                  ":-",
                  clause.offset,
                  guarded.args[0],
                  Node.of(",", clause.offset, guarded.args[1], body))
              : Node.of(":-", clause.offset, guarded, body);
    }
    Node head = clause.is(":-", 2) ? clause.args[0] : clause;
    Node body = clause.is(":-", 2) ? clause.args[1] : Node.of("true", clause.offset);
    String owner = module;
    for (; head.is(":", 2) && head.args[0].isAtom(); head = head.args[1]) {
      owner = head.args[0].name;
    }
    if (!isDefinable(head, source)) {
      return null;
    }
    Predicate predicate = define(owner, head);
    if (library.has(source)) {
      owned.remove(predicate);
    } else {
      differences.defines(predicate, head, source, whole);
      differences.effects.note(head.name, body, module, source, trees >= 0);
    }
    if (doubt != null) {
      predicate.refuse(source, doubt.offset, doubt.problem);
      return null;
    }
    Node named = Node.of(modules.nameOf(owner, head), head.offset, head.args);
    String other = named.name.contains(":") ? qualified.put(predicate, head.name) : null;
    if (other != null && !other.equals(head.name)) {
      predicate.refuse(
          source, head.offset, predicate + " is the name of two predicates; rename one");
    }
    int position = clauses.formulas().size();
    Node rule = Node.of(":-", sentence.offset(), named, body);
    Term formula = translate(translation, predicate, predicate, rule, source, module);
    if ((formula == null || !formula.isAtom()) && --trees >= 0) {
      procedures.add(
          position,
          new Written(
              named, body, sentence.variables(), module, source, sentence.offset(), matches));
    }
    return formula;
  }

  /**
   * Adds the formula of {@code head :- body}, whose head has its name in the logic, if it has one.
   */
  private @Nullable Term translate(
      Translation translation,
      Predicate predicate,
      Predicate owner,
      Node clause,
      Source source,
      String module) {
    try {
      Term formula = translation.clause(clause.args[0], clause.args[1], module);
      int number = clauses.formulas().size();
      clauses.add(formula, source, clause.offset);
      record(predicate, owner, number, source, translation);
      return formula;
    } catch (Refusal impure) {
      defer(predicate);
      defer(owner);
      return null;
    }
  }

  private boolean isDefinable(Node head, Source source) throws InputException {
    if (head.form == Node.Form.REFUSED) {
      warn(source, head.offset, "a clause whose head is " + head.name + " is left out");
      return false;
    }
    if (!head.isCallable()) {
      throw source.error(head.offset, "the head of a clause must be an atom or a compound term");
    }
    if (head.is(",", 2)) {
      throw source.error(head.offset, "a clause has one head; is this comma meant as a full stop?");
    }
    if (Translation.isFixed(head)) {
      warn(source, head.offset, head.indicator() + " is built in, so its clauses are left out");
      return false;
    }
    if (Translation.isReserved(head.name)) {
      throw source.error(head.offset, "the name " + head.name + " is reserved");
    }
    boolean expands = head.name.equals("term_expansion") || head.name.equals("goal_expansion");
    if (expands && warned.add(head.indicator())) {
      differences.caveat(
          source, head.offset, head.indicator() + " is not applied; clauses mean what they say");
    }
    return true;
  }

  /** Notes the calls of a clause or a goal, and adds its helpers. */
  private void record(
      Predicate caller, Predicate owner, int clause, Source source, Translation translation) {
    if (translation.isSensitive() && !library.has(source)) {
      sensitive.add(caller);
    }

    for (Translation.Helper helper : translation.helpers()) {
      Node rule = helper.clause().term();
      Predicate predicate = reach.predicate(rule.args[0].name, rule.args[0].args.length);
      predicate.defineAsHelper();
      Translation inner = new Translation(terms, modules, helper.clause().variables());
      translate(inner, predicate, owner, rule, source, helper.module());
    }
    for (Call call : translation.calls()) {
      Predicate callee = reach.predicate(call.name(), call.arity());
      if (call.isNegated()) {
        differences.negates(caller, callee, source, call.offset());
      }
      if (call.name().startsWith("$") && library.has(source) && owned.contains(callee)) {
        caller.refuse(source, call.offset(), callee + " is also the program's own; rename that");
      }
      caller.calls(callee, source, call.offset());
      if (!callee.isDefined()) {
        forwards.add(new Forward(caller, owner, clause, call));
      }
    }
  }

  /**
   * Adds the goals and what they and the clauses need of the library, and checks their reach. It
   * gives nothing, and says nothing, if that takes a syntax tree that it has not kept.
   */
  Optional<Program> finish(List<Source> goalTexts, Consumer<String> caveats) throws InputException {
    BitSet dropped = new BitSet();
    link(dropped);
    for (Source text : goalTexts) {
      addGoals(text);
    }
    for (Query query : queries) {
      if (goalTexts.isEmpty()) {
        addGoal(query.goal, query.source);
      } else {
        warn(query.source, query.goal.offset(), "this query is not executed");
      }
    }
    link(dropped);
    declared.forEach(Predicate::define);
    system.forEach(Predicate::define);
    boolean horn = procedures.impure.isEmpty() && sensitive.isEmpty();
    Set<Predicate> reached = horn ? Set.of() : reach.goals().reached();
    boolean isStrict = !Collections.disjoint(procedures.impure, reached);
    boolean hasModes = isStrict || !Collections.disjoint(sensitive, reached);
    if (trees < 0 && (hasModes || differences.effects.needsMentions())) {
      warnings.clear();
      return Optional.empty();
    }
    differences.settle(unknown);
    if (!isStrict) {
      onFloatSum.set(() -> differences.ofFloatSums(owned).ifPresent(caveats));
    }
    Versions versions = new Versions(this, reach);
    List<Goal> read =
        hasModes
            ? moded(isStrict, versions)
            : formulas.stream().map(Optional::orElseThrow).toList();
    reach.check(caveats);
    reach.caveats().forEach(caveats);
    Clauses kept = clauses.without(dropped);
    Problem problem =
        new Problem(terms, kept.formulas(), read).withDefinitions(reach.definitions());
    return Optional.of(new PrologProgram(problem, kept, syntax, versions));
  }

  /** The formulas of goals that reach more than Horn clauses, so that modes matter. */
  private List<Goal> moded(boolean isStrict, Versions versions) throws InputException {
    if (procedures.impure.contains(reach.goals())) {
      Collections.fill(formulas, Optional.empty());
    }
    procedures.index();
    try {
      return analyse(isStrict, versions);
    } catch (InputException refused) {
      if (isStrict) {
        throw refused;
      }
      // The clauses' own formulas do not serve, so their versions may be as they like.
      return analyse(true, versions);
    }
  }

  private List<Goal> analyse(boolean isStrict, Versions versions) throws InputException {
    procedures.begin(isStrict);
    Analysis analysis = new Analysis(terms, budget, procedures, isStrict);
    List<Goal> read = analysis.run(goals, formulas, versions);
    versions.helpers.addAll(analysis.helpers());
    return read;
  }

  private void addGoals(Source source) throws InputException {
    List<Sentence> sentences = parser(new Lexer(source, budget.limits()), syntax).goals();
    if (sentences.isEmpty()) {
      throw source.error(0, "there is no goal here");
    }
    for (Sentence sentence : sentences) {
      addGoal(sentence, source);
    }
  }

  private void addGoal(Sentence sentence, Source source) throws InputException {
    Node term = sentence.term();
    Node goal = term.is("?-", 1) || term.is(":-", 1) ? term.args[0] : term;
    Node head = Node.of("true", goal.offset);
    goals.add(
        new Written(head, goal, sentence.variables(), Modules.USER, source, goal.offset, false));
    Translation translation = new Translation(terms, modules, sentence.variables());
    try {
      formulas.add(Optional.of(translation.goal(goal)));
      record(reach.goals(), reach.goals(), -1, source, translation);
    } catch (Refusal impure) {
      formulas.add(Optional.empty());
      defer(reach.goals());
    }
  }

  Parser parser(Lexer lexer, Syntax reading) {
    return new Parser(lexer, reading, terms, budget);
  }

  /** Looks up each predicate with no clause in the library, whose clauses may call for more. */
  private void link(BitSet dropped) throws InputException {
    for (int i = 0; i < forwards.size(); i++) {
      budget.tick();
      Forward forward = forwards.get(i);
      Call call = forward.call;
      Predicate callee = reach.predicate(call.name(), call.arity());
      if (callee.isDefined() || unknown.contains(callee)) {
        continue;
      }
      String module = call.name().startsWith(Modules.LIBRARY + ":") ? Modules.LIBRARY : "";
      String indicator = callee.toString().substring(module.isEmpty() ? 0 : module.length() + 1);
      if (include(indicator, module)) {
        continue;
      }
      indicator = indicator.replaceFirst("^\\w+:", "");
      if (!library.isSystem(indicator)) {
        if (!declared.contains(callee) && differences.origin(indicator) != null) {
          defer(callee);
          callee.define();
        }
        unknown.add(callee);
        continue;
      }
      callee.leaveOpen();
      defer(forward.caller);
      defer(forward.owner);
      system.add(callee);
      if (forward.clause >= 0) {
        dropped.set(forward.clause);
      }
    }
    forwards.clear();
  }

  /** Adds the library's clauses for a predicate, if it has any. */
  private boolean include(String indicator, String module) throws InputException {
    Library.Paragraph paragraph = library.horn(indicator);
    if (paragraph == null) {
      return false;
    }
    for (Sentence clause : paragraph.clauses(terms, budget)) {
      add(
          clause,
          paragraph.source(),
          paragraph.source(),
          module.isEmpty() ? Modules.USER : module,
          null);
    }
    return true;
  }
}
