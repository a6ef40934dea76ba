package org.oamp.numerics.linalg;

import static org.oamp.numerics.kernel.Kernel.PANEL_LINES;

import java.util.Arrays;
import org.oamp.numerics.kernel.Kernel;

/** Products of blocks, through the kernel. */
final class PanelProducts {
    private PanelProducts() {}

    /** A narrower block would leave most of its panel as padding. */
    static boolean payFor(Block block) {
        return block.width() > PANEL_LINES / 2;
    }

    static SmallMatrix inner(Block block, Block other) {
        double[] padding = block.vector(0);
        int pairs = (other.width() + 1) / 2;
        double[][] dots = new double[(block.width() + PANEL_LINES - 1) / PANEL_LINES][2 * pairs * PANEL_LINES];
        for (int p = 0; p < dots.length; p++) {
            double[][] panel = panel(block, p * PANEL_LINES);
            for (int j = 0; j < other.width(); j += 2) {
                Kernel.best().dots(panel, other.vector(j), vectorOr(other, j + 1, padding), dots[p], j * PANEL_LINES);
            }
        }
        return SmallMatrix.of(
                block.width(), other.width(), (i, j) -> dots[i / PANEL_LINES][j * PANEL_LINES + i % PANEL_LINES]);
    }

    static Block times(Block block, SmallMatrix weights) {
        double[] discarded = new double[weights.columns() % 2 * block.length()];
        double[] tile = new double[2 * PANEL_LINES];
        Block product = Block.zero(block.length(), weights.columns());
        for (int first = 0; first < block.width(); first += PANEL_LINES) {
            double[][] panel = panel(block, first);
            for (int j = 0; j < product.width(); j += 2) {
                for (int t = 0; t < tile.length; t++) {
                    int row = first + t % PANEL_LINES;
                    int column = j + t / PANEL_LINES;
                    tile[t] = row < block.width() && column < product.width() ? weights.get(row, column) : 0;
                }
                Kernel.best().accumulate(panel, tile, 0, product.vector(j), vectorOr(product, j + 1, discarded));
            }
        }
        return product;
    }

    /** Any vector will do to fill the last panel, since its dots are not read and its weights are zero. */
    private static double[][] panel(Block block, int first) {
        double[][] panel = new double[PANEL_LINES][];
        Arrays.setAll(panel, line -> vectorOr(block, first + line, block.vector(0)));
        return panel;
    }

    private static double[] vectorOr(Block block, int index, double[] padding) {
        return index < block.width() ? block.vector(index) : padding;
    }
}
