package dev.weft.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileFormatsTest {
  @TempDir static Path trained;
  @TempDir Path folder;

  @BeforeAll
  static void train() {
    Call.of(
            "align",
            TestFiles.EXAMPLES,
            "--save",
            model(),
            "--source-lang",
            "en",
            "--target-lang",
            "fr")
        .lines();
  }

  /** The pattern counts a file's units without any of Weft's readers. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "formats/angular-1.2.en-de.xlf|<trans-unit ",
        "formats/angular-2.0.de-en.xlf|<segment",
        "formats/symfony-1.2.en-fr.xlf|<trans-unit ",
        "formats/django-rest-framework.en-fr.po|(?m)^msgid (?!\"\"\\nmsgstr)",
        "formats/tico19.en-fr.tmx|</tu>",
        "formats/kit-ImportTest1G.utf16be.tmx|</tu>",
        "formats/kit-ImportTest2A.utf16le.tmx|</tu>",
        "formats/kit-ImportTest2C.tmx|</tu>",
        "formats/tatoeba.en-hi.tsv|(?m)^.",
        "formats/wmt16.en-ro.jsonl|\"translation\"",
        "demo/tico19.en-fr.tsv.gz|\\t",
        "demo/bible.en-fr.tsv.gz|\\t"
      })
  void everyUnitOfARealFileIsAligned(String name, String unit) throws IOException {
    Path file = TestFiles.shared("data/" + name);
    String text;
    try (InputStream in =
        name.endsWith(".gz")
            ? new GZIPInputStream(Files.newInputStream(file))
            : Files.newInputStream(file)) {
      text =
          new String(in.readAllBytes(), name.contains("utf16") ? StandardCharsets.UTF_16 : UTF_8);
    }
    Call call =
        name.contains("2C")
            ? Call.of("align", file, "--target-lang", "fr")
            : Call.of("align", file, "--sweeps", 0, "--strict", "--format", "pharaoh");
    assertThat(call.lines().size())
        .isEqualTo(Pattern.compile(unit).matcher(text).results().count());
    assertThat(call.err()).contains("tokenised by ICU");
  }

  @Test
  void rawTextIsAnsweredInJsonWithOffsets() throws IOException {
    JsonNode answer =
        Call.withInput(
                "{\"id\":\"x\",\"en\":\"😀 cat!\",\"fr\":\"😀 chat !\"}",
                "align",
                "-",
                "--load",
                model())
            .json();
    assertThat(answer.get("id").asText()).isEqualTo("x");
    assertThat(answer.at("/sourceTokens/1"))
        .hasToString("{\"text\":\"cat\",\"start\":2,\"end\":5}");
    assertThat(answer.at("/links/1/probability").asDouble()).isBetween(0.9, 1.0);
    assertThat(answer.get("score").asDouble()).isPositive();
  }

  @Test
  void theOtherWritersFollowTheirFormats() throws IOException {
    String pairs = "\nthe cat ||| le chat\n";
    assertThat(frozen(pairs, "--format", "a3").lines())
        .hasSize(3)
        .endsWith("le chat ", "NULL ({ }) the ({ 1 }) cat ({ 2 }) ")
        .first()
        .asString()
        .startsWith("# Sentence pair (2) source length 2 target length 2 alignment score : 0.");
    assertThat(frozen(pairs, "--format", "text").out()).contains("[the → le]  [cat → chat]");
    Path naacl = Files.write(folder.resolve("naacl"), frozen(pairs, "--format", "naacl").lines());
    assertThat(Files.readString(naacl)).startsWith("0002 1 1 S ");
    assertThat(Call.withInput("\n0-0 1-0\n", "eval", naacl, "-").lines())
        .contains("precision  50.00", "recall     50.00");
  }

  @Test
  void aLowerThresholdOnlyAddsLinks() {
    List<Long> links =
        Stream.of(0.1, 0.45, 0.9)
            .map(
                threshold ->
                    Call.of("align", TestFiles.EXAMPLES, "--threshold", threshold)
                        .out()
                        .chars()
                        .filter(c -> c == '-')
                        .count())
            .toList();
    assertThat(links).isSortedAccordingTo(Comparator.reverseOrder()).doesNotHaveDuplicates();
  }

  @Test
  void aLowScoreDropsAPair() {
    Call call =
        frozen(
            "the cat sleeps ||| le chat dort\nthe cat sleeps ||| nous mangeons du pain\n",
            "--min-score",
            0);
    assertThat(call.lines()).containsExactly("0-0 1-1 2-2", "");
    assertThat(call.err()).contains("Dropped 1");
  }

  @Test
  void aModelRefusesOtherLanguagesAndChoosesItsOwn() {
    assertThat(frozen("en,de\ncat,Katze\n").failure())
        .contains("is en to de, but the model is en to fr");
    assertThat(frozen("de,fr-CA,en\nKatze,chat,cat\n", "--format", "text").out())
        .contains("[cat → chat]");
  }

  @Test
  void theLexiconListsTermsAndWritesMosesAndSafeCsv() throws IOException {
    Path model = folder.resolve("model");
    Call.withInput(
            "red wine . ||| vin rouge .\nred ||| rouge\nwine ||| vin\n=cmd ||| @x,y\n".repeat(5),
            "align",
            "-",
            "--save",
            model)
        .lines();
    assertThat(Call.of("lexicon", "--load", model, "--phrases", 3).lines())
        .containsExactly("red wine\tvin rouge\t5.000\t1.000000\t1.000000");
    assertThat(Call.of("lexicon", "=cmd", "--load", model, "--format", "csv").lines())
        .last()
        .asString()
        .startsWith("'=cmd,\"'@x,y\",");
    Call.of("lexicon", "--load", model, "--format", "moses", "--output", folder.resolve("lex"))
        .lines();
    assertThat(Files.readAllLines(folder.resolve("lex.f2e")))
        .anyMatch(row -> row.matches("rouge red 0\\.9\\d{6}"));
    assertThat(
            Files.readAllLines(folder.resolve("lex.e2f")).stream()
                .filter(row -> row.contains(" NULL "))
                .mapToDouble(row -> Double.parseDouble(row.replaceAll(".* ", "")))
                .sum())
        .isCloseTo(1, within(1e-5));
  }

  @Test
  void tagsAndSpansAreProjected() throws IOException {
    assertThat(
            Call.withInput(
                    "the <b>black</b> cat ||| le chat noir\n", "project", "-", "--load", model())
                .lines())
        .containsExactly("le chat <b>noir</b>");
    JsonNode answer =
        Call.withInput(
                "{\"source\":\"The black cat.\",\"target\":\"Le chat noir.\",\"spans\":[[10,13,\"PET\"]]}",
                "project",
                "-",
                "--load",
                model())
            .json();
    assertThat(answer.get("spans"))
        .hasToString("[{\"start\":3,\"end\":7,\"label\":\"PET\",\"text\":\"chat\"}]");
  }

  private static Call frozen(String input, Object... options) {
    return Call.withInput(
        input,
        Stream.concat(Stream.of("align", "-", "--load", model(), "--frozen"), Stream.of(options))
            .toArray());
  }

  private static Path model() {
    return trained.resolve("model");
  }
}
