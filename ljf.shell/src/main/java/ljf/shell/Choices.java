package ljf.shell;

import org.jspecify.annotations.Nullable;

/** What {@code use} has chosen, by name, for the rest of a shell. */
final class Choices {
  volatile @Nullable String strategy;
  volatile @Nullable String checker;
}
