package org.oamp.solver.rank;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.oamp.data.Operator;
import org.oamp.data.Reweighable.LowRank;
import org.oamp.data.Reweighable.View;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.noise.NoiseModel;
import org.oamp.solver.noise.ResidualLines;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Subspace;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * The top of a matrix's spectrum under one noise model.
 *
 * @param whole the matrix before any triplet is taken out
 * @param count how many triplets stand out from the noise
 * @param noise what those leave
 * @param inflations for each side and triplet, the noise in its vector over what independent entries would put there
 */
public record TruncatedSvd(
        NoiseModel model,
        View view,
        Subspace space,
        NoiseProfile whole,
        int count,
        NoiseProfile noise,
        Sides<double[]> inflations) {
    /** The share of a variance that rounding leaves once the squares of all its triplets are taken from it. */
    private static final double ROUNDING = 1e-13;

    /** Noise with this share of the variance, over 20 columns or more, costs the scores about a hundredth for each component. */
    private static final double SLIGHT_NOISE = 0.2;

    public Triplets triplets() {
        return space.triplets();
    }

    public Operator operator() {
        return space.operator();
    }

    public Sides<double[]> gains() {
        return model.gains();
    }

    public boolean isNoiseless() {
        return noise.variance() < ROUNDING * whole.variance();
    }

    /** Whether the matrix has enough eigenvalues for noise to show in them. */
    public boolean hasBulk() {
        return whole.dimension() >= Spectrum.SMALLEST_BULK;
    }

    /** Whether so much stands out that the rest may be weak signal too, and PCA has little error for a noise model to mend. */
    public boolean isMostlySignal() {
        return count >= Decomposer.FIRST_WIDTH || isNoiseSlight();
    }

    /** Beside what the first of several components leaves: a size factor dwarfs any noise, and the others may still be weak. */
    public boolean isNoiseSlight() {
        return noise.variance() < SLIGHT_NOISE * (count > 1 ? counting(1).noise : whole).variance();
    }

    /** So many triplets counted, if there are as many. */
    public TruncatedSvd counting(int wanted) {
        int possible = Math.min(wanted, triplets().count());
        NoiseProfile rest = possible == count ? noise : whole.without(triplets(), 0, possible);
        return new TruncatedSvd(model, view, space, whole, possible, rest, inflations);
    }

    TruncatedSvd with(Sides<double[]> measured) {
        return new TruncatedSvd(model, view, space, whole, count, noise, measured);
    }

    /** Only the triplets above a strength counted. */
    public TruncatedSvd above(double least) {
        return counting(Vectors.where(count, c -> strength(c).theta() > least).length);
    }

    /** What a triplet's value says of its signal, if it has one. */
    public Strength strength(int triplet) {
        return Strength.of(triplets().values()[triplet], noise, inflations.map(own -> own[triplet]), 1);
    }

    /**
     * What the other lines cannot predict of each (Guttman 1953). By its residual alone, a line that makes a component would seem
     * to have no noise, and take the fit over.
     */
    public double[] partialVariances(Side side) {
        double[] profile = noise.profile(side);
        double usual = Quantiles.median(profile);
        double unit = Math.sqrt(noise.variance() * noise.freedom().get(side.other()));
        Block counted = triplets().vectors().get(side).slice(0, count);
        double[] ofSignal = counted.rowSquares(c -> unit / triplets().values()[c]);
        return Vectors.of(profile.length, i -> {
            double free = Math.max(0, 1 - noise.leverages().get(side)[i]);
            double atFirst = 1 - whole.leverages().get(side)[i];
            return atFirst / (free / (profile[i] + (1 - free / atFirst) * (usual - profile[i])) + ofSignal[i]);
        });
    }

    /** The lines of a side less a signal, at about so many entries each, which are the same in all. */
    public ResidualLines residuals(Sides<Block> signal, Side side, int entries) {
        int length = gains().get(side.other()).length;
        RandomGenerator random = new SplittableRandom(0);
        Subset some = Subset.where(length, line -> random.nextInt(length) < entries);
        return new ResidualLines(view, signal, side, some, model.neighbours(side.other()));
    }

    /** The best estimate of the matrix, in its own units, that only shrinks so many triplets. */
    public LowRank fit(int wanted) {
        Sides<Block> vectors = Sides.of(
                side -> model.unwhiten(side, triplets().first(wanted).vectors().get(side)));
        return new LowRank(new Sides<>(vectors.u().scaled(c -> strength(c).shrunk()), vectors.v()), view.offsets());
    }
}
