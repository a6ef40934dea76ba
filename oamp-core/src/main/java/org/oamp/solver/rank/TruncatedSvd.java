package org.oamp.solver.rank;

import org.oamp.data.Operator;
import org.oamp.data.Reweighable.LowRank;
import org.oamp.data.Reweighable.View;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.noise.NoiseModel;
import org.oamp.solver.spectrum.Subspace;
import org.oamp.solver.spectrum.Triplets;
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
        return noise.variance() < 10 * Triplets.ZERO * Triplets.ZERO * whole.variance();
    }

    /** So many triplets counted, if there are as many. */
    public TruncatedSvd counting(int wanted) {
        int possible = Math.min(wanted, triplets().count());
        NoiseProfile rest = possible == count ? noise : whole.without(triplets(), 0, possible);
        return new TruncatedSvd(model, view, space, whole, possible, rest, inflations);
    }

    /** Only the triplets above a strength counted. */
    public TruncatedSvd above(double least) {
        return counting(Vectors.where(count, c -> strength(c).theta() > least).length);
    }

    /** What a triplet's value says of its signal, if it has one. */
    public Strength strength(int triplet) {
        return Strength.of(triplets().values()[triplet], noise, inflations.map(own -> own[triplet]), 1);
    }

    /** The counted triplets, as two factors. */
    public Sides<Block> signal() {
        Sides<Block> vectors = triplets().first(count).vectors();
        return new Sides<>(vectors.u().scaled(c -> triplets().values()[c]), vectors.v());
    }

    /** The best estimate of the matrix, in its own units, that only shrinks the counted triplets. */
    public LowRank fit() {
        Sides<Block> vectors = Sides.of(
                side -> model.unwhiten(side, triplets().first(count).vectors().get(side)));
        return new LowRank(new Sides<>(vectors.u().scaled(c -> strength(c).shrunk()), vectors.v()), view.offsets());
    }
}
