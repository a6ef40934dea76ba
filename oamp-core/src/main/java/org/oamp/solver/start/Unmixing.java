package org.oamp.solver.start;

import java.util.List;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.prior.SideModel;
import org.oamp.solver.rank.Strength;
import org.oamp.theory.Sides;

/**
 * Turns the top vectors of components of nearly equal strength back toward their signals. They span the right plane at a random
 * angle, which a prior for each component alone would take for noise.
 */
public record Unmixing(Outliers outliers, Sides<SideModel> sides) {
    /** A step of this many to the half turn leaves at most 0.0006 of a component in its neighbour. */
    private static final int ANGLES = 64;

    /** The outliers, with each pair that may be notably mixed at its likeliest angle. */
    public Outliers of(Mixing mixing) {
        Sides<Block> vectors = outliers.vectors();
        int count = SideModel.leaveRotationOpen(sides) ? 0 : mixing.shares().rows();
        // Turning one pair disturbs another only if there are three components.
        for (int pair = 0; pair < (count > 2 ? 2 : 1) * count * count; pair++) {
            int first = pair / count % count, second = pair % count;
            double share = mixing.shares().get(first, second);
            boolean isMixed = first < second && share > Mixing.NOTABLE;
            vectors = isMixed ? turned(vectors, new int[] {first, second}, share) : vectors;
        }
        return new Outliers(outliers.spikes(), outliers.nodes(), vectors);
    }

    private Sides<Block> turned(Sides<Block> vectors, int[] pair, double share) {
        List<SmallMatrix> turns = Vectors.each(ANGLES, step -> {
            double angle = Math.PI * ((double) step / ANGLES - 0.5);
            return SmallMatrix.of(2, 2, (i, j) -> i == j ? Math.cos(angle) : (i - j) * Math.sin(angle));
        });
        SmallMatrix best = turns.get(Vectors.argMax(ANGLES, step -> {
            Sides<Block> tried = vectors.map(all -> all.select(pair).times(turns.get(step)));
            // The spectrum's own belief about the angle settles ties, as under Gaussian priors.
            double belief = -Math.pow(turns.get(step).get(0, 1), 2) / (2 * share);
            return belief + Vectors.total(2, j -> logLikelihood(tried.map(two -> two.slice(j, j + 1)), pair[j]));
        }));
        int width = vectors.u().width();
        int[] places = IntStream.range(0, width)
                .map(j -> j == pair[0] ? width : j == pair[1] ? width + 1 : j)
                .toArray();
        return vectors.map(all -> all.append(all.select(pair).times(best)).select(places));
    }

    /** At the better of the two signs. */
    private double logLikelihood(Sides<Block> unit, int component) {
        Sides<Double> masses = outliers.spikes().get(component).outlier().masses();
        return Vectors.max(SideModel.leaveSignOpen(sides, component) ? 1 : 2, flip -> {
            Sides<Double> both = Sides.of(side -> {
                double mass = Math.min(masses.get(side), 1 - Strength.LEAST_ERROR);
                double size = (1 - 2 * flip) * Math.sqrt(unit.get(side).length() * mass);
                return sides.get(side).logLikelihood(component, unit.get(side).scaled(only -> size), mass, false);
            });
            return both.u() + both.v();
        });
    }
}
