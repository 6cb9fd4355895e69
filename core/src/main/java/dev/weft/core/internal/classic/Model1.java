package dev.weft.core.internal.classic;

import dev.weft.core.internal.bitext.Sample;
import dev.weft.core.internal.search.ZeroOrder;

/** IBM Model 1: every given position is as likely as another. */
public final class Model1 extends ZeroOrderModel {
  @Override
  protected ZeroOrder placement(Sample sample) {
    double chance = 1.0 / (sample.words() + 1);
    return (token, position) -> chance;
  }
}
