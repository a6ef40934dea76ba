package org.oamp;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.oamp.common.Axis;
import org.oamp.common.Engine;
import org.oamp.common.Progress;
import org.oamp.theory.Sides;

/** What a {@link Oamp.Builder} was told. What is empty takes its default from the matrix, or is learned. */
record Settings(
        OptionalInt rank,
        Optional<String> noise,
        OptionalDouble noiseScale,
        List<Double> thetas,
        Sides<Optional<String>> priors,
        Optional<Axis> center,
        Optional<Axis> scale,
        Engine engine,
        int iterations,
        int threads,
        long seed,
        Progress progress) {}
