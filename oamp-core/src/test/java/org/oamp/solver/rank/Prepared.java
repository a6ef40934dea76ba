package org.oamp.solver.rank;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.oamp.Planted;
import org.oamp.common.Axis;
import org.oamp.common.Engine;
import org.oamp.common.Normalization;
import org.oamp.data.Dataset;
import org.oamp.data.Reweighable;
import org.oamp.data.Reweighable.View;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.prepare.Preprocessed;
import org.oamp.prepare.Recipe;
import org.oamp.solver.noise.NoiseModel;
import org.oamp.solver.spectrum.Subspace;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** A matrix as the noise model first sees it. */
public final class Prepared {
    private Prepared() {}

    public static Decomposer decomposer(double[][] cells) {
        return decomposer(Dataset.unnamed(Planted.stored(cells, false)));
    }

    public static Decomposer decomposer(Dataset dataset) {
        Recipe recipe = new Recipe(Normalization.NONE, Optional.empty(), false, Axis.COLUMNS, Axis.NONE, List.of());
        Reweighable matrix = new Preprocessed(dataset, recipe).reweighable();
        return new Decomposer(matrix, new Subspace.Search(Engine.AUTO, 0));
    }

    public static TruncatedSvd svd(Decomposer decomposer) {
        View prepared = decomposer.matrix().prepared();
        Sides<double[]> gains = decomposer
                .matrix()
                .shares()
                .map(shares ->
                        Vectors.normalised(Arrays.stream(shares).map(Math::sqrt).toArray()));
        return decomposer.rough(NoiseModel.plain(prepared, gains), prepared);
    }

    public static Side columns(Decomposer decomposer) {
        return decomposer.matrix().samples().other();
    }
}
