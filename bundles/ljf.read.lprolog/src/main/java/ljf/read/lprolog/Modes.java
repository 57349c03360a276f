package ljf.read.lprolog;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import ljf.core.Kind;
import ljf.core.Term;
import ljf.core.view.Parts;
import ljf.io.Place;
import ljf.io.Source;
import ljf.read.lprolog.Translation.Use;

/**
 * ELPI's input arguments. ELPI matches one against the head of a clause, where the logic unifies,
 * so the two may differ if a call leaves it open.
 */
final class Modes {
  private record Declared(Scope scope, String name, BitSet inputs) {}

  private final List<Declared> declared = new ArrayList<>();
  private final Map<String, BitSet> inputs = new HashMap<>();

  /** The inputs at which some head has more than a new variable. */
  private final Map<String, BitSet> matched = new HashMap<>();

  /** The first such head. */
  private final Map<String, Place> patterns = new HashMap<>();

  void declare(Scope scope, String name, BitSet positions) {
    declared.add(new Declared(scope, name, positions));
  }

  /** Notes that the library matches so many first arguments of a predicate. */
  void require(String name, int count) {
    if (count > 0) {
      matched.computeIfAbsent(name, key -> new BitSet()).set(0, count);
    }
  }

  /** Resolves the names, once all is read. */
  void settle(Signature signature) {
    for (Declared each : declared) {
      inputs.put(signature.logical(each.scope().resolve(each.name()), true), each.inputs());
    }
  }

  /** Notes a head. In one that is assumed, a variable may stand for a name. */
  void head(Use use, Term atom, boolean isAssumed, Source source) {
    BitSet positions = inputs.getOrDefault(use.name(), new BitSet()).get(0, atom.arity());
    List<Integer> variables =
        IntStream.range(0, atom.arity())
            .boxed()
            .flatMap(i -> Parts.variables(atom.argument(i)).stream())
            .toList();
    for (int i : positions.stream().toArray()) {
      Term pattern = atom.argument(i);
      if (isAssumed
          || pattern.kind() != Kind.BOUND
          || Collections.frequency(variables, pattern.index()) > 1) {
        matched.computeIfAbsent(use.name(), key -> new BitSet()).set(i);
        patterns.computeIfAbsent(use.name(), key -> source.place(use.atom().offset));
      }
    }
  }

  /** A term with the arguments of a call that some head matches, if there are any. */
  Optional<Term> subject(Use use, Term atom) {
    BitSet positions = matched.getOrDefault(use.name(), new BitSet()).get(0, atom.arity());
    Term[] arguments = positions.stream().mapToObj(atom::argument).toArray(Term[]::new);
    return positions.isEmpty()
        ? Optional.empty()
        : Optional.of(atom.pool().apply(atom.head(), arguments));
  }

  /** The caveat for a call whose subject may be open. */
  String caveat(Watch.Finding call) {
    String name = call.premise().head().name();
    if (!patterns.containsKey(name)) {
      return "%s: an input of %s may be open here; ELPI matches it, and here it is unified"
          .formatted(call.place(), name.replaceFirst(":.*", ""));
    }
    return "%s: an input of %s may be open here; ELPI matches it against the head at %s, and here it is unified"
        .formatted(call.place(), name, patterns.get(name));
  }
}
