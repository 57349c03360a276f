package ljf.tmcd;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import ljf.core.Budget;
import ljf.core.Problem;
import ljf.io.InputException;
import ljf.io.Place;
import org.osgi.annotation.versioning.ConsumerType;

/** A file format for certificates. A whiteboard service, which nothing trusts. */
@ConsumerType
public interface CertificateFormat {
  /** A well-formed certificate refers to something that the consumer's program lacks. */
  final class Mismatch extends Exception {
    private static final long serialVersionUID = 1L;

    /** With the certificate, and the difference as the user reads it. */
    public Mismatch(Place place, String description) {
      super(place + ": " + description, null, false, false);
    }
  }

  /** What a file says of itself, which is all that some formats can say without the program. */
  record Summary(Tmcd.Size size, int search, boolean needsProgram) {}

  /** The name of the format, which is also its extension, without the dot. */
  String name();

  /** Whether a file that begins with these bytes, a few thousand at most, is in this format. */
  boolean accepts(byte[] start);

  /** Reads the sizes, without a program. */
  Summary summarise(Path file, Budget budget) throws InputException;

  /** Reads a certificate into the pool of {@code problem}, whose goals play no part. */
  Tmcd read(Path file, Problem problem, Budget budget) throws InputException, Mismatch;

  /** Writes a certificate of {@code problem}, and leaves the stream open. */
  void write(Tmcd certificate, Problem problem, OutputStream out, Budget budget) throws IOException;
}
