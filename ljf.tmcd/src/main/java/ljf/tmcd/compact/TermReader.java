package ljf.tmcd.compact;

import static ljf.tmcd.compact.BlockReader.malformed;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import ljf.core.Budget;
import ljf.core.Kind;
import ljf.core.Limit;
import ljf.core.Problem;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.io.Place;
import ljf.tmcd.CertificateFormat.Mismatch;
import ljf.tmcd.compact.Groups.Group;

/** Reads terms, and citations of the program's clauses. */
final class TermReader {
  /** A term that waits until the stack of parts is {@code end} high. */
  private record Open(Kind kind, int relation, int start, long end) {}

  private final BlockReader in;
  private final Terms terms;
  private final Place place;
  private final Budget budget;
  private final Groups groups;
  private final List<Group> declared = new ArrayList<>();
  private final Deque<Open> open = new ArrayDeque<>();
  private final List<Term> parts = new ArrayList<>();

  TermReader(BlockReader in, Problem problem, Place place, Budget budget) {
    this.in = in;
    this.terms = problem.terms();
    this.place = place;
    this.budget = budget;
    this.groups = new Groups(problem, budget);
  }

  /** A closed formula. */
  Term formula(Dictionary dictionary) throws IOException, Mismatch {
    Term formula = any(dictionary);
    if (!formula.isFormula() || !formula.isClosed()) {
      throw malformed(formula + " is not a closed formula");
    }
    return formula;
  }

  /** A closed term. */
  Term witness(Dictionary dictionary) throws IOException, Mismatch {
    Term term = any(dictionary);
    if (!term.isTerm() || !term.isClosed()) {
      throw malformed(term + " is not a closed term");
    }
    return term;
  }

  /** A term or a formula, which may have loose indices. */
  Term any(Dictionary dictionary) throws IOException, Mismatch {
    do {
      budget.tick();
      next(dictionary);
      while (!open.isEmpty() && open.element().end() == parts.size()) {
        Open done = open.pop();
        List<Term> own = parts.subList(done.start(), parts.size());
        Term built = build(done, own);
        own.clear();
        add(built, dictionary);
      }
    } while (!open.isEmpty());
    return parts.remove(0);
  }

  private void next(Dictionary dictionary) throws IOException, Mismatch {
    long tag = in.number(Code.TERMS);
    if (tag >= Code.KNOWN) {
      if (tag - Code.KNOWN >= dictionary.size()) {
        throw malformed("a term refers to none before it");
      }
      parts.add(dictionary.at((int) (tag - Code.KNOWN)));
      return;
    }
    if (tag == Code.CLAUSE) {
      add(clause(group()), dictionary);
      return;
    }
    Kind kind = Code.KINDS.get((int) tag);
    switch (kind) {
      case CONSTANT -> add(terms.constant(in.text()), dictionary);
      case STRING -> add(terms.string(in.text()), dictionary);
      case INTEGER -> add(integer(), dictionary);
      case BOUND -> add(terms.bound(variable()), dictionary);
      case EIGEN -> add(terms.eigen(variable()), dictionary);
      case TRUE -> add(terms.truth(), dictionary);
      case FALSE -> add(terms.falsity(), dictionary);
      case APPLY -> await(kind, 0, in.number(Code.TERMS, Integer.MAX_VALUE, "an arity") + 2L);
      case BUILTIN ->
          await(kind, in.number(Code.TERMS, Code.RELATIONS.size() - 1, "a built-in"), 2);
      default -> await(kind, 0, kind.binds() ? 1 : 2);
    }
  }

  private void add(Term term, Dictionary dictionary) {
    parts.add(term);
    dictionary.learn(term);
  }

  private void await(Kind kind, int relation, long count) {
    open.push(new Open(kind, relation, parts.size(), parts.size() + count));
    budget.limits().require(Limit.NESTING, open.size());
  }

  private int variable() throws IOException {
    int number = in.number(Code.TERMS, Integer.MAX_VALUE - 1, "a variable");
    budget.limits().require(Limit.NESTING, number);
    return number;
  }

  private Term integer() throws IOException {
    int length = in.number(Code.TERMS, 1 << 27, "the length of an integer");
    if (length == 0) {
      throw malformed("an integer has no digits");
    }
    budget.limits().require(Limit.INTEGER_BITS, Byte.SIZE * (length - 1L));
    ByteArrayOutputStream digits = new ByteArrayOutputStream();
    for (int i = 0; i < length; i++) {
      digits.write(in.octet(Code.TERMS));
    }
    return terms.integer(new BigInteger(digits.toByteArray()));
  }

  private Term build(Open form, List<Term> own) throws IOException {
    Kind kind = form.kind();
    boolean ofTerms = kind == Kind.APPLY || kind == Kind.LAMBDA || kind == Kind.BUILTIN;
    for (Term part : own) {
      if (ofTerms ? !part.isTerm() : !part.isFormula()) {
        throw malformed(part + " stands where a " + (ofTerms ? "term" : "formula") + " belongs");
      }
    }
    Term first = own.get(0);
    if (kind == Kind.APPLY && (first.kind() == Kind.APPLY || first.kind() == Kind.LAMBDA)) {
      throw malformed("an application is not in normal form");
    }
    return switch (kind) {
      case APPLY -> terms.apply(first, own.subList(1, own.size()).toArray(new Term[0]));
      case LAMBDA -> terms.lambda(first);
      case BUILTIN -> terms.builtin(Code.RELATIONS.get(form.relation()), first, own.get(1));
      case AND_POS -> terms.andPos(first, own.get(1));
      case OR -> terms.or(first, own.get(1));
      case AND_NEG -> terms.andNeg(first, own.get(1));
      case IMPLIES -> terms.implies(first, own.get(1));
      case EXISTS -> terms.exists(first);
      default -> terms.forall(first);
    };
  }

  /** A group, which is compared with the program where it is declared. */
  Group group() throws IOException, Mismatch {
    int number = in.number(Code.MAIN, declared.size(), "a group");
    if (number > 0) {
      return declared.get(number - 1);
    }
    int sort = in.number(Code.MAIN, Groups.OTHERS, "the sort of a group");
    Group group = groups.get(sort, terms.constant(in.text()), in.count());
    int count = in.count();
    if (group.number >= 0 || count == 0) {
      throw malformed("a group is empty, or is declared twice");
    }
    int fingerprint = 0;
    for (int i = 0; i < Integer.BYTES; i++) {
      fingerprint = fingerprint << Byte.SIZE | in.octet(Code.ORDINALS);
    }
    group.number = declared.size();
    group.declared = count;
    int present = group.clauses.size();
    if (present < count) {
      throw mismatch(group, "it was made with " + count + ", and the program has " + present);
    }
    if (groups.fingerprint(group) != fingerprint) {
      throw mismatch(group, "one is changed, moved, or inserted before the end");
    }
    declared.add(group);
    in.grant(count);
    return group;
  }

  private Mismatch mismatch(Group group, String how) throws IOException {
    in.skipRest();
    return new Mismatch(
        place,
        "the "
            + group
            + " are not those that the certificate cites: "
            + how
            + ". A .tmcb cites clauses by position; a .tmcd survives edits to clauses that it"
            + " does not use");
  }

  /** A clause of a declared group. */
  Term clause(Group group) throws IOException {
    long ordinal = group.next + Code.unzigzag(in.number(Code.ORDINALS));
    if (ordinal < 0 || ordinal >= group.declared) {
      throw malformed("it cites a clause outside its group");
    }
    group.next = (int) ordinal + 1;
    return group.clauses.get((int) ordinal);
  }
}
