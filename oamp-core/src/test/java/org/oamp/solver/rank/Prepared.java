package org.oamp.solver.rank;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.oamp.Planted;
import org.oamp.common.Axis;
import org.oamp.common.Engine;
import org.oamp.common.Normalization;
import org.oamp.data.Dataset;
import org.oamp.data.Reweighable;
import org.oamp.numerics.kernel.Workers;
import org.oamp.prepare.Preprocessed;
import org.oamp.prepare.Recipe;
import org.oamp.solver.whiten.Weights;
import org.oamp.theory.Side;

/** A matrix as the noise model first sees it. */
public final class Prepared {
    private Prepared() {}

    public static Decomposer decomposer(double[][] cells) {
        Recipe recipe =
                new Recipe(Normalization.NONE, Optional.empty(), false, Axis.COLUMNS, Axis.NONE, false, List.of());
        Reweighable matrix =
                new Preprocessed(Dataset.unnamed(Planted.stored(cells, false)), recipe, Workers.SERIAL).reweighable();
        return new Decomposer(matrix, OptionalInt.empty(), Engine.AUTO, 0);
    }

    public static TruncatedSvd svd(Decomposer decomposer) {
        return decomposer.first(decomposer.matrix().prepared(), Weights.plain(decomposer.matrix()));
    }

    public static Side columns(Decomposer decomposer) {
        return decomposer.matrix().samples().other();
    }
}
