package org.oamp.paper.simulation;

import java.util.List;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.SymmetricEigen;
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
        boolean tall = rows.length > rows[0].length;
        Block lines =
                tall ? Block.of(rows.length, rows[0].length, (i, j) -> rows[i][j]) : new Block(rows[0].length, rows);
        int rank = lines.width();
        SymmetricEigen eigen = SymmetricEigen.of(rank, lines.inner(lines)::get);
        double[] eigenvalues = Vectors.of(rank, k -> eigen.value(k) > NEGLIGIBLE * eigen.value(0) ? eigen.value(k) : 0);
        Block longer = lines.times(SmallMatrix.of(rank, rank, eigen.vectors()::get))
                .scaled(k -> eigenvalues[k] > 0 ? 1 / Math.sqrt(eigenvalues[k]) : 0);
        return new Decomposition(
                eigenvalues,
                new Sides<>(eigen.vectors(), longer).swappedIf(tall).map(Basis.Stored::new));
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
        return bases.map(basis -> new Block(
                basis.length(),
                triplets.stream()
                        .map(triplet -> basis.combine(Vectors.of(rank(), k -> k == triplet ? 1 : 0)))
                        .toArray(double[][]::new)));
    }

    /** The products of a vector on each side with that side's singular vectors. */
    public Sides<double[]> coordinates(Sides<double[]> vectors) {
        return bases.with(vectors, Basis::coordinates);
    }

    /**
     * The vector with these coordinates, whose part in the null space is that of an input times a weight.
     *
     * @param inputCoordinates the input's own coordinates
     */
    public double[] rebuild(
            Side side, double[] coordinates, double[] input, double[] inputCoordinates, double nullWeight) {
        // The null space has no basis here, so its weight goes on the whole input and comes off the triplets.
        double weight = length(side) > rank() ? nullWeight : 0;
        return Vectors.plus(
                bases.get(side).combine(Vectors.plus(coordinates, -weight, inputCoordinates)), weight, input);
    }

    /** Y times a vector if the result is to be on u's side, and otherwise Y' times it. */
    public double[] product(Side side, double[] vector) {
        double[] coordinates = bases.get(side.other()).coordinates(vector);
        return bases.get(side).combine(Vectors.of(rank(), k -> Math.sqrt(eigenvalues[k]) * coordinates[k]));
    }

    /** Each side's response to the two inputs. */
    public Sides<double[]> apply(Sides<Response> responses, Sides<double[]> inputs) {
        Sides<double[]> coordinates = coordinates(inputs);
        return Sides.of(side -> {
            Response response = responses.get(side);
            double[] own = coordinates.get(side);
            double[] cross = coordinates.get(side.other());
            double[] filtered = Vectors.of(
                    rank(),
                    k -> response.ownWeight(eigenvalues[k]) * own[k] + response.crossWeight(eigenvalues[k]) * cross[k]);
            return rebuild(side, filtered, inputs.get(side), own, response.ownWeight(0));
        });
    }
}
