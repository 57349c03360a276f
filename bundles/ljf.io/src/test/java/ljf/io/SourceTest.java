package ljf.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import ljf.core.Limit;
import ljf.core.Limits;
import ljf.core.Undecided;
import ljf.io.output.AtomicFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceTest {
  private static final String TEXT = "p('café €').\n\nq.\n".repeat(3000);

  @TempDir Path folder;

  private String read(String text, String charset) throws Exception {
    Path file = Files.write(folder.resolve("a b.pl"), text.getBytes(Charset.forName(charset)));
    return Source.read(file, Limits.DEFAULT).text();
  }

  @Test
  void everyEncodingAndLineEndGivesTheSameText() throws Exception {
    for (String end : List.of("\n", "\r\n", "\r")) {
      String text = TEXT.replace("\n", end);
      assertEquals(TEXT, read(text, "windows-1252"));
      for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
        assertEquals(TEXT, read(text, charset), charset);
        assertEquals(TEXT, read("\ufeff" + text, charset), charset);
      }
    }
  }

  @Test
  void anInterruptedWriteIsCancelledAndLeavesNoFile() throws IOException {
    AtomicFile.Content interrupted =
        out -> {
          Thread.currentThread().interrupt();
          out.write(1);
        };
    Undecided stopped =
        assertThrows(Undecided.class, () -> AtomicFile.write(folder.resolve("out"), interrupted));
    assertTrue(Thread.interrupted());
    assertEquals("cancelled", stopped.getMessage());
    try (Stream<Path> left = Files.list(folder)) {
      assertEquals(List.of(), left.toList());
    }
  }

  private List<String> warnings(String text, String charset) throws Exception {
    Path file = Files.write(folder.resolve("w.pl"), text.getBytes(Charset.forName(charset)));
    List<String> warnings = new ArrayList<>();
    Source.read(file, Limits.DEFAULT, warnings::add);
    return warnings;
  }

  @Test
  void anotherCodePageGetsAWarningAndWesternTextNone() throws Exception {
    Map<String, String> cities =
        Map.of("windows-1251", "Москва", "GBK", "哈尔滨市", "Shift_JIS", "ロンドン", "EUC-KR", "서울특별시");
    for (String charset : cities.keySet()) {
      String text = "a.\ncity('" + cities.get(charset) + "').";
      assertEquals(List.of(), warnings(text, "UTF-8"));
      List<String> warnings = warnings(text, charset);
      assertEquals(1, warnings.size(), charset);
      assertTrue(warnings.get(0).contains("w.pl:2:7: this is not UTF-8"), warnings.get(0));
    }
    assertEquals(List.of(), warnings("p('hääyö', 'ação', '“Größe”', 'óþægur').", "windows-1252"));
  }

  @Test
  void aShebangLineIsBlankAndShortFilesSurvive() throws Exception {
    assertEquals("\np.", read("#!/usr/bin/env swipl\r\np.", "UTF-8"));
    assertEquals("#include", read("#include", "UTF-8"));
    assertEquals("", read("\ufeff", "UTF-16LE"));
    assertEquals("é", read("é", "ISO-8859-1"));
  }

  @Test
  void brokenUtf16IsAnErrorRatherThanAnotherText() throws IOException {
    Path file = Files.write(folder.resolve("odd"), new byte[] {-1, -2, 'p', 0, '.', 0, 'q'});
    assertEquals(
        file + ": starts as UTF-16 or UTF-32, but does not go on so",
        assertThrows(InputException.class, () -> Source.read(file, Limits.DEFAULT)).getMessage());
  }

  @Test
  void decompressionKeepsToTheLimit() throws Exception {
    Path file = folder.resolve("a.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(TEXT.getBytes(Charset.forName("UTF-8")));
    }
    assertEquals(TEXT, Source.read(file, Limits.DEFAULT).text());
    assertThrows(Undecided.class, () -> Source.read(file, Limits.DEFAULT.with(Limit.BYTES, 5000)));
  }

  @Test
  void placesCountLinesAndCharacters() {
    assertEquals("f:3:2", Source.of("f", "a\n\n𝒫b").place(5).toString());
    assertEquals("f:1:1", Source.of("f", "").place(0).toString());
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("out"), "old");
    AtomicFile.Content failing =
        out -> {
          out.write(new byte[1 << 20]);
          throw new IOException("No space left on device");
        };
    assertEquals(
        file + ": No space left on device",
        assertThrows(InputException.class, () -> AtomicFile.write(file, failing)).getMessage());
    assertEquals("old", Files.readString(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }
}
