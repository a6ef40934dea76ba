package org.oamp.outcome;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.oamp.common.Component;
import org.oamp.common.Region;
import org.oamp.common.Relatives;
import org.oamp.common.Scores;
import org.oamp.data.Operator;
import org.oamp.data.Variant;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.prepare.PreparedMatrix;
import org.oamp.prepare.Preprocessed;
import org.oamp.projection.Fingerprints;
import org.oamp.projection.Places;
import org.oamp.solver.Solution;
import org.oamp.solver.Solution.Signal;
import org.oamp.solver.noise.Gains;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Posteriors;
import org.oamp.solver.rank.NoiseProfile;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** A solution, read in the terms of the user's matrix: its orientation, its units, and all its rows and columns. */
public record Outcome(
        Settings settings,
        Preprocessed input,
        Solution solution,
        Fingerprints fingerprints,
        Map<String, List<Double>> associations) {
    private record Described(
            boolean detected,
            double theta,
            double varianceExplained,
            double predictedCos2U,
            double predictedCos2V,
            double pcaCos2U,
            double pcaCos2V)
            implements Component {}

    /** Turns a pair from the operator's orientation to the user's. */
    public <T> Sides<T> turned(Sides<T> sides) {
        return sides.ledBy(input.matrix().shorter());
    }

    public Block means(Side side) {
        return signed(side, posteriors().get(side).means());
    }

    /** Signed like the estimates. */
    public Block pca(Side side) {
        Block ours = solution.estimates().u().posteriors().means();
        Block shown = turned(solution.pca()).get(side).slice(0, solution.rank());
        return signed(side, shown.scaled(c -> Block.dot(solution.pca().u().vector(c), ours.vector(c)) < 0 ? -1 : 1));
    }

    /** What was left out of the solve has its prior's deviation. */
    public Block deviations(Side side) {
        return input.kept()
                .get(side)
                .scatter(posteriors().get(side).deviations().slice(0, solution.rank()), 1);
    }

    /**
     * How much of the way to their posterior means a component's scores are moved. What the user knows of the rows counts in
     * full. Of a component that may be noise nothing is known, so all rows stay in their linear places.
     */
    public double priorShare(int component) {
        Settings.Model model = settings.model();
        boolean isGiven =
                model.priors().u().isPresent() || !model.sideTables().u().isEmpty();
        boolean isDetected = solution.signals().get(component).solved();
        return settings.solving().scores() == Scores.LINEAR ? 0 : isGiven ? 1 : isDetected ? Places.DENOISED : 0;
    }

    /**
     * What turns each component's places into PCA's units. One that may be noise is shrunk as a whole, as far as an ordinary row
     * would be. The j-th of those also keeps at most 1 / 4j of the signal's variance, so that thirty of them only equal it.
     */
    public double[] scoreUnits() {
        Estimate rows = turned(solution.estimates()).u();
        double[] units = Vectors.scaled(perCell(), solution.basis().units());
        double signal = 0;
        for (int c = 0, doubtful = 0; c < units.length; c++) {
            double linear = rows.linear().means().norm(c);
            double kept = rows.posteriors().means().norm(c) / linear;
            if (solution.signals().get(c).solved()) {
                signal = Math.hypot(signal, units[c] * linear * kept);
            } else if (settings.solving().scores() == Scores.DENOISED && priorShare(c) == 0 && kept < 0.99) {
                double most = signal > 0 ? signal / linear / Math.sqrt(4 * ++doubtful) : units[c];
                units[c] = Math.min(most, units[c] * (1 - Places.DENOISED * (1 - kept)));
            }
        }
        return units;
    }

    /** Where all the rows lie. One that was left out of the solve has its prior's mean and deviation. */
    public Places places() {
        int rank = solution.rank();
        Estimate reported = turned(solution.estimates())
                .u()
                .changed(own -> Posteriors.uncorrelated(
                        own.means().slice(0, rank).scaled(solution.signs()::get),
                        own.variances().slice(0, rank)));
        Block kept = Places.of(reported, rowLevels(), Vectors.of(rank, this::priorShare))
                .all();
        Block all = Block.of(input.dataset().cells().rows(), 4 * rank, (i, c) -> c / rank % 2);
        input.kept().u().scatterInto(all, kept);
        return new Places(all);
    }

    /** The variance of the noise in each kept row's observed entries, over the median row's. */
    public double[] rowLevels() {
        Side samples = input.matrix().shorter();
        double[] gains = solution.noiseModel().gains().get(samples);
        double[] variances = Vectors.quotients(
                Vectors.products(
                        solution.noise().profile(samples), input.margins().u().shares()),
                Vectors.squares(gains));
        double usual = Quantiles.median(Arrays.stream(variances).filter(variance -> variance > 0));
        double columns = input.matrix().observedShare() * input.kept().v().size();
        return Vectors.of(
                variances.length,
                i -> NoiseProfile.moderated(
                        variances[i] / usual, columns * input.margins().u().shares()[i]));
    }

    /** The pairs of the user's rows, from the closest down. */
    public List<Relatives> relatives() {
        Subset rows = input.kept().u();
        return solution.noiseModel().sharing().relatives().stream()
                .map(pair -> new Relatives(rows.get(pair.first()), rows.get(pair.second()), pair.kinship()))
                .sorted(Comparator.comparingDouble(pair -> -pair.kinship()))
                .toList();
    }

    /** The discounted stretches, with those that overlap joined. */
    public List<Region> regions() {
        BitSet discounted = new BitSet();
        solution.noiseModel()
                .sharing()
                .regions()
                .forEach(stretch -> Arrays.stream(stretch.variants())
                        .map(input.kept().v()::get)
                        .forEach(discounted::set));
        List<Variant> variants = input.dataset().variants();
        List<Region> regions = new ArrayList<>();
        for (int[] chromosome : discounted.isEmpty() ? List.<int[]>of() : Variant.byChromosome(variants)) {
            int[] kept = Arrays.stream(chromosome)
                    .filter(j -> input.kept().v().indexOf(j) >= 0)
                    .toArray();
            for (int from = 0, to = 0; from < kept.length; from = ++to) {
                while (to < kept.length && discounted.get(kept[to])) {
                    to++;
                }
                if (to > from) {
                    Variant first = variants.get(kept[from]);
                    regions.add(new Region(
                            first.chromosome(),
                            first.position(),
                            variants.get(kept[to - 1]).position(),
                            to - from));
                }
            }
        }
        return regions;
    }

    public double totalVariance() {
        return Math.pow(input.matrix().noiseUnit(), 2)
                * input.matrix().operator().sumOfSquares()
                / (input.dataset().cells().rows() - 1);
    }

    public double noiseScale() {
        return solution.sketch().map(sketch -> Math.sqrt(sketch.scale())).orElse(1.0)
                * input.matrix().noiseUnit();
    }

    /** A strength in the operator, as a multiple of the noise scale of the complete matrix. */
    public double theta(double inOperator) {
        return inOperator * (input.matrix().signalUnit() / noiseScale());
    }

    public double detectionThreshold() {
        return solution.sketch().map(sketch -> theta(sketch.detectable())).orElse(0.0);
    }

    /** What turns the product of a row's and a column's factors in the operator into a cell of the centred and scaled matrix. */
    public double perCell() {
        Operator operator = input.matrix().operator();
        return input.matrix().signalUnit() / Math.sqrt((double) operator.rows() * operator.columns());
    }

    public List<Component> components() {
        double[] shares = Vectors.of(solution.rank(), this::varianceExplained);
        // With gaps, the strengths and the total are estimated apart.
        double total = Math.max(1, Vectors.total(shares) * (1 + 1e-12));
        List<Double> given = settings.model().thetas();
        return Vectors.each(solution.rank(), c -> {
            Signal signal = solution.signals().get(c);
            Sides<Double> pca = turned(signal.pcaCos2());
            return new Described(
                    signal.solved(),
                    signal.solved() ? theta(signal.theta()) : c < given.size() ? given.get(c) : 0,
                    shares[c] / total,
                    posteriors().u().cos2(c),
                    posteriors().v().cos2(c),
                    pca.u(),
                    pca.v());
        });
    }

    public Sides<Posteriors> posteriors() {
        return turned(solution.estimates()).map(Estimate::posteriors);
    }

    /** A component that may be noise is credited only with what its shrunken estimate holds. */
    private double varianceExplained(int component) {
        PreparedMatrix matrix = input.matrix();
        Signal signal = solution.signals().get(component);
        double kept = signal.solved()
                ? 1
                : posteriors().u().means().meanSquare(component)
                        * posteriors().v().means().meanSquare(component);
        return kept
                * Math.pow(signal.theta() * (matrix.signalUnit() / matrix.noiseUnit()), 2)
                / matrix.operator().sumOfSquares();
    }

    private Block signed(Side side, Block block) {
        return input.kept().get(side).scatter(block.slice(0, solution.rank()).scaled(solution.signs()::get), 0);
    }

    /** The user's rows that are far noisier than the rest. */
    public IntStream noisyRows() {
        return Gains.farNoisier(Vectors.products(
                        rowLevels(), solution.noise().ownShares(input.matrix().shorter())))
                .stream()
                .map(input.kept().u()::get);
    }
}
