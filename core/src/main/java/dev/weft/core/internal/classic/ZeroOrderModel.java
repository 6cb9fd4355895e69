package dev.weft.core.internal.classic;

import dev.weft.core.internal.bitext.Sample;
import dev.weft.core.internal.bitext.Workers;
import dev.weft.core.internal.search.Scorer;
import dev.weft.core.internal.search.ZeroOrder;

/**
 * A model whose tokens choose their given words independently, so that its E-step is a division.
 */
public abstract class ZeroOrderModel implements Model {
  protected abstract ZeroOrder placement(Sample sample);

  @Override
  public final Scorer scorer(Sample sample) {
    return new Scorer(sample, Scorer.Fertilities.NONE, placement(sample));
  }

  @Override
  public final int[] start(Sample sample) {
    return infer(sample).best();
  }

  @Override
  public Posterior infer(Sample sample) {
    return new Inference(sample, placement(sample));
  }

  @Override
  public void maximise(Workers workers) {}

  /** The chances of one pair's links. */
  protected static class Inference implements Posterior {
    private final Sample sample;
    private final ZeroOrder placement;
    private final double[] links;
    private double logLikelihood;

    Inference(Sample sample, ZeroOrder placement) {
      this.sample = sample;
      this.placement = placement;
      links = new double[sample.translation.length];
      for (int token = 0; token < sample.tokens(); token++) {
        int start = sample.link(token, 0);
        double sum = 0;
        for (int position = 0; position <= sample.words(); position++) {
          links[start + position] =
              sample.translation[start + position] * placement.chance(token, position);
          sum += links[start + position];
        }
        double scale = 1 / sum;
        for (int position = 0; position <= sample.words(); position++) {
          links[start + position] *= scale;
        }
        logLikelihood += Math.log(sum);
      }
    }

    @Override
    public double logLikelihood() {
      return logLikelihood;
    }

    @Override
    public double[] links() {
      return links;
    }

    @Override
    public int[] best() {
      return sample.bestPositions(links);
    }

    @Override
    public void count() {
      for (int token = 0; token < sample.tokens(); token++) {
        for (int position = 0; position <= sample.words(); position++) {
          placement.count(token, position, links[sample.link(token, position)]);
        }
      }
    }
  }
}
