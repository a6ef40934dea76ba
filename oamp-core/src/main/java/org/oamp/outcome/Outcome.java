package org.oamp.outcome;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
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
import org.oamp.solver.Solution;
import org.oamp.solver.Solution.Signal;
import org.oamp.solver.law.Sketch;
import org.oamp.solver.noise.Gains;
import org.oamp.solver.noise.Sharing.Stretch;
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
    /** Of PCA's spread. Below it, clustering splits true groups, and above it, noise blurs them. */
    private static final double LEAST_SPREAD = 0.5;

    /** Of the signal's variance. The j-th component that may be noise keeps this over j, so thirty of them only equal the signal. */
    private static final double DOUBTFUL_SHARE = 0.25;

    public record Described(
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
        return input.kept().get(side).scatter(posteriors().get(side).means().signed(solution.signs()), 0);
    }

    /** Signed like the estimates. */
    public Block pca(Side side) {
        Block ours = solution.estimates().u().means(), plain = solution.pca().u();
        List<Double> signs = Vectors.each(
                solution.rank(),
                c -> solution.signs().get(c) * (Block.dot(plain.vector(c), ours.vector(c)) < 0 ? -1 : 1));
        return input.kept().get(side).scatter(turned(solution.pca()).get(side).signed(signs), 0);
    }

    /** What was left out of the solve has its prior's deviation. */
    public Block deviations(Side side) {
        Block kept = posteriors().get(side).deviations().slice(0, solution.rank());
        return input.kept().get(side).scatter(kept, 1);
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

    /** What turns each component's places into PCA's units. One that may be noise is shrunk as a whole, as far as an ordinary row would be. */
    public double[] scoreUnits() {
        Estimate rows = turned(solution.estimates()).u();
        double[] units = Vectors.scaled(perEntry(), solution.basis().units());
        boolean shrinks = settings.solving().scores() == Scores.DENOISED
                && solution.background().hasBulk();
        double signal = 0;
        for (int c = 0, doubtful = 0; c < units.length; c++) {
            double linear = rows.linear().means().norm(c);
            double kept = rows.means().norm(c) / linear;
            if (solution.signals().get(c).solved()) {
                signal = Math.hypot(signal, units[c] * linear * kept);
            } else if (shrinks && priorShare(c) == 0 && linear > 0) {
                double ofPca =
                        input.matrix().signalUnit() * solution.signals().get(c).pcaValue() / linear;
                double shrunk = Math.max(LEAST_SPREAD * ofPca, units[c] * (1 - Places.DENOISED * (1 - kept)));
                units[c] = signal > 0
                        ? Math.min(shrunk, signal / linear * Math.sqrt(DOUBTFUL_SHARE / ++doubtful))
                        : shrunk;
            }
        }
        return units;
    }

    /** Where all the rows lie. One that was left out of the solve has its prior's mean and deviation. */
    public Places places() {
        int rank = solution.rank();
        Estimate rows = turned(solution.estimates()).u();
        Estimate reported = rows.changed(own -> Posteriors.uncorrelated(
                own.means().signed(solution.signs()), own.variances().slice(0, rank)));
        double[] levels = rowLevels();
        Places kept = Places.of(reported, levels, Vectors.of(rank, this::priorShare), Vectors.ones(levels.length));
        Subset all = input.kept().u();
        Block posterior = all.scatter(kept.means(), 0).append(all.scatter(kept.deviations(), 1));
        return new Places(
                posterior.append(all.scatter(kept.scores(), 0)).append(all.scatter(kept.scoreDeviations(), 1)));
    }

    /** The variance of the noise in each kept row's observed entries, over the median row's. */
    public double[] rowLevels() {
        Side samples = input.matrix().shorter();
        double[] gains = solution.background().model().gains().get(samples);
        double[] shares = input.margins().u().shares();
        double[] profile = solution.background().noise().profile(samples);
        double[] variances = Vectors.quotients(Vectors.products(profile, shares), Vectors.squares(gains));
        double usual = Quantiles.typical(variances);
        double columns = input.matrix().observedShare() * input.kept().v().size();
        return Vectors.of(shares.length, i -> NoiseProfile.moderated(variances[i] / usual, columns * shares[i]));
    }

    /** The pairs of the user's rows, from the closest down. */
    public List<Relatives> relatives() {
        Subset rows = input.kept().u();
        return solution.background().model().sharing().relatives().stream()
                .map(pair -> new Relatives(rows.get(pair.first()), rows.get(pair.second()), pair.kinship()))
                .sorted(Comparator.comparingDouble(pair -> -pair.kinship()))
                .toList();
    }

    /** The discounted stretches, with those that overlap joined. */
    public List<Region> regions() {
        Subset columns = input.kept().v();
        BitSet discounted = new BitSet();
        for (Stretch stretch : solution.background().model().sharing().regions()) {
            Arrays.stream(stretch.variants()).map(columns::get).forEach(discounted::set);
        }
        List<Variant> variants = input.dataset().variants();
        List<Region> regions = new ArrayList<>();
        for (int[] chromosome : discounted.isEmpty() ? List.<int[]>of() : Variant.byChromosome(variants)) {
            int[] kept = Arrays.stream(chromosome)
                    .filter(j -> columns.indexOf(j) >= 0)
                    .toArray();
            IntPredicate isIn = k -> k >= 0 && k < kept.length && discounted.get(kept[k]);
            for (int from : Vectors.where(kept.length, k -> isIn.test(k) && !isIn.test(k - 1))) {
                int count = Vectors.leading(kept.length, k -> isIn.test(from + k));
                Variant first = variants.get(kept[from]), last = variants.get(kept[from + count - 1]);
                regions.add(new Region(first.chromosome(), first.position(), last.position(), count));
            }
        }
        return regions;
    }

    public double totalVariance() {
        return Math.pow(input.matrix().noiseUnit(), 2)
                * input.matrix().operator().sumOfSquares()
                / (input.dataset().entries().rows() - 1);
    }

    public double noiseScale() {
        double scale = solution.background().sketch().map(Sketch::scale).orElse(1.0);
        return Math.sqrt(scale) * input.matrix().noiseUnit();
    }

    /** A strength in the operator, as a multiple of the noise scale of the complete matrix. */
    public double theta(double inOperator) {
        return inOperator * (input.matrix().signalUnit() / noiseScale());
    }

    public double detectionThreshold() {
        return theta(solution.background().sketch().map(Sketch::detectable).orElse(0.0));
    }

    /** What turns the product of a row's and a column's factors in the operator into an entry of the centred and scaled matrix. */
    public double perEntry() {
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
            double theta = signal.solved() ? theta(signal.theta()) : c < given.size() ? given.get(c) : 0;
            Sides<Double> ours = posteriors().map(side -> side.cos2(c));
            return new Described(signal.solved(), theta, shares[c] / total, ours.u(), ours.v(), pca.u(), pca.v());
        });
    }

    public Sides<Posteriors> posteriors() {
        return turned(solution.estimates()).map(Estimate::posteriors);
    }

    /**
     * A component that may be noise is credited only with what its shrunken estimate holds. With no bulk, nothing tells noise from
     * signal, and a component has the variance of its linear scores, as in PCA.
     */
    private double varianceExplained(int component) {
        PreparedMatrix matrix = input.matrix();
        Signal signal = solution.signals().get(component);
        Sides<Double> held = posteriors().map(side -> side.means().meanSquare(component));
        double ofSignal = signal.theta() * signal.theta() * (signal.solved() ? 1 : held.u() * held.v());
        double linear = turned(solution.estimates()).u().linear().means().meanSquare(component);
        double unit = solution.basis().units()[component];
        double ofScores = unit * unit * linear / input.kept().v().size();
        return (solution.background().hasBulk() ? ofSignal : ofScores)
                * Math.pow(matrix.signalUnit() / matrix.noiseUnit(), 2)
                / matrix.operator().sumOfSquares();
    }

    /** The user's rows that are far noisier than the rest. */
    public List<Integer> noisyRows() {
        double[] own = solution.background().noise().ownShares(input.matrix().shorter());
        return Gains.farNoisier(Vectors.products(rowLevels(), own))
                .each(input.kept().u()::get);
    }
}
