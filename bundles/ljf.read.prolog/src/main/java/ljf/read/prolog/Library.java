package ljf.read.prolog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ljf.core.Budget;
import ljf.core.Terms;
import ljf.io.InputException;
import ljf.io.Source;
import ljf.read.prolog.Parser.Sentence;
import org.jspecify.annotations.Nullable;

/**
 * What a Prolog system has without being told. {@code lists.pl} has Horn clauses, {@code modes.pl}
 * has clauses that are read for each mode, {@code system.txt} names all that has no Horn clauses,
 * and {@code engine.txt} all that SWI-Prolog knows. Each file is opened only when it is needed.
 */
final class Library {
  /** The clauses of some predicates, as a stretch of a file. */
  record Paragraph(Source source, int start, int end) {
    List<Sentence> clauses(Terms terms, Budget budget) throws InputException {
      Lexer lexer = new Lexer(source, budget.limits());
      lexer.seek(start);
      Syntax syntax = new Syntax();
      syntax.isLibrary = true;
      Parser parser = new Parser(lexer, syntax, terms, budget);
      List<Sentence> clauses = new ArrayList<>();
      for (Sentence next; lexer.position() < end && (next = parser.clause()) != null; ) {
        clauses.add(next);
      }
      return clauses;
    }
  }

  private static final Set<String> LISTED =
      Set.of(
          "lists",
          "apply",
          "pairs",
          "assoc",
          "ordsets",
          "aggregate",
          "dif",
          "yall",
          "error",
          "debug",
          "between",
          "tabling",
          "tables",
          "plunit",
          "readutil",
          "format",
          "statistics",
          "coinduction");

  private final Map<String, Source> files = new HashMap<>();
  private final Set<String> iso = new HashSet<>();

  /** Whether these files name every predicate of a library of SWI-Prolog. */
  static boolean isListed(String library) {
    return LISTED.contains(library);
  }

  /** Whether SWI-Prolog refuses clauses for a predicate. {@code engine.txt} lists those first. */
  boolean isProtected(String indicator) {
    if (iso.isEmpty()) {
      String all = file("engine.txt").text();
      iso.addAll(List.of(all.substring(0, all.indexOf("[autoloaded]")).split("\\s+")));
    }
    return iso.contains(indicator);
  }

  /** Whether SWI-Prolog has a predicate, or loads it when it is called. */
  boolean isAutoloaded(String indicator) {
    return heading("engine.txt", indicator) != null;
  }

  /** Whether a predicate is one of those that have no Horn clauses. */
  boolean isSystem(String indicator) {
    return heading("system.txt", indicator) != null;
  }

  /** The refusal of a call of such a predicate. */
  Refusal refusal(String indicator, int offset) {
    String[] words = requireNonNull(heading("system.txt", indicator)).split(": ", 2);
    return new Refusal(offset, words[0] + " (" + indicator + ")", words[1]);
  }

  /** Whether a source is one of these files. */
  boolean has(Source source) {
    return files.containsValue(source);
  }

  /** The Horn clauses of a predicate, if it has any. */
  @Nullable Paragraph horn(String indicator) {
    return paragraph("lists.pl", indicator);
  }

  /** Its clauses that are read for each mode, among those of its neighbours. */
  @Nullable Paragraph moded(String indicator) {
    return paragraph("modes.pl", indicator);
  }

  private @Nullable Paragraph paragraph(String name, String indicator) {
    String text = file(name).text();
    for (int at = find(text, indicator, 0); at >= 0; at = find(text, indicator, at + 1)) {
      if (text.startsWith("%% ", text.lastIndexOf('\n', at) + 1)) {
        int end = text.indexOf("\n\n", at);
        return new Paragraph(file(name), text.indexOf('\n', at), end < 0 ? text.length() : end);
      }
    }
    return null;
  }

  private @Nullable String heading(String name, String indicator) {
    String text = file(name).text();
    int found = find(text, indicator, 0);
    int start = text.lastIndexOf("\n[", found) + 2;
    return found < 0 ? null : text.substring(start, text.indexOf("]\n", start));
  }

  /** Where an indicator next stands as a word, or −1. */
  private static int find(String text, String indicator, int from) {
    int at = indicator.contains(" ") ? -1 : text.indexOf(" " + indicator, from);
    while (at >= 0 && text.charAt(at + indicator.length() + 1) > ' ') {
      at = text.indexOf(" " + indicator, at + 1);
    }
    return at;
  }

  private Source file(String name) {
    return files.computeIfAbsent(name, Library::read);
  }

  private static Source read(String name) {
    try (InputStream in = requireNonNull(Library.class.getResourceAsStream(name), name)) {
      String text = new String(in.readAllBytes(), UTF_8).replace("\r", "");
      return Source.of("library(" + name.substring(0, name.indexOf('.')) + ")", text);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
