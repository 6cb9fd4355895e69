package dev.weft.core.internal.hmm;

import static dev.weft.core.internal.counts.Habits.MAX_FERTILITY;
import static dev.weft.core.internal.hmm.BandedMatrix.MAX_WIDTH;

import dev.weft.core.internal.counts.Habits;
import java.util.Arrays;

/**
 * One round of belief propagation: scales each emission by what its word's fertility says of one
 * more link, given the word's other likely links.
 *
 * <p>The other links' number is a sum of independent events. Its distribution over the links before
 * a given one, and the expected fertility over the links after it, are both built up one link at a
 * time, so a word costs time linear in its links.
 */
final class Fertility {
  /** Links less likely than this are left out of the other links. */
  private static final float LIKELY = 0.01f;

  private static final int COUNTS = MAX_FERTILITY + 1;
  private static final float FLOOR = 1e-4f;

  /** How much less likely each link past the greatest counted fertility is. */
  private static final float TAIL = 0.3f;

  /** What a language is taken to do before any count: mostly one link a word. */
  private static final float[] INNATE = new float[COUNTS];

  static {
    for (int links = 0; links < COUNTS; links++) {
      INNATE[links] = (float) StrictMath.exp(-Math.abs(links - 1));
    }
  }

  private final Kernels kernels;
  private final float[] prior = new float[COUNTS];
  private final float[] linksBefore = new float[(MAX_WIDTH + 1) * COUNTS];
  private final float[] withLink = new float[COUNTS];
  private final float[] withoutLink = new float[COUNTS];
  private final int[] likelyCells = new int[MAX_WIDTH];
  private final float[] unlikelyMessages = new float[MAX_WIDTH];

  Fertility(Kernels kernels) {
    this.kernels = kernels;
    linksBefore[0] = 1;
  }

  void weigh(Lattice lattice, SentenceView given) {
    readPrior(given.side().habits());
    Arrays.fill(unlikelyMessages, 0, lattice.width(), 0);
    for (int position = 0; position < given.size(); position++) {
      readFertility(given.word(position).habits());
      unlikelyMessages[position + 1] = weighLikely(lattice, findLikely(lattice, position));
    }
    for (int token = 0; token < lattice.rows(); token++) {
      kernels.scale(lattice.emit, token * lattice.width(), lattice.width(), unlikelyMessages);
    }
  }

  private void readPrior(Habits language) {
    float total = 0;
    for (int links = 0; links < COUNTS; links++) {
      prior[links] = INNATE[links] + (float) language.fertility(links) * Priors.PER_COUNT;
      total += prior[links];
    }
    for (int links = 0; links < COUNTS; links++) {
      prior[links] = prior[links] * Priors.FERTILITY / total + FLOOR;
    }
  }

  private void readFertility(Habits word) {
    for (int links = 0; links < COUNTS; links++) {
      withoutLink[links] = prior[links] + (float) word.fertility(links) * Priors.PER_COUNT;
    }
    for (int links = 0; links < MAX_FERTILITY; links++) {
      withLink[links] = withoutLink[links + 1];
    }
    withLink[MAX_FERTILITY] = TAIL * withoutLink[MAX_FERTILITY];
  }

  private int findLikely(Lattice lattice, int position) {
    float[] posterior = lattice.posterior;
    int width = lattice.width();
    int found = 0;
    for (int token = 0, cell = lattice.cell(position, 0); token < lattice.rows(); token++) {
      likelyCells[found] = cell;
      found += posterior[cell] >= LIKELY ? 1 : 0;
      cell += width;
    }
    return found;
  }

  /**
   * Returns the message to the word's unlikely links, by which its whole column is scaled later,
   * and scales each likely link by the rest of its own message.
   */
  private float weighLikely(Lattice lattice, int likely) {
    for (int link = 0; link < likely; link++) {
      float chance = Math.min(1, lattice.posterior[likelyCells[link]]);
      int at = link * COUNTS;
      float carried = 0;
      for (int links = 0; links < MAX_FERTILITY; links++) {
        linksBefore[at + COUNTS + links] = linksBefore[at + links] * (1 - chance) + carried;
        carried = linksBefore[at + links] * chance;
      }
      linksBefore[at + COUNTS + MAX_FERTILITY] = linksBefore[at + MAX_FERTILITY] + carried;
    }
    float unlikely = message(likely);
    for (int link = likely - 1; link >= 0; link--) {
      lattice.emit[likelyCells[link]] *= message(link) / unlikely;
      float chance = Math.min(1, lattice.posterior[likelyCells[link]]);
      for (int links = 0; links < MAX_FERTILITY; links++) {
        withLink[links] = withLink[links] * (1 - chance) + withLink[links + 1] * chance;
        withoutLink[links] = withoutLink[links] * (1 - chance) + withoutLink[links + 1] * chance;
      }
    }
    return unlikely;
  }

  private float message(int link) {
    float with = 0;
    float without = 0;
    for (int links = 0; links < COUNTS; links++) {
      with += linksBefore[link * COUNTS + links] * withLink[links];
      without += linksBefore[link * COUNTS + links] * withoutLink[links];
    }
    return with / without;
  }
}
