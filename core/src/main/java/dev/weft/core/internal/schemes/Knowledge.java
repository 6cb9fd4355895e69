package dev.weft.core.internal.schemes;

import dev.weft.core.internal.counts.DictionaryEntry;
import java.util.List;
import java.util.Map;

/**
 * What training has beside the corpus.
 *
 * @param sourceClasses each word's class by name; empty to have classes trained
 * @param seed translations to start from; empty to start from equal chances
 */
public record Knowledge(
    List<DictionaryEntry> dictionary,
    Map<String, String> sourceClasses,
    Map<String, String> targetClasses,
    Seed seed) {
  public static Knowledge none() {
    return new Knowledge(List.of(), Map.of(), Map.of(), new Seed());
  }
}
