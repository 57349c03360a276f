package ljf.read.datalog.nemo;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.io.InputException;
import ljf.io.Place;
import ljf.io.Program;
import ljf.io.ProgramReader;
import ljf.io.Source;
import ljf.io.diagnosis.Reach;
import ljf.io.diagnosis.Spelling;
import ljf.io.output.OutputFile;
import ljf.read.datalog.Assembly;
import ljf.read.datalog.Expr;
import ljf.read.datalog.FactFile;
import ljf.read.datalog.Literal;
import ljf.read.datalog.Refusal;
import ljf.read.datalog.Rule;
import ljf.read.datalog.Token;
import ljf.read.datalog.Tokens;
import ljf.read.datalog.nemo.value.Functions;
import ljf.read.datalog.nemo.value.Values;

/** Reads one Nemo program: its statements, then its imports, then its goals. */
final class NemoLoader {
  /** The flag that gives a parameter its value. */
  static final String PARAMETER = "--param";

  /** The arity of a relation, with the first place that gives it. */
  private record Use(int arity, Token at) {}

  private record Fact(Term atom, Source source, int offset) {}

  private final ProgramReader.Request request;
  private final NemoNames names;
  private final Terms terms;
  private final Assembly assembly;
  private final NemoDialect dialect;

  /** The facts and the rules, in the order of the text. */
  private final List<Object> statements = new ArrayList<>();

  private final List<NemoFile> exports = new ArrayList<>();
  private final Set<String> declared = new HashSet<>();
  private final Map<String, Use> uses = new LinkedHashMap<>();
  private final List<NemoImport> imports = new ArrayList<>();
  private final Map<String, Token> outputs = new LinkedHashMap<>();
  private final Map<String, Token> derived = new LinkedHashMap<>();

  private NemoLoader(ProgramReader.Request request, NemoNames names) {
    this.request = request;
    this.names = names;
    this.terms = new Terms(request.budget().limits(), Functions.TABLE);
    this.assembly = new Assembly(terms, request);
    this.dialect = new NemoDialect(assembly, !names.hasBase());
  }

  static Program load(ProgramReader.Request request) throws InputException {
    NemoNames names = new NemoNames();
    List<Source> sources = new ArrayList<>();
    for (Path file : request.files()) {
      Source source = Source.read(file, request.budget().limits(), request.warnings());
      names.declare(source, request.budget());
      sources.add(source);
    }
    NemoLoader loader = new NemoLoader(request, names);
    for (String setting : request.setting(PARAMETER)) {
      loader.given(
          new NemoParser(Source.of(PARAMETER, setting), names, loader.terms, request.budget()));
    }
    for (Source source : sources) {
      loader.statements(new NemoParser(source, names, loader.terms, request.budget()));
    }
    List<FactFile> files = loader.readImports();
    loader.addStatements();
    files.forEach(file -> file.addTo(loader.assembly));
    return loader.assembly.finish(loader.dialect, loader.addGoals());
  }

  private void statements(NemoParser parser) throws InputException {
    while (!parser.tokens.at(Token.Type.END)) {
      if (parser.tokens.at(Token.Type.DIRECTIVE)) {
        directive(parser.tokens.next(), parser);
        parser.tokens.expect(".");
      } else {
        add(parser.rule(assembly::display));
      }
    }
  }

  private void add(Rule rule) throws InputException {
    for (Literal.Atom head : rule.heads()) {
      use(head.at(), head.name(), head.arguments().size());
    }
    Term fact = rule.fact(terms);
    if (fact != null) {
      assembly.reach().predicate(fact.head().name(), fact.arity()).define();
      statements.add(new Fact(fact, rule.at().source(), rule.at().offset()));
      noteReals(fact);
      return;
    }
    for (Literal literal : rule.bodies().get(0)) {
      Literal.Atom atom = literal.atom();
      if (atom != null) {
        use(atom.at(), atom.name(), atom.arguments().size());
      }
    }
    for (Literal.Atom head : rule.heads()) {
      derived.putIfAbsent(head.name(), head.at());
    }
    statements.add(rule);
  }

  private void noteReals(Term fact) {
    for (int i = 0; i < fact.arity(); i++) {
      if (Values.isReal(fact.argument(i))) {
        dialect.real.add(fact.head().name());
      }
    }
  }

  private void addStatements() {
    List<Rule> rules =
        statements.stream().filter(Rule.class::isInstance).map(Rule.class::cast).toList();
    spreadReals(rules);
    for (Object statement : statements) {
      if (statement instanceof Fact fact) {
        assembly.add(fact.atom(), fact.source(), fact.offset());
      } else {
        lower((Rule) statement);
      }
    }
    // After all the others, so that those keep the positions by which a .tmcb cites them.
    for (Rule rule : rules) {
      if (Integral.isPartial(rule) && !NemoDialect.isAggregating(rule) && !isExistential(rule)) {
        rule.heads()
            .forEach(
                head ->
                    assembly.add(
                        rule, head, (at, own, body) -> dialect.rules.lower(at, own, body, false)));
      }
    }
  }

  /** Finds the relations that may get a float or a double from a rule. */
  private void spreadReals(List<Rule> rules) {
    Map<String, List<Rule>> users = new HashMap<>();
    Deque<Rule> todo = new ArrayDeque<>();
    for (Rule rule : rules) {
      rule.premises()
          .forEach(
              premise ->
                  users
                      .computeIfAbsent(
                          requireNonNull(premise.atom()).name(), name -> new ArrayList<>())
                      .add(rule));
      todo.addAll(Integral.fits(rule) ? List.of() : List.of(rule));
    }
    dialect.real.forEach(name -> todo.addAll(users.getOrDefault(name, List.of())));
    while (!todo.isEmpty()) {
      for (Literal.Atom head : todo.remove().heads()) {
        todo.addAll(
            dialect.real.add(head.name()) ? users.getOrDefault(head.name(), List.of()) : List.of());
      }
    }
  }

  private static boolean isExistential(Rule rule) {
    return Literal.variables(rule.heads()).stream().anyMatch(NemoRules::isExistential);
  }

  private void lower(Rule rule) {
    if (rule.refusal() != null || !isExistential(rule)) {
      rule.heads().forEach(head -> assembly.add(rule, head, dialect));
      return;
    }
    try {
      if (NemoDialect.isAggregating(rule)) {
        throw Refusal.of(rule.at(), "an aggregate in an existential rule");
      }
      dialect.rules.addExistential(rule);
    } catch (Refusal refusal) {
      rule.heads().forEach(head -> refusal.bar(assembly.predicate(head)));
    }
  }

  private void use(Token at, String relation, int arity) throws InputException {
    Use first = uses.get(relation);
    if (first == null) {
      uses.put(relation, new Use(arity, at));
    } else if (first.arity() != arity) {
      Place place = first.at().source().place(first.at().offset());
      throw at.error(
          relation + " has arity " + arity + " here, but " + first.arity() + " at " + place);
    }
  }

  private void directive(Token at, NemoParser parser) throws InputException {
    Tokens tokens = parser.tokens;
    switch (at.text()) {
      case "@prefix", "@base" -> {
        while (!tokens.peek().is(".")) { // NemoNames has read it.
          tokens.next();
        }
      }
      case "@import" ->
          imports.add(new NemoImport(NemoFile.parse(at, relation(tokens), parser), assembly));
      case "@source" ->
          imports.add(new NemoImport(NemoFile.parseSource(at, relation(tokens), tokens), assembly));
      case "@export" -> {
        exports.add(NemoFile.parse(at, relation(tokens), parser));
        outputs.putIfAbsent(exports.get(exports.size() - 1).relation(), at);
      }
      case "@output" -> {
        do {
          outputs.putIfAbsent(relation(tokens), at);
        } while (tokens.accept(","));
      }
      case "@parameter" -> parameter(parser);
      default -> {
        List<String> known =
            List.of("@import", "@export", "@output", "@prefix", "@base", "@source");
        throw at.error(
            "the directive "
                + at.text()
                + " is not supported"
                + Spelling.suggestion(at.text(), known));
      }
    }
  }

  private String relation(Tokens tokens) throws InputException {
    return names.relation(tokens.next(), "the name of a relation");
  }

  /** A parameter whose value is not a constant stays unknown, and is refused where it is used. */
  private void parameter(NemoParser parser) throws InputException {
    parser.tokens.expect("$");
    Token name = parser.tokens.expect(Token.Type.NAME, "a name");
    if (!declared.add(name.text())) {
      throw name.error("the parameter $" + name.text() + " is declared twice");
    }
    if (parser.tokens.accept("=")) {
      Expr value = NemoRules.lower(parser.expression());
      if (parser.takeRefusal() == null && value instanceof Expr.Value) {
        names.parameters().putIfAbsent(name.text(), value);
      }
    }
  }

  /** A parameter of the command line, which overrides the program's value. */
  private void given(NemoParser parser) throws InputException {
    parser.tokens.accept("$");
    Token name = parser.tokens.expect(Token.Type.NAME, "NAME=VALUE");
    parser.tokens.expect("=");
    Expr value = NemoRules.lower(parser.expression());
    parser.tokens.expect(Token.Type.END, "the end of the value");
    if (parser.takeRefusal() != null || !(value instanceof Expr.Value)) {
      throw name.error("the value of " + name.text() + " is no constant");
    }
    names.parameters().put(name.text(), value);
  }

  private List<FactFile> readImports() throws InputException {
    for (NemoImport next : imports) {
      if (next.arity() >= 0) {
        use(next.file().at(), next.file().relation(), next.arity());
      }
    }
    List<FactFile> files = new ArrayList<>();
    for (NemoImport next : imports) {
      String relation = next.file().relation();
      int arity =
          uses.computeIfAbsent(relation, unused -> new Use(next.width(), next.file().at())).arity();
      Reach.Predicate predicate = assembly.reach().predicate(relation, arity);
      predicate.define();
      try {
        files.add(next.read(arity));
        files.get(files.size() - 1).facts().forEach(this::noteReals);
      } catch (Refusal refusal) {
        refusal.bar(predicate);
      }
    }
    return files;
  }

  private List<OutputFile> addGoals() throws InputException {
    Map<String, OutputFile> files = new LinkedHashMap<>();
    for (Source text : request.goals()) {
      for (Rule goal : new NemoParser(text, names, terms, request.budget()).goals()) {
        assembly.addGoal(goal, dialect);
      }
    }
    if (request.goals().isEmpty()) {
      for (Map.Entry<String, Token> output : (outputs.isEmpty() ? derived : outputs).entrySet()) {
        Use use = uses.get(output.getKey());
        if (use == null) {
          String hint = Spelling.suggestion(output.getKey(), uses.keySet());
          throw output.getValue().error("unknown predicate " + output.getKey() + hint);
        }
        List<String> columns = new ArrayList<>();
        while (columns.size() < use.arity()) {
          columns.add("X" + (columns.size() + 1));
        }
        assembly.addOutput(output.getValue(), output.getKey(), columns);
      }
      for (NemoFile export : exports) {
        OutputFile file =
            new NemoExport(
                export, requireNonNull(uses.get(export.relation())).arity(), assembly, dialect);
        if (!file.name().isEmpty()) {
          files.put(file.name(), file);
        }
      }
    }
    return List.copyOf(files.values());
  }
}
