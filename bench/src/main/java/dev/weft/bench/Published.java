package dev.weft.bench;

import java.util.List;

/** A neural aligner's AER on the Hansards test pairs, as its authors report it. */
record Published(String aligner, double errorRate) {
  static final String CORPUS = "hansards";
  static final List<Published> ALL =
      List.of(new Published("awesome-align", 4.1), new Published("AccAlign", 2.8));
}
