package dev.weft.bench;

/** One aligner's AER on one corpus, in percent, and what the run cost. */
record Result(double errorRate, Cost cost) {
  double cpu() {
    return cost.timing().cpu();
  }

  double wall() {
    return cost.timing().wall();
  }
}
