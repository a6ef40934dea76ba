package org.oamp;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.oamp.common.Algorithm;
import org.oamp.common.Axis;
import org.oamp.common.Engine;
import org.oamp.common.Normalization;
import org.oamp.common.Progress;
import org.oamp.common.Signs;
import org.oamp.matrix.Dataset;
import org.oamp.preprocess.Recipe;
import org.oamp.preprocess.SideTable;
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
    Recipe recipeFor(Dataset dataset) {
        return new Recipe(
                normalization,
                center.orElse(noise.isPresent() ? Axis.NONE : Axis.COLUMNS),
                scale.orElse(dataset.genotypes() ? Axis.COLUMNS : Axis.NONE),
                balance);
    }
}
