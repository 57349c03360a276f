package ljf.shell;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class HeadStartTest {
  @Test
  void passesOnMoreThanItCanHold() throws IOException {
    byte[] bytes = new byte[5_000_001];
    new Random(1).nextBytes(bytes);
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    try (HeadStart content =
        new HeadStart(
            out -> {
              for (byte each : bytes) {
                out.write(each);
              }
            })) {
      content.writeTo(copy);
    }
    assertArrayEquals(bytes, copy.toByteArray());
  }

  @Test
  void passesOnAFailure() {
    IOException failure = new IOException("on purpose");
    try (HeadStart content =
        new HeadStart(
            out -> {
              throw failure;
            })) {
      OutputStream nowhere = OutputStream.nullOutputStream();
      assertSame(failure, assertThrows(IOException.class, () -> content.writeTo(nowhere)));
    }
  }

  @Test
  void stopsContentThatIsNeverWritten() throws InterruptedException {
    CountDownLatch started = new CountDownLatch(1);
    CountDownLatch stopped = new CountDownLatch(1);
    HeadStart endless =
        new HeadStart(
            out -> {
              try {
                while (true) {
                  started.countDown();
                  out.write(0);
                }
              } finally {
                stopped.countDown();
              }
            });
    started.await();
    endless.close();
    assertTrue(stopped.await(1, TimeUnit.MINUTES));
  }
}
