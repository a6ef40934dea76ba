package org.oamp.numerics.linalg;

import static org.oamp.numerics.kernel.Kernel.PANEL_LINES;

import java.util.List;
import org.oamp.numerics.kernel.Kernel;
import org.oamp.numerics.kernel.Workers;

/** Products of blocks, through the kernel. How they are divided among threads changes no digit. */
final class PanelProducts {
    /** So many entries of a hundred vectors stay in a core's cache, so that each is read from memory once. */
    private static final int STRETCH = 512;

    /** Dot products are summed in at most so many parts, which threads take in turn. */
    private static final int MOST_PARTS = 16;

    /** In multiply-adds. Handing over less work takes longer than doing it. */
    private static final long WORTH_THREADS = 2_000_000;

    private PanelProducts() {}

    static SmallMatrix inner(Block block, Block other) {
        int most = Math.min(MOST_PARTS, block.length() / STRETCH);
        return inner(block, other, (int) Math.max(1, Math.min(most, 2 * work(block, other.width()) / WORTH_THREADS)));
    }

    /** Of a block with itself, only one triangle is multiplied. */
    @SuppressWarnings("ReferenceEquality")
    static SmallMatrix inner(Block block, Block other, int parts) {
        boolean isSymmetric = block == other;
        int length = block.length();
        int step = ((length + parts - 1) / parts + STRETCH - 1) / STRETCH * STRETCH;
        List<double[][]> found = parts == 1
                ? List.<double[][]>of(dots(block, other, isSymmetric, 0, length))
                : Workers.idle()
                        .map(
                                parts,
                                part -> dots(
                                        block, other, isSymmetric, part * step, Math.min(length, (part + 1) * step)));
        double[][] dots = found.get(0);
        for (double[][] part : found.subList(1, parts)) {
            for (int p = 0; p < dots.length; p++) {
                Block.add(1, part[p], dots[p]);
            }
        }
        return SmallMatrix.of(
                block.width(), other.width(), (i, j) -> isSymmetric && i > j ? at(dots, j, i) : at(dots, i, j));
    }

    static Block times(Block block, SmallMatrix weights, Block product) {
        double[][] factors = Block.of(weights).vectors(), vectors = block.vectors();

        Workers.RangeTask<Block> task = (from, to) -> {
            Kernel.best()
                    .multiply(
                            factors,
                            vectors,
                            product.vectors(),
                            from * STRETCH,
                            to * STRETCH + STRETCH > block.length() ? block.length() : to * STRETCH);
            return product;
        };
        int stretches = Math.max(1, block.length() / STRETCH);
        return work(block, product.width()) < WORTH_THREADS
                ? task.run(0, stretches)
                : Workers.idle().overRanges(stretches, task).get(0);
    }

    /** Reading a vector from memory takes as long as a few products with it. */
    private static long work(Block block, int others) {
        return (long) block.length() * block.width() * (others + 8);
    }

    /** The last vector of each block fills its last panel or pair. */
    private static double[][] dots(Block block, Block other, boolean isSymmetric, int start, int end) {
        double[][][] panels = new double[(block.width() + PANEL_LINES - 1) / PANEL_LINES][PANEL_LINES][];
        for (int i = 0; i < panels.length * PANEL_LINES; i++) {
            panels[i / PANEL_LINES][i % PANEL_LINES] = block.vector(Math.min(i, block.width() - 1));
        }
        double[][] dots = new double[panels.length][(other.width() + 1) * PANEL_LINES];
        for (int from = start; from < end; from += STRETCH) {
            for (int p = 0; p < panels.length; p++) {
                for (int j = isSymmetric ? p * PANEL_LINES : 0; j < other.width(); j += 2) {
                    double[] second = other.vector(Math.min(j + 1, other.width() - 1));
                    Kernel.best()
                            .addDots(
                                    panels[p],
                                    other.vector(j),
                                    second,
                                    from,
                                    Math.min(end, from + STRETCH),
                                    dots[p],
                                    j * PANEL_LINES);
                }
            }
        }
        return dots;
    }

    private static double at(double[][] dots, int vector, int other) {
        return dots[vector / PANEL_LINES][other * PANEL_LINES + vector % PANEL_LINES];
    }
}
