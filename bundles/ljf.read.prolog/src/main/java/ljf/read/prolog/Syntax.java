package ljf.read.prolog;

/** What the directives so far say about how text is read. */
final class Syntax {
  /** The values of the flag {@code double_quotes}. */
  enum Quotes {
    STRING,
    CODES,
    CHARS,
    ATOM
  }

  final Operators operators = new Operators();
  Quotes doubleQuotes = Quotes.STRING;

  /** Whether the text is ljf's own library, which alone may use the reader's own functors. */
  boolean isLibrary;
}
