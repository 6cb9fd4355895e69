package dev.weft.core.internal.classic;

/** The logarithm of a product of many chances, at the cost of few logarithms. */
final class LogProduct {
  private double log;
  private double product = 1;

  void times(double chance) {
    product *= chance;
    if (product < 1e-250) {
      log += Math.log(product);
      product = 1;
    }
  }

  /** Returns it, and starts afresh. */
  double take() {
    double taken = log + Math.log(product);
    log = 0;
    product = 1;
    return taken;
  }
}
