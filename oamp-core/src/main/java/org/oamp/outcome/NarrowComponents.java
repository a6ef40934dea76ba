package org.oamp.outcome;

import java.util.ArrayList;
import java.util.List;
import org.oamp.data.Dataset;
import org.oamp.io.spi.Names;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.Side;

/** Finds the components that rest on a handful of rows or columns, such as duplicates or a faulty column. */
final class NarrowComponents {
    /** Of a component's sum of squares. */
    private static final double MOST = 0.6;

    private static final int HANDFUL = 5;

    /** A handful is at most this share of its side. */
    private static final double LARGEST_SHARE = 0.02;

    private NarrowComponents() {}

    /** At most one warning for the rows, and one for the columns. */
    static List<String> about(Outcome outcome) {
        Dataset dataset = outcome.input().dataset();
        String ofRows = "They may be duplicates, relatives, a rare group or faulty.";
        return Vectors.joined(
                about(outcome, Side.U, dataset.rowNames(), ofRows),
                about(outcome, Side.V, dataset.columnNames(), "They say little about the other columns."));
    }

    private static List<String> about(Outcome outcome, Side side, List<String> names, String advice) {
        Block means = outcome.means(side);
        List<String> found = new ArrayList<>();
        for (int c = 0; c < means.width(); c++) {
            List<String> lines = Vectors.each(handful(Vectors.squares(means.vector(c))), names::get);
            if (!lines.isEmpty() && outcome.solution().signals().get(c).solved()) {
                String kind = (side == Side.U ? "row" : "column") + (lines.size() > 1 ? "s " : " ");
                found.add((c + 1) + " (on " + kind + Names.firstFew(lines) + ")");
            }
        }
        String listed = Names.firstFew(found);
        return found.isEmpty() ? List.of() : List.of("Some components rest on little: " + listed + ". " + advice);
    }

    /** The few largest squares, if they hold most of the sum. The squares are overwritten. */
    private static List<Integer> handful(double[] squares) {
        List<Integer> largest = new ArrayList<>();
        for (double left = MOST * Vectors.total(squares); left >= 0; ) {
            double room = Math.floor(Math.min(HANDFUL, LARGEST_SHARE * squares.length)) - largest.size();
            if (room < 1 || room * Vectors.largest(squares) <= left) {
                return List.of();
            }
            int next = Vectors.argMax(squares.length, i -> squares[i]);
            largest.add(next);
            left -= squares[next];
            squares[next] = 0;
        }
        return largest;
    }
}
