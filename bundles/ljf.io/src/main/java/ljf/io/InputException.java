package ljf.io;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import ljf.core.Undecided;

/** A file cannot be used, is malformed, or has something outside the logic. */
public final class InputException extends Exception {
  private static final long serialVersionUID = 1L;

  private final transient Place place;

  /** With what is wrong at {@code place}, as the user reads it. */
  public InputException(Place place, String problem) {
    super(place + ": " + problem, null, false, false);
    this.place = place;
  }

  /**
   * The failure to read or write {@code file}, in plain words.
   *
   * @throws Undecided if an interrupt has caused it, which is no fault of the file
   */
  public static InputException of(Path file, IOException failure) {
    if (failure instanceof ClosedByInterruptException) {
      throw new Undecided("cancelled");
    }
    String problem = failure.getMessage() == null ? "cannot be read" : failure.getMessage();
    if (failure instanceof NoSuchFileException) {
      problem = "no such file or directory";
    } else if (failure instanceof AccessDeniedException) {
      problem = "permission denied";
    } else if (failure instanceof CharacterCodingException) {
      problem = "starts as UTF-16 or UTF-32, but does not go on so";
    } else if (failure instanceof FileSystemException system && system.getReason() != null) {
      problem = system.getReason();
    }
    return new InputException(Place.of(file.toString()), problem);
  }

  /** Where the fault is. */
  public Place place() {
    return place;
  }
}
