package ljf.read.lprolog;

import java.util.List;
import ljf.core.Operations;
import ljf.io.InputException;
import ljf.io.Program;
import ljf.io.ProgramReader;
import org.osgi.service.component.annotations.Component;

/** Reads the pure part of a λProlog program as hereditary Harrop formulas over λ-terms. */
@Component(property = "name=lprolog")
public final class LambdaPrologReader implements ProgramReader {
  @Override
  public String name() {
    return "lprolog";
  }

  @Override
  public List<String> extensions() {
    return List.of(".mod", ".elpi", ".sig");
  }

  @Override
  public Program read(Request request) throws InputException {
    Loader loader = new Loader(request.budget(), request.warnings());
    loader.load(request.files());
    boolean isElpi = request.files().isEmpty() || Loader.isElpi(request.files().get(0));
    String wraps = ": an integer passes 63 bits here, where ELPI wraps around; it is kept exact";
    Operations operations =
        isElpi
            ? BuiltIns.watching(() -> request.caveats().accept(request.files().get(0) + wraps))
            : Operations.STANDARD;
    return Linker.link(
        loader,
        isElpi,
        operations.only(BuiltIns::isArithmetic),
        request.goals(),
        request.caveats());
  }
}
