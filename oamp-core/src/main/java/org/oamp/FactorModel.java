package org.oamp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.oamp.common.InvalidInputException;
import org.oamp.inference.Factors;
import org.oamp.inference.turn.ReportedAxes;
import org.oamp.io.spi.Names;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;

/**
 * The Gaussian that a fit implies, in the input's units after any normalising. Its covariance is that of the signal plus each
 * column's own noise. It is for oamp's Python package, and is not part of the public interface.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know the tag.
public final class FactorModel {
    private FactorModel() {}

    /** A line for each column: its mean, or NaN if it had no values; the deviation of its noise; and its part of each factor. */
    public static double[][] of(Fit fit) {
        ReportedAxes frame = fit.principal();
        Factors model = Factors.of(
                fit.outcome(),
                fit.projector().stored(),
                frame.loadings(),
                frame.inScoreUnits(frame.places().scoreDeviations()));
        return Block.of(model.means())
                .append(Block.of(model.noise()))
                .append(model.loadings())
                .toRows();
    }

    /** The share of the fit's total variance that lies about the columns' means. */
    public static double centredShare(Fit fit) {
        return Factors.centredShare(fit.outcome().input());
    }

    /** Each row's log-density under the lines that {@link #of} gave for this projector's fit. */
    public static double[] logDensities(
            Matrix lines, Projector projector, Matrix rows, boolean keepOutliers, Consumer<String> warnings) {
        if (lines.rows() != rows.columns() || lines.columns() < 2) {
            throw new InvalidInputException(
                    "the model has " + lines.rows() + " columns, but the rows have " + rows.columns());
        }
        Block all = lines.dataset().entries().columns(Subset.whole(lines.columns()));
        List<String> screened = new ArrayList<>();
        double[] densities = new Factors(all.vector(0), all.vector(1), all.slice(2, all.width()))
                .logDensities(
                        rows.dataset().entries(),
                        projector.stored().rows(),
                        keepOutliers
                                ? null
                                : row -> screened.add(rows.rowNames().get(row)));
        if (!screened.isEmpty()) {
            warnings.accept("These rows have entries far beyond all others, which were treated as missing: "
                    + Names.listed(screened) + ". The setting 'keepOutliers' takes them as they are.");
        }
        return densities;
    }
}
