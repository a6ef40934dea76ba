package org.oamp.prepare;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import org.oamp.common.Axis;
import org.oamp.data.Entries;
import org.oamp.data.ScatteredValues;
import org.oamp.data.ScatteredValues.Placed;
import org.oamp.numerics.censored.CensoredGaussian;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;

/**
 * What stands in the gaps that are too low. One value for a whole column would bend the covariates' effects there, and the bends
 * would pass for components. So with covariates, or limits of their own, gaps are filled by a censored regression.
 *
 * @param columns none, unless some gaps are low
 */
public record LowValues(List<CensoredGaussian> columns, ScatteredValues own) implements Serializable {
    static final LowValues NONE = new LowValues(List.of(), ScatteredValues.NONE);

    /** The basis is the design's, and the stated limits are those of single gaps. */
    static LowValues of(Entries entries, List<CensoredGaussian> plain, ScatteredValues stated, Block basis) {
        Set<Integer> bounded = stated.stream().map(Placed::column).collect(Collectors.toSet());
        int[] seen = entries.observed(Axis.COLUMNS);
        IntPredicate isRegressed = j -> bounded.contains(j)
                || (basis.width() > 1 && !Double.isNaN(plain.get(j).limit()));
        int[] cut = Vectors.where(seen.length, j -> seen[j] > 0 && seen[j] < entries.rows() && isRegressed.test(j));
        List<CensoredGaussian> columns = new ArrayList<>(plain);
        List<Placed> fills = new ArrayList<>();
        entries.forColumns(cut, (some, values) -> {
            IntFunction<List<Placed>> ofColumn = k -> {
                int j = some[k];
                double[] bounds = Vectors.of(
                        basis.length(), i -> stated.at(i, j, plain.get(j).limit()));
                List<Placed> found = new ArrayList<>();
                ObjIntConsumer<Double> keep = (fill, i) -> found.add(new Placed(i, j, fill));
                columns.set(j, plain.get(j).regressed(values.vector(k), bounds, basis, keep));
                return found;
            };
            Workers.idle().map(some.length, ofColumn).forEach(fills::addAll);
        });
        return new LowValues(columns, ScatteredValues.of(fills.stream()));
    }

    /** An entry, or what stands in it if it is a gap. That is NaN for one that stays a gap. */
    public double filled(int row, int column, double entry) {
        boolean isFilled = Double.isNaN(entry) && !columns.isEmpty();
        return isFilled ? own.at(row, column, columns.get(column).fill()) : entry;
    }
}
