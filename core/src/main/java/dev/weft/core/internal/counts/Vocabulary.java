package dev.weft.core.internal.counts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The words or the stems of one language, by text and by id. */
final class Vocabulary<T extends Term> {
  // HashMap, unlike open addressing, stays quick on words made to share a hash code.
  private final Map<String, T> byText = new HashMap<>();
  private final List<@Nullable T> byId = new ArrayList<>();
  private final IntArrayList freeIds = new IntArrayList();

  Vocabulary() {
    // Count rows keep id 0 for their free slots.
    byId.add(null);
  }

  @Nullable T find(String text) {
    return byText.get(text);
  }

  T get(int id) {
    return Objects.requireNonNull(byId.get(id));
  }

  T add(IntFunction<T> withId) {
    if (freeIds.isEmpty()) {
      freeIds.add(byId.size());
      byId.add(null);
    }
    T term = withId.apply(freeIds.popInt());
    byId.set(term.id(), term);
    byText.put(term.text(), term);
    return term;
  }

  void freeIfUnused(T term) {
    if (term.isUnused() && byText.remove(term.text(), term)) {
      byId.set(term.id(), null);
      freeIds.add(term.id());
    }
  }

  Collection<T> all() {
    return Collections.unmodifiableCollection(byText.values());
  }
}
