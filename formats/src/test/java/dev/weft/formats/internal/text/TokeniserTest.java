package dev.weft.formats.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.core.Sentence;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TokeniserTest {
  private static final List<String> PIECES =
      List.of(
          "a",
          "Zoë",
          "e\u0301",
          "\u0301",
          " ",
          "\u00a0",
          "\n",
          "😀",
          "👩‍👩‍👧",
          "🇫🇷",
          "日本語",
          "ภาษาไทย",
          "שלום",
          "%s",
          "%",
          "{",
          "}",
          "{name}",
          "<",
          ">",
          "<b>",
          "</",
          "&",
          ";",
          "\u200b",
          "'",
          "1.5",
          "𝒳");

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "Hello, world!#Hello|,|world|!",
        "我喜欢猫#我|喜欢|猫",
        "ภาษาไทยง่าย#ภาษา|ไทย|ง่าย",
        "Hi {name}, %1$s has %(n)d<br/>{{ a.b }}#Hi|{name}|,|%1$s|has|%(n)d|<br/>|{{ a.b }}",
        "<a href=\"x y\">go</a>#<a href=\"x y\">|go|</a>",
        "50%de a <b and c> 👩‍👩‍👧#50|%|de|a|<|b|and|c|>|👩‍👩‍👧"
      })
  void findsWordsAndKeepsTagsAndPlaceholdersWhole(String text, String tokens) {
    assertThat(String.join("|", Tokeniser.tokenise(text).tokens())).isEqualTo(tokens);
  }

  @Test
  void offsetsCutEveryTokenOutOfTheTextAndLeaveNothingVisible() {
    Random random = new Random(1);
    for (int round = 0; round < 3000; round++) {
      String text =
          random
              .ints(random.nextInt(12), 0, PIECES.size())
              .mapToObj(PIECES::get)
              .collect(Collectors.joining());
      Sentence sentence = Tokeniser.tokenise(text);
      int[] points = text.codePoints().toArray();
      int[] offsets = Offsets.of(sentence);
      for (int token = 0; token < sentence.size(); token++) {
        assertThat(
                new String(points, offsets[2 * token], offsets[2 * token + 1] - offsets[2 * token]))
            .isEqualTo(sentence.token(token));
        Arrays.fill(points, offsets[2 * token], offsets[2 * token + 1], ' ');
      }
      assertThat(new String(points, 0, points.length)).matches("[ \n\u00a0\u200b]*");
    }
  }
}
