package dev.weft.formats.internal.pairs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.core.SentencePair;
import dev.weft.formats.internal.text.TextInput;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PairReaderTest {
  private static final String CLEAN = "the tea ||| le thé\na cup ||| une tasse\n";

  static Stream<Arguments> savedOtherwise() throws IOException {
    return Stream.of(
        Arguments.of("CRLF and a mark", ("\ufeff" + CLEAN.replace("\n", "\r\n")).getBytes(UTF_8)),
        Arguments.of("CR", CLEAN.replace("\n", "\r").getBytes(UTF_8)),
        Arguments.of("no last line end", CLEAN.strip().getBytes(UTF_8)),
        Arguments.of("joined files", CLEAN.replace("\na", "\n\ufeffa").getBytes(UTF_8)),
        Arguments.of("UTF-16", CLEAN.getBytes(UTF_16)),
        Arguments.of("UTF-16LE, no mark", CLEAN.getBytes(UTF_16LE)),
        Arguments.of("UTF-16BE, no mark", CLEAN.getBytes(UTF_16BE)),
        Arguments.of("tabs", CLEAN.replace(" ||| ", "\t").getBytes(UTF_8)),
        Arguments.of("spacing", CLEAN.replace(" ||| ", "|||").replace(" ", " \t ").getBytes(UTF_8)),
        Arguments.of("gzip", gzip(CLEAN)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("savedOtherwise")
  void aFileAsPeopleSaveItReadsAsTheCleanOne(String how, byte[] bytes) throws IOException {
    assertThat(read("f.txt", bytes, null))
        .containsExactly("[the, tea] [le, thé]", "[a, cup] [une, tasse]");
  }

  @Test
  void everyLineGetsAnEntryAndABadOneItsCause() throws IOException {
    String text = " ||| b\n\na |||\nalone\n" + "x".repeat(3 << 20) + "\na ||| b\n";

    assertThat(read("f.txt", text.getBytes(UTF_8), null))
        .containsExactly(
            "f.txt: line 1: the source is empty",
            "blank",
            "f.txt: line 3: the target is empty",
            "f.txt: line 4: no separator; expected \"source ||| target\" or a tab",
            "f.txt: line 5: the line is too long; the limit is 100000 bytes a side",
            "[a] [b]");
  }

  @Test
  void onlySpacesAndTabsDivideTokenisedText() throws IOException {
    assertThat(read("f.txt", "a\u00a0b \u200b c\u2028d ||| x\n".getBytes(UTF_8), null))
        .containsExactly("[a\u00a0b, \u200b, c\u2028d] [x]");
  }

  @Test
  void aTsvFileIsRawText() throws IOException {
    assertThat(read("f.tsv", "Hello, world!\t你好世界\t17\n".getBytes(UTF_8), null))
        .containsExactly("[Hello, ,, world, !] [你好, 世界]");
  }

  @Test
  void anotherEncodingIsNamedByItsLineAndNeverGarbled() throws IOException {
    byte[] bytes = ("a ||| b\n".repeat(20_000) + "tea ||| thé\n").getBytes(ISO_8859_1);

    assertThatThrownBy(() -> read("f.txt", bytes, null))
        .hasMessageStartingWith("f.txt: line 20001: not valid UTF-8")
        .hasMessageContaining("--encoding");
    assertThat(read("f.txt", bytes, ISO_8859_1)).last().isEqualTo("[tea] [thé]");
  }

  @Test
  void aCutGzipFileIsAnError() throws IOException {
    byte[] whole = gzip(CLEAN);

    assertThatThrownBy(() -> read("f.gz", Arrays.copyOf(whole, whole.length - 12), null))
        .hasMessageContaining("f.gz: line")
        .hasMessageContaining("cut short");
  }

  private static List<String> read(String name, byte[] bytes, Charset encoding) throws IOException {
    List<String> entries = new ArrayList<>();
    try (PairReader pairs =
        PairReader.open(
            new TextInput(name, new ByteArrayInputStream(bytes), encoding),
            ReadOptions.NONE,
            warning -> {})) {
      for (Entry entry = pairs.next(); entry != null; entry = pairs.next()) {
        SentencePair pair = entry.pair();
        entries.add(
            pair != null
                ? pair.source().tokens() + " " + pair.target().tokens()
                : requireNonNullElse(entry.problem(), "blank"));
      }
    }
    return entries;
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
