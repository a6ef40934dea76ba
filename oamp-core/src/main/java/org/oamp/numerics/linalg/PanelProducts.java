package org.oamp.numerics.linalg;

import static org.oamp.numerics.kernel.Kernel.PANEL_LINES;

import java.util.Arrays;
import org.oamp.numerics.kernel.Kernel;

/** Products of blocks, through the kernel. Long vectors are taken a stretch at a time, so that each is read from memory once. */
final class PanelProducts {
    /** So many entries of a hundred vectors stay in a core's cache. */
    private static final int STRETCH = 512;

    /** Up to this length, copying costs more than the cache saves. */
    private static final int LONGEST_WHOLE = 2_048;

    private PanelProducts() {}

    /** A narrower block would leave most of its panel as padding. */
    static boolean payFor(Block block) {
        return block.width() > PANEL_LINES / 2;
    }

    /** Of a block with itself, only one triangle is multiplied. */
    @SuppressWarnings("ReferenceEquality")
    static SmallMatrix inner(Block block, Block other) {
        boolean isSymmetric = block == other;
        Excerpt left = new Excerpt(block);
        Excerpt right = isSymmetric ? left : new Excerpt(other);
        double[][] dots = new double[left.panels.length][right.vectors.length * PANEL_LINES];
        double[] row = new double[right.vectors.length * PANEL_LINES];
        for (int from = 0; from < block.length(); from += left.size) {
            left.read(from);
            if (!isSymmetric) {
                right.read(from);
            }
            for (int p = 0; p < dots.length; p++) {
                for (int j = isSymmetric ? p * PANEL_LINES : 0; j < other.width(); j += 2) {
                    Kernel.best().dots(left.panels[p], right.vectors[j], right.vectors[j + 1], row, j * PANEL_LINES);
                }
                Block.add(1, row, dots[p]);
            }
        }
        SmallMatrix.Entry found = (i, j) -> dots[i / PANEL_LINES][j * PANEL_LINES + i % PANEL_LINES];
        return SmallMatrix.of(
                block.width(), other.width(), (i, j) -> isSymmetric && i > j ? found.at(j, i) : found.at(i, j));
    }

    static Block times(Block block, SmallMatrix weights) {
        Block product = Block.zero(block.length(), weights.columns());
        Excerpt terms = new Excerpt(block);
        Excerpt sums = new Excerpt(product);
        double[][] tiles = new double[terms.panels.length][sums.vectors.length * PANEL_LINES];
        for (int i = 0; i < block.width(); i++) {
            for (int j = 0; j < product.width(); j++) {
                tiles[i / PANEL_LINES][j * PANEL_LINES + i % PANEL_LINES] = weights.get(i, j);
            }
        }
        for (int from = 0; from < block.length(); from += terms.size) {
            terms.read(from);
            sums.read(from);
            for (int j = 0; j < product.width(); j += 2) {
                for (int p = 0; p < tiles.length; p++) {
                    Kernel.best()
                            .accumulate(
                                    terms.panels[p], tiles[p], j * PANEL_LINES, sums.vectors[j], sums.vectors[j + 1]);
                }
            }
            sums.write(from);
        }
        return product;
    }

    /** A stretch of a block's vectors, with zeros to fill the last one and the last panel. A short block stands for itself. */
    private static final class Excerpt {
        private final Block block;
        private final boolean isCopy;
        private final int size;
        private final double[][] vectors;
        private final double[][][] panels;

        Excerpt(Block block) {
            this.block = block;
            isCopy = block.length() > LONGEST_WHOLE;
            size = isCopy ? STRETCH : block.length();
            double[] zeros = new double[block.width() % PANEL_LINES == 0 ? 0 : size];
            panels = new double[(block.width() + PANEL_LINES - 1) / PANEL_LINES][][];
            vectors = new double[panels.length * PANEL_LINES][];
            Arrays.setAll(vectors, j -> j >= block.width() ? zeros : isCopy ? new double[size] : block.vector(j));
            Arrays.setAll(panels, p -> Arrays.copyOfRange(vectors, p * PANEL_LINES, (p + 1) * PANEL_LINES));
        }

        void read(int from) {
            int count = Math.min(STRETCH, block.length() - from);
            for (int j = 0; isCopy && j < block.width(); j++) {
                System.arraycopy(block.vector(j), from, vectors[j], 0, count);
                Arrays.fill(vectors[j], count, STRETCH, 0);
            }
        }

        void write(int from) {
            for (int j = 0; isCopy && j < block.width(); j++) {
                System.arraycopy(vectors[j], 0, block.vector(j), from, Math.min(STRETCH, block.length() - from));
            }
        }
    }
}
