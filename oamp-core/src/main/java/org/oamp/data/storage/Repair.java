package org.oamp.data.storage;

import java.io.Serializable;
import java.util.Arrays;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;

/**
 * A change of the entries that is made as they are read: gaps take the value of a low-rank fit, and other entries may be pulled
 * toward it.
 *
 * @param byLine an entry's fit is the product of its line's row of this with its position's row of the other
 * @param lineBounds how far an entry may be from its fit, times its position's bound; empty for no limit
 * @param heldOut entries that are treated as gaps
 */
public record Repair(Block byLine, Block byPosition, Block lineBounds, Block positionBounds, EntrySample heldOut)
        implements Serializable {
    private static final int WORTH_WHOLE_LINES = 64;

    /** The lines as this repair leaves them. They have no gaps. */
    public Passes of(Passes stored) {
        return new Repaired(stored, this, encodingFor(stored.encoding()));
    }

    double fit(int line, int position) {
        return byLine.rowDot(line, byPosition, position);
    }

    /** The residuals of a shard's sampled entries that are observed, times the weights of their positions and lines, and then their values. */
    public Block residualsIn(Shard shard, EntrySample sample, double[] positionWeights, double[] lineWeights) {
        int most = shard.size() * (1 + shard.length() / sample.period());
        double[] residuals = new double[most], values = new double[most];
        // Where the sample is dense, lines that are read whole come from memory faster than single entries do.
        boolean readsWhole = sample.period() <= WORTH_WHOLE_LINES;
        double[] read = new double[readsWhole ? shard.length() : 1];
        int count = 0;
        for (int line = shard.from(); line < shard.to(); line++) {

            for (int first = sample.first(line), at = first; at < positionWeights.length; at += sample.period()) {
                if (at == first || !readsWhole) {
                    shard.readWithGaps(line, readsWhole ? 0 : at, readsWhole ? read.length : at + 1, read);
                }
                values[count] = read[readsWhole ? at : 0];
                residuals[count] = (values[count] - fit(line, at)) * positionWeights[at] * lineWeights[line];
                count += Double.isNaN(values[count]) ? 0 : 1;
            }
        }
        return new Block(count, Arrays.copyOf(residuals, count), Arrays.copyOf(values, count));
    }

    boolean isBounded() {
        return lineBounds.width() > 0;
    }

    void fitLine(int line, double[] fits) {
        Arrays.fill(fits, 0);
        byLine.addRowDots(line, byPosition, fits);
    }

    /** Pulls a whole line to within its bounds of these fits, if it has any. */
    void bound(int line, double[] values, double[] fits) {
        if (!isBounded()) {
            return;
        }
        double lineBound = lineBounds.get(line, 0);
        double[] bounds = positionBounds.vector(0);
        for (int at = 0; at < fits.length; at++) {
            double bound = lineBound * bounds[at];
            if (Math.abs(values[at] - fits[at]) > bound) {
                values[at] = fits[at] + Math.copySign(bound, values[at] - fits[at]);
            }
        }
    }

    /** Only filling gaps leaves a sparse line's zeros alone. */
    private Encoding encodingFor(Encoding stored) {
        return stored == Encoding.SPARSE && (isBounded() || !heldOut.isEmpty()) ? Encoding.DOUBLES : stored.forReals();
    }

    private record Repaired(Passes stored, Repair repair, Encoding encoding) implements Passes {
        @Override
        public int count() {
            return stored.count();
        }

        @Override
        public int length() {
            return stored.length();
        }

        @Override
        public <T extends Serializable> T reduce(Shards.Task<T> task, Shards.Merge<T> merge, Workers workers) {
            // The task may travel to a cluster, and must not take these lines with it.
            Repair sent = repair;
            Encoding seen = encoding;
            return stored.reduce(
                    shard -> task.run(
                            new Shard(new RepairedLines(shard, sent, seen), shard.origin(), shard.from(), shard.to())),
                    merge,
                    workers);
        }
    }
}
