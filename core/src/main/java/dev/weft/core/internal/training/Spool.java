package dev.weft.core.internal.training;

import java.util.ArrayDeque;
import java.util.Deque;

/** Holds a corpus from one pass to the next: first in, first out. */
public interface Spool<T> {
  long size();

  void append(T item);

  /** Call only while there is an item. */
  T take();

  /** A spool on the heap. */
  static <T> Spool<T> inMemory() {
    Deque<T> held = new ArrayDeque<>();
    return new Spool<>() {
      @Override
      public long size() {
        return held.size();
      }

      @Override
      public void append(T item) {
        held.add(item);
      }

      @Override
      public T take() {
        return held.remove();
      }
    };
  }
}
