package org.oamp.solver.learn;

import org.oamp.numerics.linalg.Block;
import org.oamp.solver.rank.NoiseProfile;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.solver.spectrum.NullSpace;

/** Looks for the zeros that batch means leave in a spectrum, where no whole decomposition has shown them. */
final class HiddenZeros {
    /** The aspect ratio up to which twelve steps of Lanczos part zero from the bulk. */
    private static final double NARROW = 0.4;

    private HiddenZeros() {}

    /** Directions of the shorter side, before its weights. Only weak components can be due to them. */
    static Block of(TruncatedSvd svd, long seed) {
        NoiseProfile noise = svd.noise();
        double shorter = noise.freedom().u();
        double longer = noise.freedom().v();
        int length = svd.operator().rows();
        boolean isWeak =
                svd.count() > 0 && Math.pow(svd.triplets().values()[svd.count() - 1], 2) <= 2 * noise.whiteEdge();
        if (!isWeak || svd.space().span().width() > 0 || shorter > NARROW * longer) {
            return Block.zero(length, 0);
        }
        double lowest = noise.variance() * Math.pow(Math.sqrt(longer) - Math.sqrt(shorter), 2);
        Block zeros =
                NullSpace.of(svd.operator(), length - svd.whole().freedom().u(), lowest / 2, seed);
        return zeros.slice(0, 2 * zeros.width() > length ? 0 : zeros.width())
                .rowsScaled(svd.gains().u());
    }
}
