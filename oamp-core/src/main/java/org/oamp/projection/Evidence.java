package org.oamp.projection;

import java.util.List;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;

/**
 * What some rows say by themselves, with no prior.
 *
 * @param estimates of all the components that have loadings
 * @param variances of the reported components
 * @param residuals the length of each row's weighted residuals, and the number of entries that it has
 */
public record Evidence(Block estimates, Block variances, Block residuals) {
    static Evidence none(int rows, StoredFit fit) {
        return new Evidence(Block.zero(rows, fit.components()), Block.zero(rows, fit.rank()), Block.zero(rows, 2));
    }

    void set(Subset batch, List<RowRegression.Found> rows) {
        for (int i = 0; i < rows.size(); i++) {
            RowRegression.Found row = rows.get(i);
            for (int c = 0; c < estimates.width(); c++) {
                estimates.vector(c)[batch.get(i)] = row.estimate().get(0, c);
            }
            residuals.vector(0)[batch.get(i)] = row.left();
            residuals.vector(1)[batch.get(i)] = row.observed();
        }
    }
}
