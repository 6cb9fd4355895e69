package dev.weft.core.internal.classic;

import dev.weft.core.internal.bitext.Sample;
import dev.weft.core.internal.bitext.Workers;
import dev.weft.core.internal.search.ZeroOrder;
import dev.weft.core.internal.tables.Rows;
import dev.weft.core.internal.tables.Tally;
import java.util.Arrays;

/** IBM Model 2 with the chances p(position | token, given length). Long sides are squeezed in. */
public final class Model2 extends ZeroOrderModel {
  private static final int SIZE = 64;

  private final Smoothing smoothing;
  private final double[] chances;
  private final Tally counts = new Tally(SIZE * SIZE * SIZE);

  public Model2(Parameters parameters, Smoothing smoothing) {
    this.smoothing = smoothing;
    chances = parameters.table("2", SIZE * SIZE * SIZE, 0);
  }

  @Override
  protected ZeroOrder placement(Sample sample) {
    int words = Math.min(sample.words(), SIZE - 1);
    int[] slots = new int[sample.words() + 1];
    int[] sharing = new int[SIZE];
    for (int position = 0; position < slots.length; position++) {
      slots[position] = position == 0 ? 0 : 1 + (position - 1) * words / sample.words();
      sharing[slots[position]]++;
    }
    int[] rows = new int[sample.tokens()];
    Arrays.setAll(
        rows, token -> (words * SIZE + token * Math.min(SIZE, rows.length) / rows.length) * SIZE);
    double[] sums =
        Arrays.stream(rows)
            .mapToDouble(row -> Rows.sum(Arrays.copyOfRange(chances, row, row + words + 1)))
            .toArray();
    return new ZeroOrder() {
      @Override
      public double chance(int token, int position) {
        return smoothing.mix(
            chances[rows[token] + slots[position]] / sharing[slots[position]],
            sums[token],
            slots.length);
      }

      @Override
      public void count(int token, int position, double weight) {
        counts.add(rows[token] + slots[position], weight);
      }
    };
  }

  /** The table holds the counts themselves; a row is normalised when it is read. */
  @Override
  public void maximise(Workers workers) {
    System.arraycopy(counts.take(0, chances.length), 0, chances, 0, chances.length);
  }
}
