package dev.weft.core.internal.convex;

/**
 * What is maximised, and by what steps.
 *
 * @param withModel1 true for I2CR-2, which adds Model 1's objective to that of I2CR-1
 * @param batch the nominal batch size. The step is divided by it even for a smaller batch, or a
 *     lone pair would blow the weights up.
 * @param lambda added inside each logarithm, which bounds the gradient
 */
public record Ascent(boolean withModel1, int batch, double step, double lambda) {
  /** The paper's settings for Hansards. */
  public static final Ascent DEFAULT = new Ascent(true, 250, 0.5, 0.001);

  double rate() {
    return step / batch;
  }
}
