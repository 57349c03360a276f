package ljf.read.datalog.nemo;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import ljf.core.Budget;
import ljf.core.view.Query;
import ljf.io.InputException;
import ljf.io.Source;
import ljf.io.diagnosis.Spelling;
import ljf.read.datalog.Expr;
import ljf.read.datalog.Token;
import ljf.read.datalog.Tokens;
import org.jspecify.annotations.Nullable;

/** The base, the prefixes and the parameters of a Nemo program. */
final class NemoNames {
  private final Map<String, String> prefixes = new HashMap<>();
  private final Map<String, Expr> parameters = new HashMap<>();
  private @Nullable String base;

  /**
   * Takes the base and the prefixes of a file. They hold in the whole program, wherever they are.
   */
  void declare(Source source, Budget budget) throws InputException {
    int last = Math.max(source.text().lastIndexOf("@prefix"), source.text().lastIndexOf("@base"));
    Tokens tokens = new Tokens(new NemoLexer(source), budget);
    while (tokens.peek().offset() <= last) {
      Token at = tokens.next();
      if (at.is("@base")) {
        String iri = tokens.expect(Token.Type.IRI, "an IRI").text();
        if (base != null && !base.equals(iri)) {
          throw at.error("the base is already <" + base + ">");
        }
        base = iri;
        tokens.expect(".");
      } else if (at.is("@prefix")) {
        String prefix = tokens.at(Token.Type.NAME) ? tokens.next().text() : "";
        tokens.expect(":");
        String iri = tokens.expect(Token.Type.IRI, "an IRI").text();
        String before = prefixes.put(prefix, iri);
        if (before != null && !before.equals(iri)) {
          throw at.error("the prefix " + prefix + ": is already <" + before + ">");
        }
        tokens.expect(".");
      }
    }
  }

  boolean hasBase() {
    return base != null;
  }

  Map<String, Expr> parameters() {
    return parameters;
  }

  /** The IRI of a relation, which must not be a name that the kernel gives a meaning. */
  String relation(Token name, String wanted) throws InputException {
    String iri = resolve(name, wanted);
    if (Query.RESERVED.contains(iri)) {
      throw name.error("the name " + iri + " is reserved");
    }
    return iri;
  }

  /** The IRI that a name or an IRI stands for. */
  String resolve(Token name, String wanted) throws InputException {
    String text = name.text();
    if (name.type() == Token.Type.IRI) {
      return text;
    }
    if (name.type() != Token.Type.NAME || text.startsWith("_")) {
      throw name.unexpected(wanted);
    }
    int colon = text.indexOf(':');
    if (colon < 0) {
      return base == null ? text : base + text;
    }
    String prefix = text.substring(0, colon);
    String iri = prefixes.get(prefix);
    if (iri == null) {
      String hint = Spelling.suggestion(prefix, new TreeSet<>(prefixes.keySet()));
      throw name.error("the prefix " + prefix + ": is not declared" + hint);
    }
    return iri + text.substring(colon + 1);
  }
}
