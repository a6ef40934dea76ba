package org.oamp.solver.start;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.prior.SideModel;
import org.oamp.theory.Sides;

/**
 * Turns the top vectors of components of nearly equal strength back toward their signals.
 *
 * <p>Such vectors span the right plane at a random angle. A prior that applies to each component alone would take that
 * mixture for noise, so each pair is first rotated to where the priors find it likeliest.
 */
public final class Unmixing {
    private static final double LEAST_SHARE = 0.01;
    private static final int NEIGHBOURS = 3;

    /** A step of this many to the half turn leaves at most 0.0006 of a component in its neighbour. */
    private static final int ANGLES = 64;

    private final Sides<SideModel> sides;
    private final Outliers outliers;
    private Sides<Block> vectors;

    private Unmixing(Sides<SideModel> sides, Outliers outliers) {
        this.sides = sides;
        this.outliers = outliers;
        vectors = outliers.vectors();
    }

    public static Outliers of(Outliers outliers, Mixing mixing, Sides<SideModel> sides) {
        if (SideModel.leaveRotationOpen(sides)) {
            return outliers;
        }
        Unmixing unmixing = new Unmixing(sides, outliers);
        SmallMatrix shares = mixing.shares();
        // Turning one pair disturbs another only if there are three components.
        for (int sweep = 0; sweep < (shares.rows() > 2 ? 2 : 1); sweep++) {
            for (int first = 0; first < shares.rows(); first++) {
                for (int second = first + 1; second < Math.min(shares.rows(), first + 1 + NEIGHBOURS); second++) {
                    if (shares.get(first, second) > LEAST_SHARE) {
                        unmixing.turn(first, second, shares.get(first, second));
                    }
                }
            }
        }
        return new Outliers(outliers.spikes(), outliers.nodes(), unmixing.vectors);
    }

    private void turn(int first, int second, double share) {
        double[] scores = Vectors.of(ANGLES, step -> {
            double angle = angle(step);
            Sides<Block> turned = turned(first, second, angle);
            // The spectrum's own belief about the angle settles ties, as under Gaussian priors.
            return logLikelihood(turned, 0, first)
                    + logLikelihood(turned, 1, second)
                    - Math.pow(Math.sin(angle), 2) / (2 * share);
        });
        int best = Vectors.argMax(ANGLES, step -> scores[step]);
        vectors = vectors.with(
                turned(first, second, angle(best)),
                (all, pair) -> all.append(pair)
                        .select(IntStream.range(0, all.width())
                                .map(j -> j == first ? all.width() : j == second ? all.width() + 1 : j)
                                .toArray()));
    }

    private Sides<Block> turned(int first, int second, double angle) {
        SmallMatrix rotation = SmallMatrix.of(2, 2, (i, j) -> i == j ? Math.cos(angle) : (i - j) * Math.sin(angle));
        return vectors.map(all -> all.select(new int[] {first, second}).times(rotation));
    }

    /** At the better of the two signs. */
    private double logLikelihood(Sides<Block> pair, int column, int component) {
        Sides<Double> masses = outliers.spikes()
                .get(component)
                .outlier()
                .masses()
                .map(mass -> Math.min(mass, 1 - StartingVectors.LEAST_ERROR));
        Sides<Block> unit = pair.map(side -> side.slice(column, column + 1));
        return DoubleStream.of(1, -1)
                .limit(SideModel.leaveSignOpen(sides, component) ? 1 : 2)
                .map(sign -> logLikelihood(sides.u(), component, unit.u(), sign, masses.u())
                        + logLikelihood(sides.v(), component, unit.v(), sign, masses.v()))
                .max()
                .orElseThrow();
    }

    private static double logLikelihood(SideModel side, int component, Block unit, double sign, double mass) {
        Block vector = unit.scaled(only -> sign * Math.sqrt(unit.length() * mass));
        return side.prior().isLearned()
                ? side.logAgreement(component, vector, mass)
                : side.logLikelihood(component, vector, mass);
    }

    private static double angle(int step) {
        return Math.PI * ((double) step / ANGLES - 0.5);
    }
}
