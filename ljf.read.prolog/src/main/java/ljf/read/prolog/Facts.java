package ljf.read.prolog;

import java.util.HashMap;
import java.util.Map;
import ljf.core.Budget;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.io.Source;
import org.jspecify.annotations.Nullable;

/**
 * The fast path for tables of facts: from the text straight to the pool, with no tokens and no
 * syntax tree. It takes a fact whose arguments are plain names, small integers and quotations with
 * no escape, once the parser has read a fact of that predicate. At anything else it stops, and the
 * parser reads that clause from its start.
 *
 * <p>Layout: {@code recent} is a direct-mapped cache of constants and strings, indexed by a hash of
 * the text. A hit is confirmed against the text, and saves making a String and probing the pool.
 */
final class Facts {
  private static final int RECENT = 1 << 12;
  private static final int LONGEST_INTEGER = 18;

  /** A predicate as the text names it and as the pool does, and room for its arguments. */
  private record Table(String name, Term head, Term[] arguments) {}

  private final Source source;
  private final String text;
  private final Terms terms;
  private final Syntax syntax;
  private final Map<String, Table> tables = new HashMap<>();
  private final @Nullable Term[] recent = new Term[RECENT];
  private @Nullable Table table;
  private int position;

  Facts(Source source, Terms terms, Syntax syntax) {
    this.source = source;
    this.text = source.text();
    this.terms = terms;
    this.syntax = syntax;
  }

  /** Lets more facts like {@code fact}, whose predicate is written {@code name}, take this path. */
  void admit(String name, Term fact) {
    if (Writer.isPlainName(name)) {
      table = new Table(name, fact.head(), new Term[fact.arity()]);
      tables.put(name, table);
    }
  }

  /** Forgets what was admitted, since a directive may change what a fact means. */
  void forget() {
    tables.clear();
    table = null;
  }

  /** Adds the simple facts that begin at {@code offset}, and tells where they end. */
  int read(int offset, Clauses clauses, Budget budget) {
    int end = offset;
    position = offset;
    while (table != null && next(table, clauses)) {
      end = position;
      budget.tick();
    }
    return end;
  }

  private boolean next(Table last, Clauses clauses) {
    skipBlanks();
    int start = position;
    Table current = last;
    if (!text.startsWith(last.name, start) || at(start + last.name.length()) != '(') {
      skipWord();
      current = tables.get(text.substring(start, position));
      if (current == null || at(position) != '(') {
        return false;
      }
      table = current;
    }
    position = start + current.name.length() + 1;
    Term[] arguments = current.arguments;
    for (int i = 0; i < arguments.length; i++) {
      skipBlanks();
      Term argument = argument();
      if (argument == null || at(position++) != (i + 1 < arguments.length ? ',' : ')')) {
        return false;
      }
      arguments[i] = argument;
    }
    if (at(position++) != '.' || !Chars.isLayout(at(position))) {
      return false;
    }
    clauses.add(terms.apply(current.head, arguments), source, start);
    return true;
  }

  private @Nullable Term argument() {
    int start = position;
    char first = at(start);
    if (first >= 'a' && first <= 'z') {
      int hash = skipWord();
      return symbol(start, position, hash, false);
    }
    if (first == '\'' || (first == '"' && syntax.doubleQuotes == Syntax.Quotes.STRING)) {
      int hash = 0;
      for (char c = at(++position); c != first; c = at(++position)) {
        if (c == '\\' || c == 0) {
          return null;
        }
        hash = hash * 31 + c;
      }
      return symbol(start + 1, position++, hash, first == '"');
    }
    int digits = first == '-' ? ++position : position;
    long value = 0;
    while (Chars.isDigit(at(position))) {
      value = value * 10 + at(position++) - '0';
    }
    return position == digits || position - digits > LONGEST_INTEGER
        ? null
        : terms.integer(first == '-' ? -value : value);
  }

  private Term symbol(int start, int end, int hash, boolean isString) {
    int slot = hash & (RECENT - 1);
    Term seen = recent[slot];
    if (seen != null && seen.isAtom() != isString) {
      String name = seen.name();
      if (name.length() == end - start && text.startsWith(name, start)) {
        return seen;
      }
    }
    String name = text.substring(start, end);
    Term term = isString ? terms.string(name) : terms.constant(name);
    recent[slot] = term;
    return term;
  }

  /** Moves past the characters of a name, and gives their hash. */
  private int skipWord() {
    int hash = 0;
    int end = position;
    for (char c = at(end); Chars.isWord(c); c = at(++end)) {
      hash = hash * 31 + c;
    }
    position = end;
    return hash;
  }

  private void skipBlanks() {
    while (Chars.isLayout(at(position))) {
      position++;
    }
  }

  private char at(int offset) {
    return offset < text.length() ? text.charAt(offset) : 0;
  }
}
