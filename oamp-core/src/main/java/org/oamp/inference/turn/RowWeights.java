package org.oamp.inference.turn;

import java.util.Arrays;
import java.util.List;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.data.Entries;
import org.oamp.data.LineAxis;
import org.oamp.io.sheet.Covariate;
import org.oamp.io.sheet.SampleSheet;
import org.oamp.io.spi.Names;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.prepare.Preprocessed;

/** How much each row counts in the means and the axes. */
final class RowWeights {
    private RowWeights() {}

    /** The kept rows' weights, with a mean of one. */
    static double[] of(List<SampleSheet> sheets, Preprocessed input) {
        List<String> names = input.dataset().rowNames();
        List<Covariate> columns = SampleSheet.joined(sheets, names);
        if (columns.size() != 1) {
            throw new InvalidInputException("the row weights must be one column beside the names, but there are "
                    + columns.size() + ": " + Names.firstFew(Vectors.each(columns, Covariate::name)));
        }
        double[] all = columns.get(0).numbers();
        List<String> negative = Names.at(names, i -> all[i] < 0);
        if (!negative.isEmpty()) {
            throw new InvalidInputException(
                    "a row's weight cannot be negative, as it is for " + Names.firstFew(negative));
        }
        double[] kept = input.kept().u().gather(Block.of(all)).vector(0);
        if (Arrays.stream(kept).filter(weight -> weight > 0).count() < 2) {
            throw new InvalidInputException("at least two rows need a weight above zero");
        }
        double largest = Vectors.largest(kept);
        double[] shares = Vectors.map(kept, weight -> weight / largest);
        return Vectors.scaled(1 / Vectors.mean(shares), shares);
    }

    /**
     * For each kept column, the weighted mean and the weighted standard deviation of its observed entries, in one pass. Without
     * centring, they are zero and the root mean square.
     */
    static Block moments(double[] weights, Preprocessed input) {
        Entries entries = input.keptEntries();
        LineAxis axis = entries.lineAxis();
        double[] offsets = input.margins().v().offsets();
        double unit = entries.largest();
        Block sums = entries.shards()
                .reduce(
                        shard -> {
                            Block part = Block.zero(offsets.length, 4);
                            shard.forEachStored((line, position, value) -> {
                                int column = axis.position(line, position);
                                double weight = weights[axis.line(line, position)];
                                double centred = Double.isNaN(value) ? 0 : value / unit - offsets[column] / unit;
                                part.vector(Double.isNaN(value) ? 3 : 0)[column] += weight;
                                part.vector(1)[column] += weight * centred;
                                part.vector(2)[column] += weight * centred * centred;
                            });
                            return part;
                        },
                        (earlier, later) -> earlier.plus(later));
        boolean centres = input.recipe().center() == Axis.COLUMNS;
        return Block.of(offsets.length, 2, (j, kind) -> {
            double observed = Math.max(Double.MIN_NORMAL, weights.length - sums.get(j, 3));
            // What is not stored is zero.
            double zeros = Math.max(0, observed - sums.get(j, 0));
            double ofZero = -offsets[j] / unit;
            double mean = centres ? (sums.get(j, 1) + zeros * ofZero) / observed : 0;
            double square = (sums.get(j, 2) + zeros * ofZero * ofZero) / observed;
            return kind == 0 ? offsets[j] + unit * mean : unit * Math.sqrt(Math.max(0, square - mean * mean));
        });
    }
}
