package ljf.read.prolog;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ljf.io.InputException;
import ljf.io.Program;
import ljf.io.ProgramReader;
import ljf.io.Source;
import org.osgi.service.component.annotations.Component;

/** Reads the pure part of a Prolog program as Horn clauses. */
@Component(property = "name=prolog")
public final class PrologReader implements ProgramReader {
  /** Trees take most of a rule's memory. A larger program is read again if it needs them. */
  static final int MOST_TREES = 10_000;

  @Override
  public String name() {
    return "prolog";
  }

  @Override
  public List<String> extensions() {
    return List.of(".pl", ".P", ".pro");
  }

  @Override
  public Program read(Request request) throws InputException {
    Map<Path, Source> texts = new HashMap<>();
    Optional<Program> program = read(request, texts, MOST_TREES);
    return program.isPresent() ? program.get() : read(request, texts, Long.MAX_VALUE).orElseThrow();
  }

  /** The program, unless it needs the syntax trees of more rules than {@code trees}. */
  private static Optional<Program> read(Request request, Map<Path, Source> texts, long trees)
      throws InputException {
    Modules modules = new Modules();
    Database database;
    do {
      database = new Database(modules, request.budget(), trees);
      Loader loader = new Loader(database, texts, request.warnings());
      for (Path file : request.files()) {
        loader.load(file);
      }
    } while (modules.settle());
    request
        .budget()
        .onCycle(
            () ->
                request
                    .caveats()
                    .accept(
                        request.files().get(0)
                            + ": a unification fails here by the occurs check, where SWI-Prolog"
                            + " makes a cyclic term"));
    try {
      return database.finish(request.goals(), request.caveats());
    } finally {
      database.warnings.forEach(request.warnings());
    }
  }
}
