package org.oamp;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.oamp.common.Algorithm;
import org.oamp.common.Axis;
import org.oamp.common.Engine;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Normalization;
import org.oamp.common.Progress;
import org.oamp.common.Signs;
import org.oamp.data.Dataset;
import org.oamp.prepare.Recipe;
import org.oamp.prepare.SideTable;
import org.oamp.theory.Sides;

/** What a {@link Oamp.Builder} was told. What is empty takes its default from the matrix, or is learned. */
record Settings(
        OptionalInt rank,
        Optional<String> noise,
        OptionalDouble noiseScale,
        List<Double> thetas,
        Sides<Optional<String>> priors,
        Sides<List<SideTable>> sideTables,
        Normalization normalization,
        Optional<Axis> center,
        Optional<Axis> scale,
        boolean balance,
        Algorithm algorithm,
        Signs signs,
        Engine engine,
        int iterations,
        int threads,
        long seed,
        Progress progress) {
    /** The dense engine would bring a square of the shorter side to one machine, so it runs on a cluster only if asked. */
    Engine engineFor(Dataset dataset) {
        if (dataset.cells().shards().isOnCluster()) {
            return engine == Engine.DENSE ? engine : Engine.SPARK;
        }
        if (engine == Engine.SPARK) {
            throw new InvalidInputException(
                    "the spark engine needs a matrix that is on Spark; load it with SparkMatrix");
        }
        return engine;
    }

    Recipe recipeFor(Dataset dataset) {
        return new Recipe(
                normalization,
                center.orElse(noise.isPresent() ? Axis.NONE : Axis.COLUMNS),
                scale.orElse(dataset.genotypes() ? Axis.COLUMNS : Axis.NONE),
                balance);
    }
}
