package org.oamp.projection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.noise.Neighbours;
import org.oamp.solver.noise.Neighbours.Innovation;

/**
 * A row and the loadings, with what neighbours share taken out of both alike.
 *
 * @param values zero in the gaps
 * @param loadings for each column, and zero in a gap
 * @param changed the columns whose loadings are not those of a row with no gaps
 */
@SuppressWarnings("ArrayRecordComponent")
record WhitenedRow(double[] values, double[][] loadings, int[] changed, int observed) {
    /**
     * A column whose parents are missing counts for less, and for no less than it would unwhitened.
     *
     * @param entries NaN in the gaps. They are overwritten
     * @param idle the columns that said nothing in the fit, whose gaps change nothing
     * @param plain the loadings before they were whitened
     * @param whole those of a row with no gaps
     */
    static WhitenedRow of(double[] entries, int[] idle, Neighbours neighbours, double[][] plain, double[][] whole) {
        Arrays.stream(idle).forEach(j -> entries[j] = 0);
        int possible = entries.length - idle.length;
        if (!Double.isNaN(Vectors.total(entries))) {
            return new WhitenedRow(neighbours.times(Block.of(entries)).vector(0), whole, new int[0], possible);
        }
        BitSet gaps = new BitSet(entries.length);
        double[][] loadings = whole.clone();
        double[] none = new double[whole[0].length];
        for (int j = 0; j < entries.length; j++) {
            if (Double.isNaN(entries[j])) {
                entries[j] = 0;
                gaps.set(j);
                loadings[j] = none;
            }
        }

        BitSet changed = (BitSet) gaps.clone();
        double[] values = neighbours.isNone() ? entries : entries.clone();
        for (Innovation own : neighbours.innovations()) {
            int j = own.line();
            int[] parents = own.parents();
            double lost =
                    Vectors.total(parents.length, p -> gaps.get(parents[p]) ? Math.pow(own.coefficients()[p], 2) : 0);
            double left = 1 / (own.scale() * own.scale()) + lost;
            if (gaps.get(j) || (lost > 0 && left >= 1)) {
                loadings[j] = gaps.get(j) ? none : plain[j];
            } else {
                values[j] = (entries[j] - own.predicted(entries)) / Math.sqrt(left);
                IntFunction<double[]> seen = column -> gaps.get(column) ? none : plain[column];
                loadings[j] = lost == 0 ? whole[j] : Vectors.scaled(1 / Math.sqrt(left), own.left(seen));
            }
            changed.set(j, gaps.get(j) || lost > 0);
        }
        return new WhitenedRow(values, loadings, changed.stream().toArray(), possible - gaps.cardinality());
    }
}
