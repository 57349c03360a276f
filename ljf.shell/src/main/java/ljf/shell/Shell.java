package ljf.shell;

import java.util.List;
import java.util.function.ToIntFunction;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** Runs a command line with the framework's services, and gives its exit status. */
@Component(
    service = {ToIntFunction.class, Shell.class},
    immediate = true,
    property = "ljf.main=true")
public final class Shell implements ToIntFunction<String[]> {
  private final BundleContext context;
  private final Choices choices = new Choices();

  /** For the bundle with this context. */
  @Activate
  public Shell(BundleContext context) {
    this.context = context;
  }

  @Override
  public int applyAsInt(String[] words) {
    try (Registry services = new Registry(context)) {
      return new Commands(services, choices, System.out, System.err).run(List.of(words));
    }
  }
}
