package org.oamp.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * A prepared matrix that can be weighted and repaired anew, without a copy. Its sides are the operator's, and its units are
 * those in which a signal of strength theta is theta u v' / sqrt(M N).
 */
public interface Reweighable {
    /** So many entries are read at a time, wherever single ones are needed. */
    int ENTRIES_AT_ONCE = 1 << 21;

    /**
     * An estimate of every entry.
     *
     * @param factors an entry is the product of its row of each, plus its two offsets
     * @param offsets beyond those that the preparation took out
     */
    record LowRank(Sides<Block> factors, Sides<double[]> offsets) {
        public static LowRank none(Operator operator) {
            Sides<Integer> lengths = new Sides<>(operator.rows(), operator.columns());
            return new LowRank(lengths.map(length -> Block.zero(length, 0)), lengths.map(double[]::new));
        }

        public int rank() {
            return factors.u().width();
        }
    }

    /**
     * How the matrix is to be seen.
     *
     * @param gains what the signal of each row and column is multiplied by
     * @param fit what stands in the gaps, and what residuals are measured from
     */
    record Transform(Sides<double[]> gains, LowRank fit, Clipping clipping) {
        public Transform(Sides<double[]> gains, LowRank fit) {
            this(gains, fit, Clipping.NONE);
        }
    }

    /**
     * Where residuals are cut off, once they are weighted.
     *
     * @param inside the share of them that is within the bound, and so still follows the signal
     */
    record Clipping(double bound, double inside) {
        public static final Clipping NONE = new Clipping(Double.POSITIVE_INFINITY, 1);

        public boolean cuts() {
            return Double.isFinite(bound);
        }
    }

    /**
     * The matrix under a transform, centred anew.
     *
     * @param energies the sum of squares of each row and each column
     */
    record View(Operator operator, Sides<double[]> energies, Sides<double[]> offsets, EntryReader entries) {}

    /** Reads some of a view's entries. */
    interface EntryReader {
        /** A vector for each of the wanted lines of a side, with its entries in the crossing ones. */
        Block of(Side side, Subset wanted, Subset crossing);

        /** These entries plus the product of two factors. */
        default EntryReader plus(Sides<Block> factors) {
            return (side, wanted, crossing) -> {
                Block entries = of(side, wanted, crossing);
                Block across = crossing.gather(factors.get(side.other()));
                for (int j = 0; j < wanted.size(); j++) {
                    factors.get(side).addRowDots(wanted.get(j), across, entries.vector(j));
                }
                return entries;
            };
        }
    }

    /** Two samples that are related. A kinship is half the correlation of their genotypes' noise. */
    record Kin(int first, int second, double kinship) {}

    /** The side that is the user's rows. */
    Side samples();

    /** On each side, an orthonormal basis of what was regressed out. */
    Sides<Block> design();

    /** The matrix as it was prepared, with its gaps at their means. */
    View prepared();

    double missingShare();

    boolean isGenotypes();

    /** The lines of a side in the order in which they are neighbours: variants by position, with a sequence for each chromosome. */
    List<int[]> sequences(Side side);

    /** The same, end to end. */
    default int[] order(Side side) {
        return sequences(side).stream().flatMapToInt(Arrays::stream).toArray();
    }

    /** The related pairs among some samples of genotypes. */
    List<Kin> relatives(Subset samples);

    /** The number of groups of samples that have no observed variable in common. */
    int groups();

    /** For each sample, the products of some vectors over the variables that it has, made up for its gaps as its residuals are. */
    IntFunction<SmallMatrix> observedGrams(Block byVariable);

    /** How much of each row and column is observed, over how much of the whole matrix is. */
    Sides<double[]> shares();

    /** For each row and column, how many times further its values reach to one side of its mean than to the other, or zero if that is not known. */
    Sides<double[]> rarities();

    /** Whether the entries are counts or calls, whose noise is known to be one-sided or bounded. */
    boolean isCounted();

    /** The fit, plus its residuals over the share of their row and column that is observed and not cut. So neither shrinks a signal. */
    View view(Transform transform);

    /** The matrix with the fit in its gaps, and in the sampled entries too if they are to be held out. */
    View filled(Transform transform, boolean holdOutSample);

    /** The weighted residuals of a fixed sample of the observed entries, with no bound. It is at most a tenth of them, and none if most are zero. */
    double[] sampledResiduals(Transform transform);
}
