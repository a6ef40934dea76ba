package org.oamp.inference.distance;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.oamp.data.Dataset;
import org.oamp.data.Entries;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.projection.ColumnMatch;
import org.oamp.projection.RowPreparation;
import org.oamp.projection.StoredFit;

/** Which columns make a row's Q. */
public final class Contributions {
    /** For axes of unit length. It gives a component with no observed loadings a score of zero. */
    private static final double RIDGE = 1e-9;

    private Contributions() {}

    /**
     * For each of the rows, what the reported components leave of each of the fit's columns, in units of that column's usual noise.
     * A gap has NaN.
     *
     * @param terms the covariates of any row
     * @param reported turns the components that have loadings into those that are reported
     */
    public static double[][] of(
            StoredFit fit, Dataset dataset, IntFunction<double[]> terms, SmallMatrix reported, int[] rows) {
        ColumnMatch match = ColumnMatch.of(fit, dataset);
        List<StoredFit.Column> columns = fit.columns();
        double unit = fit.noise().usual() > 0 ? fit.noise().usual() : 1;
        RowPreparation preparation = new RowPreparation(fit, match, unit);
        Block all = Block.of(
                columns.size(),
                reported.rows(),
                (j, c) -> columns.get(j).loadings().get(0, c) / unit);
        Block axes = all.times(reported)
                .rowsScaled(Vectors.of(columns, StoredFit.Column::weight))
                .normalized();
        SmallMatrix gram = axes.inner(axes);
        Entries cells = dataset.entries();
        Subset wanted = Subset.of(cells.rows(), Arrays.stream(rows));
        Block read = cells.read(wanted, Subset.whole(cells.columns()));
        return Arrays.stream(rows)
                .mapToObj(row -> preparation.of(match.aligned(read.row(wanted.indexOf(row))), row, terms.apply(row)))
                .map(prepared -> left(prepared, axes, gram))
                .toArray(double[][]::new);
    }

    /** The residuals of least squares over the observed entries, which are overwritten. */
    private static double[] left(double[] entries, Block axes, SmallMatrix gram) {
        Subset gaps = Subset.where(entries.length, j -> Double.isNaN(entries[j]));
        gaps.stream().forEach(j -> entries[j] = 0);
        Block lost = gaps.gather(axes);
        SmallMatrix seen = gaps.size() == 0 ? gram : gram.minus(lost.inner(lost));
        SmallMatrix scores = seen.plusIdentity(RIDGE).inverse().times(axes.inner(Block.of(entries)));
        for (int c = 0; c < axes.width(); c++) {
            Block.add(-scores.get(c, 0), axes.vector(c), entries);
        }
        gaps.stream().forEach(j -> entries[j] = Double.NaN);
        return entries;
    }
}
