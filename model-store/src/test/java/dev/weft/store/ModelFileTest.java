package dev.weft.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.core.SentencePair;
import dev.weft.core.WordAligner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFileTest {
  private static final List<SentencePair> CORPUS =
      List.of(
          SentencePair.ofTokenised("the house", "la maison"),
          SentencePair.ofTokenised("the red house", "la maison rouge"),
          SentencePair.ofTokenised("a 😀 houses", "une 😀 maisons"));

  @TempDir Path folder;

  @Test
  void aLoadedModelGoesOnExactlyAsTheSavedOne() throws IOException {
    WordAligner saved = WordAligner.create();
    saved.learnAll(CORPUS);
    ModelFile.save(saved, folder.resolve("m"));
    WordAligner loaded = ModelFile.load(folder.resolve("m"));

    assertThat(loaded.learnAll(CORPUS)).isEqualTo(saved.learnAll(CORPUS));
    assertThat(loaded.pairs()).isEqualTo(6);
    assertThat(folder.toFile().list()).containsExactly("m");
  }

  @Test
  void anyCutOrChangedByteIsRefusedByName() throws IOException {
    WordAligner aligner = WordAligner.create();
    aligner.learnAll(CORPUS);
    Path file = folder.resolve("m");
    ModelFile.save(aligner, file);
    byte[] whole = Files.readAllBytes(file);
    for (int at = 0; at < whole.length; at += 3) {
      byte[] changed = whole.clone();
      changed[at] ^= 0x41;
      for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, at))) {
        Files.write(file, damaged);

        assertThatThrownBy(() -> ModelFile.load(file))
            .isInstanceOf(IOException.class)
            .hasMessageStartingWith(file + ": ");
      }
    }
  }

  @Test
  void savingIntoAMissingFolderSaysSo() {
    assertThatThrownBy(() -> ModelFile.save(WordAligner.create(), folder.resolve("no/m")))
        .hasMessageEndingWith("its folder does not exist");
  }
}
