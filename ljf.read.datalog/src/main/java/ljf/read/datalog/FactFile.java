package ljf.read.datalog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import ljf.core.Kind;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.io.InputException;
import ljf.io.Place;
import ljf.io.ProgramReader;
import ljf.io.Reach;
import ljf.io.Source;

/** Loads one input relation. It names the cause when the file does not fit the relation. */
final class FactFile {
  private static final List<String> SEPARATORS = List.of("\t", ",", ";", "|", " ");
  private static final int ROWS_TO_TELL_A_HEADER = 3;

  private final Input input;
  private final Assembly assembly;
  private final String name;
  private final Rows rows;

  private FactFile(Input input, Assembly assembly, Source source) {
    this.input = input;
    this.assembly = assembly;
    this.name = source.name();
    this.rows = new Rows(source, input.layout().delimiter(), input.layout().quoting());
  }

  /** Adds the facts of {@code input}. If the file is faulty it adds none, and bars the relation. */
  static void load(Input input, Assembly assembly) {
    Reach.Predicate predicate =
        assembly.reach().predicate(input.relation(), input.columns().size());
    predicate.define();
    try {
      new FactFile(input, assembly, open(input.at(), input.file(), assembly.request())).read();
    } catch (Refusal refusal) {
      refusal.bar(predicate);
    }
  }

  /** Reads a file from the folder of the facts, or else from beside the program or from here. */
  static Source open(Token at, String file, ProgramReader.Request request) throws Refusal {
    if (file.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+://.*")) {
      throw new Refusal(
          at, "nothing is fetched from a URL; download " + file + " and name the copy");
    }
    try {
      Path facts = request.facts();
      Path here = Path.of(file);
      Path path =
          facts == null ? Path.of(at.source().name()).resolveSibling(here) : facts.resolve(here);
      if (facts == null && Files.exists(here)) {
        if (!Files.exists(path)) {
          path = here;
        } else if (!Files.isSameFile(path, here)) {
          String notice = ": reading " + path + ", not ./" + file + "; --facts DIR chooses";
          request.warnings().accept(at.source().place(at.offset()) + notice);
        }
      }
      if (!Files.exists(path)) {
        String hint = facts == null ? "; name the folder of the facts with --facts DIR" : "";
        throw new Refusal(at, "the input file " + path + " does not exist" + hint);
      }
      return Source.read(path, request.budget().limits());
    } catch (InputException | IOException | InvalidPathException failure) {
      throw new Refusal(at, "cannot read the input file: " + failure.getMessage());
    }
  }

  private void read() throws Refusal {
    Terms terms = assembly.terms();
    Term relation = terms.constant(input.relation());
    List<Term> facts = new ArrayList<>();
    int[] lines = new int[64];
    Term[] values = new Term[input.columns().size()];
    boolean warned = false;
    if (input.header()) {
      rows.next();
    }
    while (facts.size() < input.limit() && rows.next()) {
      assembly.request().budget().tick();
      int surplus = rows.cells().size() - input.width();
      if (surplus < 0 || (surplus > 0 && values.length > 0 && !warned)) {
        warned = checkWidth();
      }
      for (int i = 0; i < values.length; i++) {
        values[i] = value(input.columns().get(i), facts.isEmpty());
      }
      if (facts.size() == lines.length) {
        lines = Arrays.copyOf(lines, lines.length * 2);
      }
      lines[facts.size()] = rows.line();
      facts.add(terms.apply(relation, values));
    }
    if (!input.header() && !facts.isEmpty() && startsWithHeader(facts)) {
      warn(lines[0], "this looks like a header row, but is read as a fact; " + headerAdvice());
    }
    if (rows.firstBlank() > 0 && blankIsAFact(facts)) {
      warn(rows.firstBlank(), "blank rows are skipped, where Soufflé reads an empty symbol");
    }
    String file = name;
    IntFunction<Place> origin = line -> new Place(file, line, 0);
    for (int i = 0; i < facts.size(); i++) {
      assembly.add(facts.get(i), origin, lines[i]);
    }
  }

  private Term value(Input.Column column, boolean firstRow) throws Refusal {
    try {
      return column.typing().value(rows.cells().get(column.cell()));
    } catch (Input.Unfit unfit) {
      String cause = "";
      if (unfit.isMalformed() && !separatorCause().isEmpty()) {
        cause = separatorCause();
      } else if (unfit.isMalformed() && firstRow && !input.header()) {
        cause = "; if this is a header row, " + headerAdvice();
      }
      throw rows.refusal(column.cell(), unfit.problem() + cause);
    }
  }

  /** Refuses a row of the wrong width, or warns of it and says so if the engine reads it. */
  private boolean checkWidth() throws Refusal {
    int count = rows.cells().size();
    String problem =
        "this row has "
            + count
            + (count == 1 ? " column" : " columns")
            + " where "
            + input.relation()
            + " needs "
            + input.width();
    if (count < input.width() || !input.layout().ignoresRest()) {
      throw rows.refusal(0, problem + separatorCause());
    }
    boolean lost = !String.join("", rows.cells().subList(input.width(), count)).isBlank();
    boolean chosen = input.width() > input.columns().size();
    if (lost && !chosen) {
      warn(rows.line(), problem + "; the rest is ignored, as in Soufflé");
    }
    return lost;
  }

  private String separatorCause() {
    String delimiter = input.layout().delimiter();
    for (String other : SEPARATORS) {
      int count = rows.text().split(Pattern.quote(other), -1).length;
      if (!other.equals(delimiter) && count > 1 && count == input.width()) {
        return "; its separator seems to be "
            + show(other)
            + ", not the delimiter "
            + show(delimiter);
      }
    }
    return "";
  }

  private static String show(String separator) {
    return "\"" + separator.replace("\t", "\\t") + "\"";
  }

  private String headerAdvice() {
    return "skip it with " + input.layout().headerOption();
  }

  /** Whether the first row repeats the attributes, or has words above integers or above IRIs. */
  private boolean startsWithHeader(List<Term> facts) {
    Term first = facts.get(0);
    boolean named = first.arity() > 0;
    for (int i = 0; i < first.arity(); i++) {
      Term cell = first.argument(i);
      if (!isWord(cell)) {
        return false;
      }
      named &= cell.name().equalsIgnoreCase(input.columns().get(i).name());
    }
    for (int i = 0; i < first.arity() && facts.size() >= ROWS_TO_TELL_A_HEADER && !named; i++) {
      int row = 1;
      while (row < facts.size() && !isWord(facts.get(row).argument(i))) {
        row++;
      }
      named = row == facts.size();
    }
    return named;
  }

  private static boolean isWord(Term value) {
    return value.kind() == Kind.STRING
        || (value.kind() == Kind.CONSTANT && value.name().indexOf(':') < 0);
  }

  private boolean blankIsAFact(List<Term> facts) {
    return input.layout().ignoresRest()
        && input.width() == 1
        && (facts.isEmpty() || facts.get(0).argument(0).kind() == Kind.STRING);
  }

  private void warn(int line, String notice) {
    assembly.request().warnings().accept(new Place(name, line, 0) + ": " + notice);
  }
}
