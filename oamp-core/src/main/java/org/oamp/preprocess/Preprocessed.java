package org.oamp.preprocess;

import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Normalization;
import org.oamp.kernel.Workers;
import org.oamp.linalg.Subset;
import org.oamp.matrix.Cells;
import org.oamp.matrix.Dataset;
import org.oamp.matrix.Margin;
import org.oamp.matrix.PreparedMatrix;
import org.oamp.matrix.Variation;
import org.oamp.theory.Sides;

/** A user's matrix, normalised, without the rows and columns that do not vary, and prepared for the engines. */
public final class Preprocessed {
    /** With fewer eigenvalues than this there is no spectrum to speak of. */
    private static final int SHORTEST_SIDE = 10;

    private final Dataset dataset;
    private final Recipe recipe;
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
        targetTotal = recipe.normalization() == Normalization.LOG_COUNTS ? cells.medianRowTotal() : 0;
        cells = targetTotal > 0 ? cells.logCounts(targetTotal) : cells;
        variation = Variation.of(cells);
        int[] rows = variation.varying(Axis.ROWS);
        int[] columns = variation.varying(Axis.COLUMNS);
        if (rows.length == 0 || columns.length == 0) {
            throw new InvalidInputException("the matrix has no variation: every "
                    + (columns.length == 0 ? "column" : "row") + " is constant or missing");
        }
        checkSize(rows.length, columns.length, "without the rows and columns that do not vary it is ");
        kept = new Sides<>(new Subset(cells.rows(), rows), new Subset(cells.columns(), columns));
        matrix = PreparedMatrix.of(
                variation.isEverywhere() ? cells : cells.select(rows, columns),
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
