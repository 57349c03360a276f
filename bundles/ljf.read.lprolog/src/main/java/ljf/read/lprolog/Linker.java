package ljf.read.lprolog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import ljf.core.Goal;
import ljf.core.Operations;
import ljf.core.Problem;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.io.InputException;
import ljf.io.Program;
import ljf.io.Source;
import ljf.io.diagnosis.Reach;
import ljf.io.diagnosis.Reach.Predicate;
import ljf.read.lprolog.Node.Form;
import ljf.read.lprolog.Parser.Mode;
import ljf.read.lprolog.Token.Sort;
import ljf.read.lprolog.Translation.Use;

/** Makes one problem of all the clauses that were read, and of the goals. */
final class Linker {
  /** A clause that has been translated, with the predicates that it defines and those it calls. */
  private record Clause(
      Sentence sentence, Term formula, List<Predicate> owners, Translation translation) {}

  private final Loader loader;
  private final boolean isElpi;
  private final Terms terms;
  private final Reach reach = new Reach();
  private final Watch watch = new Watch();
  private final Map<Term, LambdaProgram.Origin> clauses = new LinkedHashMap<>();
  private final Map<String, String> spellings = new HashMap<>();
  private boolean definesNot;
  private int helpers;

  private Linker(Loader loader, boolean isElpi, Operations operations) {
    this.loader = loader;
    this.isElpi = isElpi;
    this.terms = new Terms(loader.budget.limits(), operations);
  }

  /**
   * The problem. It has ELPI's extensions only if the goals need them, since saved certificates
   * count the clauses without those.
   */
  static Program link(
      Loader loader,
      boolean isElpi,
      Operations operations,
      List<Source> goals,
      Consumer<String> caveats)
      throws InputException {
    try {
      return new Linker(loader, isElpi, operations).link(goals, false, caveats);
    } catch (InputException refused) {
      if (!isElpi) {
        throw refused;
      }
      return new Linker(loader, true, operations).link(goals, true, caveats);
    }
  }

  private Program link(List<Source> goalTexts, boolean extended, Consumer<String> caveats)
      throws InputException {
    loader.signature.settle(reach);
    loader.modes.settle(loader.signature);
    for (Sentence sentence : loader.clauses) {
      Typing.check(loader.signature, sentence, loader.budget);
    }
    Extensions extensions = extended ? new Extensions(loader) : null;
    List<Sentence> asked = new ArrayList<>();
    for (Source text : goalTexts) {
      for (Sentence sentence : goals(text)) {
        Typing.check(loader.signature, sentence, loader.budget);
        asked.add(extensions == null ? sentence : extensions.goal(sentence));
      }
    }
    definesNot =
        loader.clauses.stream()
            .flatMap(sentence -> sentence.term().heads().stream())
            .anyMatch(head -> head.indicator().equals("not/1"));
    List<Clause> translated = new ArrayList<>();
    for (Sentence sentence : extensions == null ? loader.clauses : extensions.clauses) {
      loader.budget.tick();
      List<Predicate> owners = owners(sentence);
      Translation translation = translation(sentence);
      try {
        translated.add(new Clause(sentence, translation.clause(), owners, translation));
        assume(translation, sentence.term().heads(), sentence.source());
      } catch (Refusal refusal) {
        refuse(owners, sentence, refusal);
      }
    }
    for (Clause clause : translated) {
      if (record(clause.owners, clause.sentence, clause.translation.calls)) {
        add(clause.formula, clause.sentence);
        watch(clause.formula, clause.sentence, clause.translation);
      }
    }
    List<Goal> goals = new ArrayList<>();
    for (Sentence sentence : asked) {
      goals.add(goal(sentence));
    }
    reach.check(loader.warnings);
    Problem problem =
        new Problem(terms, new ArrayList<>(clauses.keySet()), goals)
            .withDefinitions(reach.definitions());
    for (Watch.Finding finding : watch.check(problem, loader.budget)) {
      caveats.accept(loader.modes.caveat(finding));
    }
    return new LambdaProgram(
        problem, new ArrayList<>(clauses.values()), loader.top, loader.signature, isElpi);
  }

  private List<Predicate> owners(Sentence clause) throws InputException {
    List<Predicate> owners = new ArrayList<>();
    for (Node atom : clause.term().heads()) {
      Node head = atom.head();
      if (head.form != Form.CONSTANT) {
        throw clause.error(head, "the head of a clause must begin with a predicate");
      }
      String name = clause.scope().resolve(head.name);
      if (BuiltIns.isFixed(atom.indicator()) && !loader.signature.declares(name)) {
        throw clause.error(head, "`" + head.name + "` is built in, and cannot head a clause");
      }
      Predicate owner =
          reach.predicate(loader.signature.logical(name, clause.isElpi()), atom.arguments().size());
      owner.define();
      owners.add(owner);
    }
    return owners;
  }

  private Translation translation(Sentence sentence) {
    Translation translation =
        new Translation(terms, loader.signature, sentence, () -> ++helpers, spellings);
    translation.definesNot = definesNot;
    return translation;
  }

  /** A module that is accumulated twice gives some of its clauses twice. */
  private void add(Term clause, Sentence sentence) {
    clauses.putIfAbsent(clause, new LambdaProgram.Origin(sentence.source(), sentence.offset()));
  }

  /** Adds the helpers of a sentence, and watches the negations and the inputs in all of them. */
  private void watch(Term formula, Sentence sentence, Translation translation) {
    translation.helpers.forEach(helper -> add(helper, sentence));
    Source source = sentence.source();
    for (Term whole : Stream.concat(Stream.of(formula), translation.helpers.stream()).toList()) {
      translation.negations.forEach(
          (negation, at) -> watch.add(whole, negation, negation, source, at));
      for (Use call : translation.calls) {
        Term atom = Objects.requireNonNull(translation.atoms.get(call));
        loader
            .modes
            .subject(call, atom)
            .ifPresent(inputs -> watch.add(whole, atom, inputs, source, call.atom().offset));
      }
    }
  }

  /** Notes the heads of a sentence: its {@code own}, and those that it assumes. */
  private void assume(Translation translation, List<Node> own, Source source) {
    for (Use head : translation.heads) {
      reach.predicate(head.name(), head.arity()).define();
      Term atom = Objects.requireNonNull(translation.atoms.get(head));
      loader.modes.head(head, atom, !own.contains(head.atom()), source);
    }
  }

  private static void refuse(List<Predicate> owners, Sentence sentence, Refusal refusal) {
    for (Predicate owner : owners) {
      owner.refuse(sentence.source(), refusal.node.offset, refusal.problem);
    }
  }

  /** Records the calls of a sentence, and tells whether all of them are within the logic. */
  private boolean record(List<Predicate> owners, Sentence sentence, List<Use> calls) {
    for (Use call : calls) {
      Predicate callee = reach.predicate(call.name(), call.arity());
      String kind = callee.isDefined() ? null : BuiltIns.refused(call.name());
      if (kind != null) {
        refuse(owners, sentence, new Refusal(call.atom(), kind + " (" + call.name() + ")"));
        callee.leaveOpen();
        return false;
      }
      for (Predicate owner : owners) {
        owner.calls(callee, sentence.source(), call.atom().offset);
      }
    }
    return true;
  }

  /** The goals of a text: each ends with a full stop or, if there is none, with its line. */
  private List<Sentence> goals(Source text) throws InputException {
    Lexer lexer = new Lexer(text, isElpi);
    Mode mode = lexer.peek(lexer.sentenceLength()).is('.') ? Mode.TERM : Mode.LINE;
    List<Sentence> goals = new ArrayList<>();
    do {
      if (!lexer.accept("?-")) {
        lexer.accept(":-");
      }
      goals.add(Parser.parse(lexer, loader.top, mode, loader.budget));
      if (!lexer.peek().endsSentence() && (mode == Mode.TERM || !lexer.atMargin())) {
        throw lexer.expected("an operator or the end of the goal");
      }
      lexer.accept('.');
    } while (lexer.peek().sort() != Sort.EOF);
    return goals;
  }

  private Goal goal(Sentence sentence) throws InputException {
    Translation translation = translation(sentence);
    try {
      Goal goal = translation.goal();
      assume(translation, List.of(), sentence.source());
      watch(goal.formula(), sentence, translation);
      record(List.of(reach.goals()), sentence, translation.calls);
      return goal;
    } catch (Refusal refusal) {
      throw sentence.error(refusal.node, refusal.problem);
    }
  }
}
