package ljf.shell;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** The framework's services, looked up afresh for each command and let go after it. */
final class Registry implements Services, AutoCloseable {
  private final BundleContext context;
  private final List<ServiceReference<?>> held = new ArrayList<>();

  Registry(BundleContext context) {
    this.context = context;
  }

  @Override
  public synchronized <T> List<T> all(Class<T> type) {
    List<ServiceReference<T>> references;
    try {
      references = new ArrayList<>(context.getServiceReferences(type, null));
    } catch (InvalidSyntaxException impossible) {
      throw new AssertionError(impossible);
    }
    references.sort(Comparator.reverseOrder());
    List<T> services = new ArrayList<>();
    for (ServiceReference<T> reference : references) {
      T service = context.getService(reference);
      if (service != null) {
        held.add(reference);
        services.add(service);
      }
    }
    return services;
  }

  @Override
  public synchronized void close() {
    try {
      held.forEach(context::ungetService);
    } catch (IllegalStateException stopped) {
      // The framework has already let go of all that a stopped bundle held.
      held.clear();
    }
  }
}
