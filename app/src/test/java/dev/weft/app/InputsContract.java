package dev.weft.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every command that turns a file into links must do with awkward files. */
interface InputsContract {
  /** Aligns a file by a new model. */
  Call links(Path file, String... options);

  @ParameterizedTest
  @ValueSource(strings = {"clean", "windows", "utf16", "spacing", "tabs", "case"})
  default void aFileSavedAnyWayGivesTheSameLinks(String name) {
    assertThat(shared(name).lines()).hasSize(6).containsOnly("0-0 1-1");
  }

  @Test
  default void aLearnedWordIsLinkedOutOfOrder() {
    assertThat(shared("crossing").lines()).last().isEqualTo("0-0 1-2 2-1");
  }

  @Test
  default void invisibleCharactersDivideNoTokens() {
    assertThat(shared("invisible").lines().get(6)).endsWith("2-2").matches("([0-2]-[0-2] ?)+");
  }

  @Test
  default void aLineWithoutAPairIsEmptyAndNamed(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("f.txt"), "\na ||| b\n ||| b\nalone\nc ||| d\n\n");
    Call call = links(file);

    assertThat(call.lines()).containsExactly("", "0-0", "", "", "0-0", "");
    assertThat(call.err())
        .hasLineCount(3)
        .contains("skipped 2 of 4", "f.txt: line 3: the source is empty", "f.txt: line 4");
    assertThat(links(file, "--strict")).isEqualTo(new Call(1, call.out(), call.err()));
  }

  @Test
  default void aLongPairIsAlignedAndATooLongOneRefused() {
    Call call = shared("long");

    assertThat(call.lines()).hasSize(9);
    assertThat(call.lines().get(6)).contains("1499-1499");
    assertThat(call.lines().get(7)).isEmpty();
    assertThat(call.err()).contains("line 8", "2000");
  }

  @Test
  default void anotherEncodingMustBeNamed(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("f.txt"), "a ||| b\ntea ||| thé\n", StandardCharsets.ISO_8859_1);

    assertThat(links(file).failure()).contains("f.txt: line 2", "--encoding");
    assertThat(links(file, "--encoding", "latin1").lines()).containsExactly("0-0", "0-0");
  }

  @Test
  default void anEmptyFileGivesNothingAndAMissingOneALine(@TempDir Path folder) throws IOException {
    assertThat(links(Files.createFile(folder.resolve("empty")))).isEqualTo(new Call(0, "", ""));
    assertThat(links(folder.resolve("absent")).failure()).endsWith("absent: no such file");
  }

  private Call shared(String name) {
    return links(TestFiles.shared("inputs/" + name + ".txt"));
  }
}
