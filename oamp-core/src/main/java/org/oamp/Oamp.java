package org.oamp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.oamp.common.Algorithm;
import org.oamp.common.Axis;
import org.oamp.common.Engine;
import org.oamp.common.Gaps;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Normalization;
import org.oamp.common.Progress;
import org.oamp.common.Rotation;
import org.oamp.common.Scores;
import org.oamp.common.Signs;
import org.oamp.common.Use;
import org.oamp.inference.turn.Aims;
import org.oamp.outcome.Settings;
import org.oamp.outcome.SideTable;
import org.oamp.plugin.Registry;
import org.oamp.solver.learn.NoiseParts;
import org.oamp.theory.Sides;

/**
 * Estimates the low-rank signal in a noisy matrix, as PCA does but more accurately.
 *
 * <pre>{@code
 * Fit fit = Oamp.builder().rank(2).build().denoise(Matrix.of(data));
 * double[][] scores = fit.scores();
 * }</pre>
 *
 * <p>An instance is immutable, and may be used from several threads at once. The same matrix, settings, seed and number of
 * threads give the same result.
 */
public final class Oamp {
    private final Denoising denoising;

    private Oamp(Denoising denoising) {
        this.denoising = denoising;
    }

    /** Starts from the defaults, under which the whole model is learned from the matrix. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Estimates the components. Finding no signal is a result, and not an error.
     *
     * @throws InvalidInputException if the matrix has one row or column or does not vary, or a law or prior is refused
     * @throws java.util.concurrent.CancellationException if this thread is interrupted
     */
    public Fit denoise(Matrix matrix) {
        return matrix.dataset().lend(lent -> denoising.run(lent, matrix.dataset()));
    }

    /**
     * The settings, which match the command line's flags. A value out of range throws {@link InvalidInputException}.
     *
     * <p>Laws and priors are written {@code NAME} or {@code NAME:key=value,key=value}, or {@code auto} to learn them.
     */
    public static final class Builder {
        private static final int DEFAULT_ITERATIONS = 50;

        private OptionalInt rank = OptionalInt.empty();
        private OptionalDouble share = OptionalDouble.empty();
        private Optional<String> noise = Optional.empty();
        private OptionalDouble noiseScale = OptionalDouble.empty();
        private List<Double> thetas = List.of();
        private Optional<String> uPrior = Optional.empty();
        private Optional<String> vPrior = Optional.empty();
        private final Sides<List<SideTable>> sideTables = new Sides<>(new ArrayList<>(), new ArrayList<>());
        private Normalization normalization = Normalization.NONE;
        private boolean balance;
        private Optional<Gaps> gaps = Optional.empty();
        private Covariates covariates = Covariates.none();
        private Covariates protect = Covariates.none();
        private Covariates rowWeights = Covariates.none();
        private Rotation rotation = Rotation.NONE;
        private boolean keepOutliers;
        private Optional<Axis> center = Optional.empty();
        private Optional<Axis> scale = Optional.empty();
        private Algorithm algorithm = Algorithm.OAMP;
        private Scores scores = Scores.DENOISED;
        private Signs signs = Signs.LIKELIHOOD;
        private Engine engine = Engine.AUTO;
        private OptionalInt iterations = OptionalInt.empty();
        private int threads = Runtime.getRuntime().availableProcessors();
        private Use steps = Use.AUTO;
        private Use weights = Use.AUTO;
        private Use neighbouringRows = Use.AUTO;
        private Use neighbouringColumns = Use.AUTO;
        private Use relatives = Use.AUTO;
        private Use regions = Use.AUTO;
        private long seed;
        private Progress progress = Progress.NONE;

        private Builder() {}

        /** The number of components. By default, as many as stand out from the noise, up to 50. */
        public Builder rank(int rank) {
            this.rank = OptionalInt.of(atLeast(1, "rank", rank));
            share = OptionalDouble.empty();
            return this;
        }

        /** In place of a rank, as many components as PCA needs to explain this share of the prepared matrix's variance. */
        public Builder varianceShare(double share) {
            if (!(share > 0 && share < 1)) {
                throw new InvalidInputException("a share of the variance must lie in (0, 1), got " + share);
            }
            this.share = OptionalDouble.of(share);
            rank = OptionalInt.empty();
            return this;
        }

        /** The law of the noise's squared singular values, up to scale. */
        public Builder noise(String spec) {
            noise = given(spec);
            return this;
        }

        /** What the given law's singular values are multiplied by in the matrix. By default it is fitted. */
        public Builder noiseScale(double noiseScale) {
            this.noiseScale = OptionalDouble.of(positive("noise scale", noiseScale));
            return this;
        }

        /** The components' strengths in units of the noise scale, which the matrix's own outliers then refine. */
        public Builder theta(double... thetas) {
            this.thetas = Arrays.stream(thetas)
                    .mapToObj(theta -> positive("theta", theta))
                    .sorted(Comparator.reverseOrder())
                    .toList();
            return this;
        }

        /** The prior of each component's entries for the rows. */
        public Builder uPrior(String spec) {
            uPrior = given(spec);
            return this;
        }

        /** The prior of each component's entries for the columns. */
        public Builder vPrior(String spec) {
            vPrior = given(spec);
            return this;
        }

        /**
         * Adds a noisy guess of u, on any scale, with its cosine with the truth. The guess has a column for each of the first
         * components, and NaN where it says nothing. Its rows are matched by name if it has names, and otherwise by order.
         */
        public Builder uGuess(Matrix guess, double cosine) {
            sideTables.u().add(guess(guess, cosine));
            return this;
        }

        /** The same as {@link #uGuess}, with a row of the guess for each column of the matrix. */
        public Builder vGuess(Matrix guess, double cosine) {
            sideTables.v().add(guess(guess, cosine));
            return this;
        }

        /** Adds known values of u, laid out like a {@link #uGuess}, on the scale where u has a mean square of one. */
        public Builder uKnown(Matrix values) {
            sideTables.u().add(new SideTable(values.dataset(), 1));
            return this;
        }

        /** The same as {@link #uKnown}, with a row of values for each column of the matrix. */
        public Builder vKnown(Matrix values) {
            sideTables.v().add(new SideTable(values.dataset(), 1));
            return this;
        }

        /** What is done to each row before centring. By default, nothing. */
        public Builder normalize(Normalization normalization) {
            this.normalization = Objects.requireNonNull(normalization);
            return this;
        }

        /**
         * Whether to take every entry as it is. By default gross entries, rows and columns are kept from taking over, and heavy
         * tails are cut, each with a warning.
         */
        public Builder keepOutliers(boolean keepOutliers) {
            this.keepOutliers = keepOutliers;
            return this;
        }

        /** Adds covariates, whose effects are regressed out of each column before the components are sought. */
        public Builder covariates(Covariates more) {
            covariates = covariates.and(more);
            return this;
        }

        /** Adds covariates whose effects stay while those of {@link #covariates} are removed, such as a diagnosis beside a batch. */
        public Builder protect(Covariates more) {
            protect = protect.and(more);
            return this;
        }

        /** How much each row counts in the means and the axes, as if it were repeated so often. It says nothing of its noise. */
        public Builder rowWeights(double... weights) {
            return rowWeights(Covariates.ofNumbers("weight", weights));
        }

        /** The same from one column of numbers, which a file matches to the rows by name. */
        public Builder rowWeights(Covariates weights) {
            rowWeights = Objects.requireNonNull(weights);
            return this;
        }

        /** How the components are rotated, with their scores, their error bars and new rows. By default they are not. */
        public Builder rotate(Rotation rotation) {
            this.rotation = Objects.requireNonNull(rotation);
            return this;
        }

        /** Why values are missing. By default at random, with a warning if they seem to be low. */
        public Builder gaps(Gaps gaps) {
            this.gaps = Optional.of(gaps);
            return this;
        }

        /** Whether to weight rows and columns by their noise. The estimates are those of the unweighted matrix either way. */
        public Builder weights(Use weights) {
            this.weights = Objects.requireNonNull(weights);
            return this;
        }

        /** Whether to take out the noise that each row shares with those just before it, as days do. */
        public Builder neighbouringRows(Use neighbouringRows) {
            this.neighbouringRows = Objects.requireNonNull(neighbouringRows);
            return this;
        }

        /** The same for columns: linked variants, wavelengths or pixels. */
        public Builder neighbouringColumns(Use neighbouringColumns) {
            this.neighbouringColumns = Objects.requireNonNull(neighbouringColumns);
            return this;
        }

        /** Whether to look for relatives in genotypes, and take out the noise that they share. */
        public Builder relatives(Use relatives) {
            this.relatives = Objects.requireNonNull(relatives);
            return this;
        }

        /** Whether to discount a region of the genome, such as an inversion, that would make a component. */
        public Builder regions(Use regions) {
            this.regions = Objects.requireNonNull(regions);
            return this;
        }

        /** Whether to take steps of message passing. By default they are taken while the scores explain more of some columns that are left out. */
        public Builder steps(Use steps) {
            this.steps = Objects.requireNonNull(steps);
            return this;
        }

        /** Whether to weight the rows and the columns by their noise in any case, also under a named law. */
        public Builder balance(boolean balance) {
            this.balance = balance;
            return this;
        }

        /** What is brought to a mean of zero. By default the columns, or nothing if a law is given. */
        public Builder center(Axis axis) {
            center = Optional.of(axis);
            return this;
        }

        /** What is brought to a mean square of one after centring. By default nothing, or the columns of genotypes. */
        public Builder scale(Axis axis) {
            scale = Optional.of(axis);
            return this;
        }

        /** What the scores of fitted and new rows are. By default they are denoised. */
        public Builder scores(Scores scores) {
            this.scores = Objects.requireNonNull(scores);
            return this;
        }

        /** Whether to stop at the spectral start, and otherwise which recursion to run. */
        public Builder algorithm(Algorithm algorithm) {
            this.algorithm = Objects.requireNonNull(algorithm);
            return this;
        }

        /** How the signs of a component's outliers are found. */
        public Builder signs(Signs signs) {
            this.signs = Objects.requireNonNull(signs);
            return this;
        }

        /** The engine. By default, the one that should cost less. */
        public Builder engine(Engine engine) {
            this.engine = Objects.requireNonNull(engine);
            return this;
        }

        /** The most steps to take, by default 50, or 10 for the printed recursion. With none, the result is the denoised spectral start. */
        public Builder iterations(int iterations) {
            this.iterations = OptionalInt.of(atLeast(0, "iterations", iterations));
            return this;
        }

        /** The number of threads. By default, one for each processor. */
        public Builder threads(int threads) {
            this.threads = atLeast(1, "threads", threads);
            return this;
        }

        /** The seed of the random probes and samples, 0 by default. */
        public Builder seed(long seed) {
            this.seed = seed;
            return this;
        }

        /** The listener for lines of progress. */
        public Builder progress(Progress progress) {
            this.progress = Objects.requireNonNull(progress);
            return this;
        }

        /** Checks that the settings go together. */
        public Oamp build() {
            if (noiseScale.isPresent() && noise.isEmpty()) {
                throw new InvalidInputException(
                        "a noise scale needs a named noise law; give one with the setting 'noise'");
            }
            if (share.isPresent() && !thetas.isEmpty()) {
                throw new InvalidInputException("values of theta need a rank, and not a share of the variance");
            }
            if (thetas.size() > rank.orElse(thetas.size())) {
                throw new InvalidInputException(
                        "there are " + thetas.size() + " values of theta, but the rank is " + rank.getAsInt());
            }
            if (!covariates.all().isEmpty() && center.orElse(Axis.COLUMNS) != Axis.COLUMNS) {
                throw new InvalidInputException(
                        "covariates are regressed out with the columns' means, so the setting 'center' must be columns");
            }
            if (!protect.all().isEmpty() && covariates.all().isEmpty()) {
                throw new InvalidInputException(
                        "the setting 'protect' keeps effects from being removed with others; give those with the setting 'covariates'");
            }
            boolean priorsGiven = uPrior.isPresent() && vPrior.isPresent();
            if (signs == Signs.MOMENTS && !priorsGiven) {
                throw new InvalidInputException("signs by moments need both priors to be named");
            }
            if (algorithm == Algorithm.PRINTED
                    && !(priorsGiven
                            && noise.isPresent()
                            && thetas.size() == 1
                            && rank.orElse(1) == 1
                            && sideTables.both().stream().allMatch(List::isEmpty))) {
                throw new InvalidInputException(
                        "the printed recursion needs a named law, one theta and both priors, at rank one and without side information");
            }
            OptionalInt components = rank.isEmpty() && !thetas.isEmpty() ? OptionalInt.of(thetas.size()) : rank;
            int limit = iterations.orElse(
                    algorithm == Algorithm.PRINTED ? PrintedRecursion.DEFAULT_STEPS : DEFAULT_ITERATIONS);
            boolean screens = !keepOutliers && noise.isEmpty();
            Settings settings = new Settings(
                    new Settings.Model(
                            components,
                            noise,
                            noiseScale,
                            thetas,
                            new Sides<>(uPrior, vPrior),
                            sideTables.map(List::copyOf)),
                    new Settings.Preparing(normalization, screens, center, scale, gaps, covariates.all()),
                    new NoiseParts(
                            balance ? Use.ALWAYS : weights,
                            neighbouringRows,
                            neighbouringColumns,
                            relatives,
                            regions,
                            screens),
                    new Settings.Solving(algorithm, scores, signs, engine, limit, steps, seed),
                    threads,
                    progress);
            return new Oamp(new Denoising(settings, share, new Aims(rotation, rowWeights.all(), protect.all())));
        }

        private static SideTable guess(Matrix guess, double cosine) {
            if (!(cosine > 0 && cosine < 1)) {
                throw new InvalidInputException("a guess's cosine must lie in (0, 1), got " + cosine);
            }
            return new SideTable(guess.dataset(), cosine);
        }

        private static Optional<String> given(String spec) {
            return spec.equals(Registry.LEARNED) ? Optional.empty() : Optional.of(spec);
        }

        private static int atLeast(int least, String name, int value) {
            if (value < least) {
                throw new InvalidInputException(name + " must be at least " + least + ", got " + value);
            }
            return value;
        }

        private static double positive(String name, double value) {
            if (!(value > 0 && Double.isFinite(value))) {
                throw new InvalidInputException(name + " must lie in (0, inf), got " + value);
            }
            return value;
        }
    }
}
