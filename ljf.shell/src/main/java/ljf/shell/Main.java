package ljf.shell;

import java.util.List;
import java.util.ServiceLoader;

/** Runs a command without a framework, with the services that are on the class path. */
public final class Main {
  static final Services CLASS_PATH =
      new Services() {
        @Override
        public <T> List<T> all(Class<T> type) {
          return ServiceLoader.load(type).stream().map(ServiceLoader.Provider::get).toList();
        }
      };

  private Main() {}

  /** Exits with the command's status. */
  public static void main(String[] words) {
    System.exit(
        new Commands(CLASS_PATH, new Choices(), System.out, System.err).run(List.of(words)));
  }
}
