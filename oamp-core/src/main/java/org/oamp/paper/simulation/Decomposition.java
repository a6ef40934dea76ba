package org.oamp.paper.simulation;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.Response;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** A matrix as its singular value decomposition, on which any function of the spectrum is exact. For one thread. */
public final class Decomposition {
    /** Eigenvalues below this share of the largest are rounding, and belong to the null space. */
    private static final double NEGLIGIBLE = 1e-14;

    private final double[] eigenvalues;
    private final Sides<Basis> bases;

    Decomposition(double[] eigenvalues, Sides<Basis> bases) {
        this.eigenvalues = eigenvalues;
        this.bases = bases;
    }

    /** Decomposes a matrix given by its rows, at a cost that grows with the cube of the shorter side. */
    public static Decomposition of(double[][] rows) {
        Side shorter = Side.shorter(rows.length, rows[0].length);
        Block lines = shorter == Side.V
                ? Block.of(rows.length, rows[0].length, (i, j) -> rows[i][j])
                : new Block(rows[0].length, rows);
        int rank = lines.width();
        SymmetricEigen eigen = SymmetricEigen.of(rank, lines.inner(lines)::get);
        double[] eigenvalues = Vectors.of(rank, k -> eigen.value(k) > NEGLIGIBLE * eigen.value(0) ? eigen.value(k) : 0);
        Block longer = lines.times(SmallMatrix.of(rank, rank, eigen.vectors()::get))
                .scaled(k -> eigenvalues[k] > 0 ? 1 / Math.sqrt(eigenvalues[k]) : 0);
        return new Decomposition(
                eigenvalues, new Sides<>(eigen.vectors(), longer).ledBy(shorter).map(Basis.Stored::new));
    }

    /** The number of singular triplets, which is the length of the shorter side. */
    public int rank() {
        return eigenvalues.length;
    }

    public int length(Side side) {
        return bases.get(side).length();
    }

    /** The squared singular values, from the largest down. */
    public double eigenvalue(int index) {
        return eigenvalues[index];
    }

    /** The singular vectors of these triplets. */
    public Sides<Block> vectors(List<Integer> triplets) {
        return Sides.of(side -> new Block(
                length(side),
                triplets.stream().map(t -> combine(side, k -> k == t ? 1 : 0)).toArray(double[][]::new)));
    }

    /** The products of a vector on each side with that side's singular vectors. */
    public Sides<double[]> coordinates(Sides<double[]> vectors) {
        return bases.with(vectors, Basis::coordinates);
    }

    /** The sum of one side's singular vectors, each times its coordinate. */
    public double[] combine(Side side, IntToDoubleFunction coordinate) {
        return bases.get(side).combine(Vectors.of(rank(), coordinate));
    }

    /** Y times a vector if the result is to be on u's side, and otherwise Y' times it. */
    public double[] product(Side side, double[] vector) {
        double[] coordinates = bases.get(side.other()).coordinates(vector);
        return combine(side, k -> Math.sqrt(eigenvalues[k]) * coordinates[k]);
    }

    /** Each side's response to the two inputs. */
    public Sides<double[]> apply(Sides<Response> responses, Sides<double[]> inputs) {
        Sides<double[]> coordinates = coordinates(inputs);
        return Sides.of(side -> {
            Response response = responses.get(side);
            double[] own = coordinates.get(side);
            double[] cross = coordinates.get(side.other());
            // The null space has no basis here, so its weight goes on the whole input and comes off the triplets.
            double nullWeight = length(side) > rank() ? response.ownWeight(0) : 0;
            double[] filtered = combine(
                    side,
                    k -> response.ownWeight(eigenvalues[k]) * own[k]
                            + response.crossWeight(eigenvalues[k]) * cross[k]
                            - nullWeight * own[k]);
            return Vectors.plus(filtered, nullWeight, inputs.get(side));
        });
    }
}
