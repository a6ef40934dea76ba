package org.oamp.inference.distance;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.oamp.common.Distance;
import org.oamp.inference.law.FisherTail;
import org.oamp.inference.law.Tables;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.outcome.Outcome;
import org.oamp.projection.StoredFit;

/**
 * The null laws of T2 and Q, as estimated from the fitted rows. It is stored with the fit, and holds nothing of any one row.
 *
 * @param readout turns the components that have loadings into the stored fit's
 * @param cut turns the stored fit's components into those that are reported
 * @param centre one row: the mean of the fitted rows' linear scores
 * @param whitener takes the correlations out of those, once they are standardised
 * @param variances one row: those of the same scores
 * @param errors one row: the mean variance of the errors, for each of the stored fit's components
 * @param beyond turns all the components that have loadings into what the reported ones leave of them
 * @param span turns their loadings into the reported ones
 */
public record ControlLimits(
        SmallMatrix readout,
        SmallMatrix cut,
        SmallMatrix centre,
        SmallMatrix whitener,
        SmallMatrix variances,
        SmallMatrix errors,
        SmallMatrix beyond,
        SmallMatrix span,
        Laws laws) {
    /** The numbers of a row that its distances follow from: T2, its F, the root of Q in a unit, its F, and Q's degrees of freedom. */
    public static final int MEASURES = 5;

    /** Beyond this many degrees of freedom in its denominator, the F law no longer changes. */
    private static final double MOST_FREEDOM = 1e6;

    /** Least squares leaves up to this share of the largest component's variance as rounding error. It is a floor on Q's scale. */
    private static final double ROUNDING = 1e-8;

    /** Measures are capped here, so that sums of their squares cannot overflow. */
    private static final double FARTHEST = 1e100;

    /** Residuals are divided by the unit, which keeps their squares in range. */
    record Laws(int rows, int columns, double unit, Spread t2, Spread q, double optimism) {}

    /** The limits, and the {@link #measures} of the rows that they come from. */
    public record WithMeasures(ControlLimits limits, Block measures) {}

    /**
     * From the kept rows' evidence.
     *
     * @param axes the reported loadings, with a row for each column of the matrix
     */
    public static WithMeasures of(Outcome outcome, StoredFit fit, Evidence evidence, SmallMatrix cut, Block axes) {
        SmallMatrix readout = readoutOf(fit);
        Block linear = evidence.estimates().times(readout.times(cut));
        int rows = linear.length();
        int rank = linear.width();
        SmallMatrix centre = Tables.means(linear);
        Block centred = Tables.less(linear, centre);
        SmallMatrix covariance = centred.inner(centred).times(1.0 / Math.max(1, rows - 1));
        SmallMatrix inverseRoots =
                SmallMatrix.diagonal(rank, c -> covariance.get(c, c) > 0 ? 1 / Math.sqrt(covariance.get(c, c)) : 0);
        SmallMatrix whitener = inverseRoots.times(Tables.power(covariance.combined(inverseRoots), -0.5));
        SmallMatrix errors = Tables.means(evidence.variances());
        SmallMatrix variances = SmallMatrix.of(1, rank, (only, c) -> covariance.get(c, c));
        double unit = Math.max(
                Double.MIN_NORMAL,
                Math.max(fit.noise().usual(), Vectors.largest(Vectors.of(fit.readouts(), StoredFit.Reported::unit))));
        int columns = outcome.input().kept().v().size();
        Spread none = new Spread(1, rows - rank - 1);
        double optimism = Optimism.of(outcome, fit);
        int width = readout.rows();
        // Where all components are reported, the loadings need not be gathered.
        Block loadings = Block.of(
                fit.columns().size(),
                width > rank ? width : 0,
                (j, c) -> fit.columns().get(j).loadings().get(0, c) / unit);
        SmallMatrix span = width > rank ? Tables.coefficients(loadings, axes) : SmallMatrix.identity(width);
        SmallMatrix beyond = width > rank ? beyond(fit, loadings, span) : SmallMatrix.zero(width, 0);
        BiFunction<Spread, Spread, ControlLimits> under = (t2, q) -> new ControlLimits(
                readout,
                cut,
                centre,
                whitener,
                variances,
                errors,
                beyond,
                span,
                new Laws(rows, columns, unit, t2, q, optimism));
        Block raw = under.apply(none, none).measures(evidence, centred, false);
        // Hotelling's law is replaced only if the tail is heavier. Clustered rows have a lighter one.
        Spread t2 = none.isExceededBy(raw.vector(1), rank) ? Spread.of(raw.vector(1), rank, none.denominator()) : none;
        double[] terms = Arrays.stream(raw.vector(4))
                .filter(count -> count > 0)
                .map(count -> 1 / count)
                .toArray();
        double typical = terms.length == 0 ? 0 : 1 / Vectors.mean(terms);
        Spread seen = Spread.of(raw.vector(3), typical, Math.min(MOST_FREEDOM, typical * Math.max(1, rows - rank - 1)));
        Spread q = new Spread(Math.max(seen.scale(), ROUNDING / columns), seen.denominator());
        double[] scales = {1, t2.scale(), 1, q.scale(), 1};
        return new WithMeasures(
                under.apply(t2, q),
                Block.byVector(rows, MEASURES, m -> Vectors.map(raw.vector(m), own -> finite(own / scales[m]))));
    }

    /** Empty for a fit from before they were stored. */
    public static Optional<ControlLimits> in(StoredFit fit) {
        if (!fit.tables().containsKey("limits")) {
            return Optional.empty();
        }
        SmallMatrix readout = readoutOf(fit);
        SmallMatrix cut = Tables.of(fit, "limits-cut", fit.rank(), -1);
        int rank = cut.columns();
        SmallMatrix own = Tables.of(fit, "limits", 1, 8);
        return Optional.of(new ControlLimits(
                readout,
                cut,
                Tables.of(fit, "limits-centre", 1, rank),
                Tables.of(fit, "limits-whitener", rank, rank),
                Tables.of(fit, "limits-variances", 1, rank),
                Tables.of(fit, "limits-errors", 1, fit.rank()),
                Tables.of(fit, "limits-beyond", readout.rows(), -1),
                Tables.of(fit, "limits-span", readout.rows(), -1),
                new Laws(
                        (int) own.get(0, 0),
                        (int) own.get(0, 1),
                        own.get(0, 2),
                        new Spread(own.get(0, 3), own.get(0, 4)),
                        new Spread(own.get(0, 5), own.get(0, 6)),
                        own.get(0, 7))));
    }

    public Map<String, SmallMatrix> tables() {
        SmallMatrix own = SmallMatrix.row(
                laws.rows,
                laws.columns,
                laws.unit,
                laws.t2.scale(),
                laws.t2.denominator(),
                laws.q.scale(),
                laws.q.denominator(),
                laws.optimism);
        return Map.of(
                "limits",
                own,
                "limits-cut",
                cut,
                "limits-centre",
                centre,
                "limits-whitener",
                whitener,
                "limits-variances",
                variances,
                "limits-errors",
                errors,
                "limits-beyond",
                beyond,
                "limits-span",
                span);
    }

    /** The rows' linear places on the stored fit's components, on the scale of u. */
    public Block linear(Evidence evidence) {
        return evidence.estimates().times(readout);
    }

    /** The variance of the rows' errors on those, beyond a usual fitted row's. */
    public Block excess(Evidence evidence) {
        return Tables.less(evidence.variances(), errors).mapped(own -> Math.max(0, own));
    }

    /** The {@link #MEASURES} of new rows. */
    public Block measures(Evidence evidence) {
        return measures(evidence, Tables.less(evidence.estimates().times(readout.times(cut)), centre), true);
    }

    private Block measures(Evidence evidence, Block centred, boolean areNew) {
        Block white = centred.times(whitener);
        Block ownErrors = evidence.variances().times(cut.squares());
        SmallMatrix usual = errors.times(cut.squares());
        double[] t2 = new double[white.length()];
        for (int c = 0; c < white.width(); c++) {
            double total = variances.get(0, c);
            double noise = Math.min(total, usual.get(0, c));
            if (total > 0) {
                addTerms(
                        white.vector(c),
                        ownErrors.vector(c),
                        1 - noise / total,
                        noise > 0 ? noise / total / usual.get(0, c) : 0,
                        t2);
            }
        }
        double[] unreported = evidence.estimates().times(beyond).rowSquares();
        Block measures = Block.zero(t2.length, MEASURES);
        for (int i = 0; i < t2.length; i++) {
            double observed = evidence.residuals().get(i, 1);
            double terms =
                    observed < Math.min(readout.rows(), laws.columns) ? 0 : Math.max(0, observed - white.width());
            double q =
                    Math.pow(evidence.residuals().get(i, 0) / laws.unit, 2) + unreported[i] * observed / laws.columns;
            // The loadings' errors count for more in a row that lies far along them.
            double asNew = laws.optimism * (1 + Math.max(0, t2[i] - white.width()) / laws.rows);
            double expected = terms * laws.q.scale() * (areNew ? asNew : 1);
            measures.vector(0)[i] = finite(t2[i]);
            measures.vector(1)[i] = finite(hotelling(t2[i], areNew) / laws.t2.scale());
            measures.vector(2)[i] = terms > 0 ? finite(Math.sqrt(q)) : 0;
            measures.vector(3)[i] = expected > 0 ? finite(q / expected) : 0;
            measures.vector(4)[i] = terms;
        }
        return measures;
    }

    public List<Distance> distances(Block measures) {
        FisherTail along = new FisherTail(laws.t2.denominator());
        FisherTail off = new FisherTail(laws.q.denominator());
        return Vectors.each(
                measures.length(),
                i -> new Distance(
                        measures.get(i, 0),
                        along.beyond(measures.get(i, 1), cut.columns()),
                        Math.pow(laws.unit * measures.get(i, 2), 2),
                        off.beyond(measures.get(i, 3), (int) measures.get(i, 4))));
    }

    /** A row with gaps or more noise has larger errors, which must not count as distance. */
    private static void addTerms(double[] white, double[] errors, double signal, double perError, double[] t2) {
        for (int i = 0; i < t2.length; i++) {
            t2[i] += white[i] * white[i] / (Double.MIN_NORMAL + signal + perError * errors[i]);
        }
    }

    /** T2 as an F. A fitted row is first taken out of the mean and the covariance (Tracy, Young and Mason 1992). */
    private double hotelling(double t2, boolean isNew) {
        double rows = laws.rows;
        double rank = cut.columns();
        if (isNew) {
            return t2 * rows * (rows - rank) / (rank * (rows * rows - 1));
        }
        double share = t2 * rows / ((rows - 1) * (rows - 1));
        return (rows - rank - 1) / rank * share / Math.max(1 - share, 1 / (rows * rows));
    }

    private static double finite(double value) {
        return value > 0 ? Math.min(FARTHEST, value) : 0;
    }

    private static SmallMatrix readoutOf(StoredFit fit) {
        int width = fit.priors().stream().mapToInt(StoredFit.StoredPrior::width).sum();
        return SmallMatrix.of(
                width, fit.rank(), (a, c) -> fit.readouts().get(c).weights().get(0, a));
    }

    /** Components that stand out but are not reported belong to the residuals, as in PCA. */
    private static SmallMatrix beyond(StoredFit fit, Block loadings, SmallMatrix span) {
        Block seen = fit.neighbours().times(loadings.rowsScaled(Vectors.of(fit.columns(), StoredFit.Column::weight)));
        SmallMatrix all = seen.inner(seen);
        SmallMatrix shared = span.transpose().times(all);
        return Tables.power(all.minus(Tables.power(all.combined(span), -1).combined(shared)), 0.5);
    }
}
