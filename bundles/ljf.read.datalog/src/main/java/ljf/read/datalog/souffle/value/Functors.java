package ljf.read.datalog.souffle.value;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import ljf.core.Fold;
import ljf.core.Operation;
import ljf.core.Operation.NoValue;
import ljf.core.Operations;
import ljf.core.Terms;
import ljf.io.Functor;

/** The table of all that a Soufflé program computes with. */
public final class Functors {
  /** The most arguments of a functor of the consumer's. */
  public static final int WIDEST = 16;

  /** The operations at which the two builds may part. */
  private static final Pattern DIVIDING =
      Pattern.compile("\\$(int32|natural|distance|f|real|ofbits|s(number|unsigned|float))|sum");

  private Functors() {}

  /** The table for one build. */
  public static Operations of(Width width, Ordinals ordinals, List<Functor> own) {
    Floats floats = new Floats(width);
    List<Operation> rows = new ArrayList<>(Integers.all(width));
    rows.addAll(floats.all());
    rows.addAll(Symbols.all(width));
    rows.addAll(ordinals.all());
    for (int i = own.size() - 1; i >= 0; i--) {
      Functor functor = own.get(i);
      for (int arity = 0; arity <= WIDEST; arity++) {
        rows.add(
            new Operation(
                "@" + functor.name(),
                Collections.nCopies(arity + 1, Object.class),
                (values, pool) -> call(functor, values, width, pool)));
      }
    }
    Map<String, Fold> folds = new HashMap<>(floats.folds());
    folds.put("sum", Integers.sum(width, true));
    folds.put("usum", Integers.sum(width, false));
    folds.put("listed", Ordinals::listed);
    return Operations.STANDARD
        .with(() -> rows)
        .withFolds(folds)
        .advising(
            premise ->
                width == Width.EITHER && DIVIDING.matcher(premise.toString()).find()
                    ? Width.ADVICE
                    : "");
  }

  /** The first value is the name of the declared type of the result. */
  private static Object call(Functor functor, Object[] values, Width width, Terms pool) {
    List<Object> arguments = new ArrayList<>();
    for (Object value : Arrays.asList(values).subList(1, values.length)) {
      arguments.add(
          value instanceof BigInteger integer
              ? (Object) integer.longValue()
              : value instanceof String ? value : (Object) Floats.value(value));
    }
    Object result;
    try {
      result = functor.apply(List.copyOf(arguments));
    } catch (RuntimeException failed) {
      return NoValue.STUCK;
    }
    boolean signed = values[0].equals("number");
    if (result instanceof Long bits && (signed || values[0].equals("unsigned"))) {
      return width.wrap(BigInteger.valueOf(bits), signed);
    } else if (result instanceof Double real && values[0].equals("float")) {
      return new Floats(width).choose(real, real.floatValue(), pool);
    }
    return result instanceof String && values[0].equals("symbol") ? result : NoValue.STUCK;
  }
}
