package org.oamp.prepare;

import java.util.Optional;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Normalization;
import org.oamp.data.Cells;
import org.oamp.data.Dataset;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Subset;
import org.oamp.theory.Sides;

/** A user's matrix, normalised, without the rows and columns that do not vary, and prepared for the engines. */
public final class Preprocessed {
    /** With fewer eigenvalues than this there is no spectrum to speak of. */
    private static final int SHORTEST_SIDE = 10;

    private final Dataset dataset;
    private final Recipe recipe;
    private final Optional<Counts> counts;
    private final double targetTotal;
    private final Variation variation;
    private final Sides<Subset> kept;
    private final PreparedMatrix matrix;

    /** Refuses a matrix that is too small, or has nothing left once it is centred. */
    public Preprocessed(Dataset dataset, Recipe recipe, Workers workers) {
        this.dataset = dataset;
        this.recipe = recipe;
        Cells cells = dataset.cells();
        checkSize(cells.rows(), cells.columns(), "it is ");
        counts = recipe.normalization() == Normalization.LOG_COUNTS
                ? Optional.of(new Counts(cells, workers))
                : Optional.empty();
        targetTotal = counts.map(Counts::medianTotal).orElse(0.0);
        cells = targetTotal > 0 ? counts.orElseThrow().logarithms(targetTotal, workers) : cells;
        variation = Variation.of(cells, workers);
        Subset rows = variation.varying(Axis.ROWS);
        Subset columns = variation.varying(Axis.COLUMNS);
        if (rows.size() == 0 || columns.size() == 0) {
            throw new InvalidInputException("the matrix has no variation: every "
                    + (columns.size() == 0 ? "column" : "row") + " is constant or missing");
        }
        checkSize(rows.size(), columns.size(), "without the rows and columns that do not vary it is ");
        kept = new Sides<>(rows, columns);
        matrix = PreparedMatrix.of(
                variation.isEverywhere() ? cells : cells.select(rows, columns, workers),
                recipe.center(),
                recipe.scale(),
                recipe.balance(),
                workers);
    }

    /** The matrix as the user gave it. */
    public Dataset dataset() {
        return dataset;
    }

    public Recipe recipe() {
        return recipe;
    }

    /** The total that each row's counts were scaled to, or zero if they were not. */
    public double targetTotal() {
        return targetTotal;
    }

    /** A normalised cell of this row, in the input's own units. */
    public double restored(int row, double value) {
        return targetTotal > 0
                ? Math.max(0, Math.expm1(value)) * counts.orElseThrow().totalOfRow(row) / targetTotal
                : value;
    }

    /** The rows and the columns that vary. */
    public Sides<Subset> kept() {
        return kept;
    }

    public PreparedMatrix matrix() {
        return matrix;
    }

    /** How the kept rows and columns were prepared. */
    public Sides<Margin> margins() {
        return new Sides<>(matrix.rows(), matrix.columns());
    }

    /** The value of a column that was not kept. */
    public double constantOfColumn(int column) {
        return variation.constantOfColumn(column);
    }

    private static void checkSize(int rows, int columns, String how) {
        if (Math.min(rows, columns) < SHORTEST_SIDE) {
            throw new InvalidInputException("the matrix is too small: " + how + rows + " x " + columns
                    + ", and the method needs at least " + SHORTEST_SIDE + " rows and columns");
        }
    }
}
