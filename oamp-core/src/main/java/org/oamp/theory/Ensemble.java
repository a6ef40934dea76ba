package org.oamp.theory;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.oamp.theory.distribution.SignalPrior;
import org.oamp.theory.distribution.SpectralLaw;

/**
 * A rank-one spiked model stated in full (Section 2.1). u belongs to the rows, whichever side is longer.
 *
 * @param aspectRatio rows over columns
 */
public record Ensemble(SpectralLaw law, double aspectRatio, double theta, Sides<ScalarChannel> channels) {
    /** The model with no side information. */
    public static Ensemble of(SpectralLaw law, double aspectRatio, double theta, Sides<SignalPrior> priors) {
        return new Ensemble(law, aspectRatio, theta, priors.map(prior -> new ScalarChannel(prior, Hint.none())));
    }

    public Ensemble withTheta(double other) {
        return new Ensemble(law, aspectRatio, other, channels);
    }

    public Ensemble withHints(Sides<Hint> hints) {
        return new Ensemble(law, aspectRatio, theta, priors().with(hints, ScalarChannel::new));
    }

    public Sides<SignalPrior> priors() {
        return channels.map(ScalarChannel::prior);
    }

    /** Whether the signals and their negatives are equally likely under the priors. */
    public boolean hidesGlobalSign() {
        return priors().both().stream().allMatch(SignalPrior::isSymmetric);
    }

    public boolean hasHints() {
        return channels.both().stream().anyMatch(channel -> channel.hint().isInformative());
    }

    /** The other side's length over this side's. */
    public double lengthRatio(Side side) {
        return side == Side.U ? 1 / aspectRatio : aspectRatio;
    }

    /** The share of a side's dimensions that lie outside the null space. */
    public double bulkShare(Side side) {
        return Math.min(1, lengthRatio(side));
    }

    public MasterEquation masterEquation() {
        return new MasterEquation(law, measures().aspectRatio());
    }

    /** From the largest down. */
    public List<Outlier> outliers() {
        return masterEquation().outliers(theta).stream()
                .map(outlier -> outlier.ledBy(shorterSide()))
                .toList();
    }

    /** The outlier above the whole bulk, which is all that PCA sees. */
    public Optional<Outlier> topOutlier() {
        return outliers().stream().findFirst().filter(outlier -> outlier.eigenvalue() > law.upperEdge());
    }

    public SignalPrecision precision(double eigenvalue) {
        return measures().precision(eigenvalue).ledBy(shorterSide());
    }

    /** The precision of a coordinate of the longer signal in the null space. */
    public double nullPrecision() {
        return measures().nullPrecision();
    }

    /** The share of each signal that lies in the null space, which only the longer side has: the atom of nu2 at zero. */
    public Sides<Double> nullMass() {
        return Sides.of(side -> (1 - bulkShare(side)) / nullPrecision());
    }

    /** The average over the noise's eigenvalues as one side has them, zeros included. */
    public double average(Side side, DoubleUnaryOperator function) {
        double share = bulkShare(side);
        return share * law.average(function) + (share < 1 ? (1 - share) * function.applyAsDouble(0) : 0);
    }

    private Side shorterSide() {
        return aspectRatio > 1 ? Side.V : Side.U;
    }

    private SpectralMeasures measures() {
        return new SpectralMeasures(law, Math.min(aspectRatio, 1 / aspectRatio), theta);
    }
}
