package org.oamp.outcome;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.oamp.common.Algorithm;
import org.oamp.common.Axis;
import org.oamp.common.Engine;
import org.oamp.common.Gaps;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Normalization;
import org.oamp.common.Progress;
import org.oamp.common.Scores;
import org.oamp.common.Signs;
import org.oamp.common.Use;
import org.oamp.data.Dataset;
import org.oamp.io.sheet.SampleSheet;
import org.oamp.prepare.Recipe;
import org.oamp.solver.learn.NoiseParts;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** What a builder was given. What is empty takes its default from the matrix, or is learned. */
public record Settings(
        Model model, Preparing preparing, NoiseParts noiseParts, Solving solving, int threads, Progress progress) {
    /** What is known of the signal and the noise. */
    public record Model(
            OptionalInt rank,
            Optional<String> noise,
            OptionalDouble noiseScale,
            List<Double> thetas,
            Sides<Optional<String>> priors,
            Sides<List<SideTable>> sideTables) {
        /** Whether anything but the rank is known. */
        public boolean isGiven() {
            Predicate<Side> isKnown = side ->
                    priors.get(side).isPresent() || !sideTables.get(side).isEmpty();
            return noise.isPresent() || !thetas.isEmpty() || isKnown.test(Side.U) || isKnown.test(Side.V);
        }
    }

    /** What is done to the matrix first. */
    public record Preparing(
            Normalization normalization,
            boolean screens,
            Optional<Axis> center,
            Optional<Axis> scale,
            Optional<Gaps> gaps,
            List<SampleSheet> covariates) {}

    /** How the estimates are computed. */
    public record Solving(
            Algorithm algorithm, Scores scores, Signs signs, Engine engine, int iterations, Use steps, long seed) {}

    /** The dense engine would bring a square of the shorter side to one machine, so it runs on a cluster only if asked. */
    public Engine engineFor(Dataset dataset) {
        Engine engine = solving.engine;
        if (dataset.entries().shards().isOnCluster()) {
            return engine == Engine.DENSE ? engine : Engine.SPARK;
        }
        if (engine == Engine.SPARK) {
            throw new InvalidInputException(
                    "the spark engine needs a matrix that is on Spark; load it with SparkMatrix");
        }
        return engine;
    }

    public Recipe recipeFor(Dataset dataset) {
        Axis center = preparing.center.orElse(
                model.noise.isPresent() && preparing.covariates.isEmpty() ? Axis.NONE : Axis.COLUMNS);
        Axis scale = preparing.scale.orElse(dataset.genotypes() ? Axis.COLUMNS : Axis.NONE);
        return new Recipe(
                preparing.normalization, preparing.gaps, preparing.screens, center, scale, preparing.covariates);
    }
}
