package org.oamp;

import java.util.List;
import java.util.stream.IntStream;
import org.oamp.common.Component;
import org.oamp.common.Engine;
import org.oamp.common.Status;
import org.oamp.denoiser.Posteriors;
import org.oamp.kernel.Kernel;
import org.oamp.linalg.Block;
import org.oamp.solver.Solution;
import org.oamp.theory.Sides;

/**
 * The estimated components of a matrix. It is immutable: each array returned is a fresh copy.
 *
 * <p>The model is that the centred and scaled matrix, of M rows and N columns, equals {@code noiseScale} times (the sum of
 * theta u v' / sqrt(M N), plus noise), where each true u and v has a mean square of one.
 */
public final class Fit {
    private final Solution solution;
    private final Sides<Posteriors> posteriors;
    private final Sides<Block> pca;
    private final List<Component> components;
    private final double noiseScale;
    private final Engine engine;
    private final int passes;
    private final List<String> warnings;

    private record Estimated(
            boolean detected,
            double theta,
            double varianceExplained,
            double predictedCos2U,
            double predictedCos2V,
            double pcaCos2U,
            double pcaCos2V)
            implements Component {}

    Fit(Solution solution, boolean transposed, double unit, Engine engine, int passes, List<String> warnings) {
        this.solution = solution;
        this.engine = engine;
        this.passes = passes;
        this.warnings = warnings;
        noiseScale = solution.noiseScale() * unit;
        posteriors = solution.posteriors().swappedIf(transposed);
        pca = solution.pca().swappedIf(transposed);
        components = IntStream.range(0, solution.signals().size())
                .<Component>mapToObj(c -> {
                    Solution.Signal signal = solution.signals().get(c);
                    Sides<Double> pcaCos2 = signal.pcaCos2().swappedIf(transposed);
                    return new Estimated(
                            signal.detected(),
                            signal.theta(),
                            signal.varianceExplained(),
                            posteriors.u().cos2(c),
                            posteriors.v().cos2(c),
                            pcaCos2.u(),
                            pcaCos2.v());
                })
                .toList();
    }

    /** The number of components. */
    public int rank() {
        return components.size();
    }

    /** The components, from the strongest down. */
    public List<Component> components() {
        return components;
    }

    /** For each row of the matrix, the posterior mean of each component: its scores. */
    public double[][] u() {
        return posteriors.u().means().toRows();
    }

    /** For each column of the matrix, the posterior mean of each component: its loadings. */
    public double[][] v() {
        return posteriors.v().means().toRows();
    }

    /** The posterior standard deviations of {@link #u}. */
    public double[][] uSd() {
        return deviations(posteriors.u().variances());
    }

    /** The posterior standard deviations of {@link #v}. */
    public double[][] vSd() {
        return deviations(posteriors.v().variances());
    }

    /** Plain PCA's scores, at a mean square of one and signed like {@link #u}. */
    public double[][] pcaU() {
        return pca.u().toRows();
    }

    /** Plain PCA's loadings, at a mean square of one and signed like {@link #v}. */
    public double[][] pcaV() {
        return pca.v().toRows();
    }

    /** The factor on the noise law's singular values. For a learned law, their root mean square. */
    public double noiseScale() {
        return noiseScale;
    }

    /** About the weakest theta that would stand out from this noise, in a matrix of this size. */
    public double detectionThreshold() {
        return solution.detectionThreshold();
    }

    /** How the iteration ended. */
    public Status status() {
        return solution.status();
    }

    /** The number of steps behind the estimates, after the spectral start. */
    public int iterations() {
        return solution.iterations();
    }

    /** The engine that ran, which is never {@code AUTO}. */
    public Engine engine() {
        return engine;
    }

    /** The kernel that ran: {@code vector} or {@code scalar}. */
    public String kernel() {
        return Kernel.best().name();
    }

    /** The number of products with the matrix, each of which read it once. */
    public int passes() {
        return passes;
    }

    /** What to know before trusting the result, in sentences. */
    public List<String> warnings() {
        return warnings;
    }

    private static double[][] deviations(Block variances) {
        return Block.of(variances.length(), variances.width(), (i, c) -> Math.sqrt(variances.get(i, c)))
                .toRows();
    }
}
