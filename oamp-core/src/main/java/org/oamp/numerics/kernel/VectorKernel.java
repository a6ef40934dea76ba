package org.oamp.numerics.kernel;

import static org.oamp.numerics.kernel.DoubleLanes.DOUBLES;
import static org.oamp.numerics.kernel.FloatLanes.FLOATS;

import java.util.Arrays;

/**
 * The kernel on the Vector API. It runs the loops over whole vectors of lanes, and leaves their tails to its scalar twin.
 *
 * <p>The loops hand back lanes in an array, because {@code reduceLanes} may change its order once it is compiled. They are
 * written out in full, because a vector that is passed to a call too large to inline goes on the heap. So does a running sum
 * whose own method is called, unless the compiler happens to have a profile of that call; hence sums are only ever arguments.
 */
final class VectorKernel implements Kernel {
    /** The rows of a product that the loops take at once. */
    private static final int TILE_ROWS = 6;

    private static final Kernel SCALAR = new ScalarKernel();

    /** A sum in float starts anew after so many terms, which also keeps the rows that it reads in the cache. */
    private static final int DEPTH = 512;

    /** Each float lane adds 256 terms before its sum moves into a double. */
    private static final int FLOAT_STRETCH = 256 * FLOATS.length();

    private static final ThreadLocal<float[]> LANES =
            ThreadLocal.withInitial(() -> new float[4 * PANEL_LINES * FLOATS.length()]);

    private static final ThreadLocal<double[]> DOUBLE_LANES =
            ThreadLocal.withInitial(() -> new double[2 * PANEL_LINES * DOUBLES.length()]);

    private static final ThreadLocal<DoubleTiles> TILES = ThreadLocal.withInitial(DoubleTiles::new);

    private static final ThreadLocal<float[]> TABLES =
            ThreadLocal.withInitial(() -> new float[LEAD + TableLanes.TABLES + CALL_VECTORS]);

    /**
     * Without real vector registers the API is emulated, far more slowly than plain loops. The loops for calls
     * take registers of up to 512 bits.
     */
    static boolean hasHardware() {
        return DOUBLES.length() >= 2 && FLOATS.length() <= CALLS_PER_WORD / 2;
    }

    @Override
    public String name() {
        return "vector";
    }

    @Override
    public void addDots(double[][] panel, double[] x, double[] y, int from, int to, double[] dots, int at) {
        int bound = from + DOUBLES.loopBound(to - from);
        double[] lanes = DOUBLE_LANES.get();
        DoubleLanes.dots(panel, x, y, from, bound, lanes);
        for (int sum = 0; sum < 2 * PANEL_LINES; sum++) {
            double total = 0;
            for (int lane = sum * DOUBLES.length(); lane < (sum + 1) * DOUBLES.length(); lane += 2) {
                total += lanes[lane] + lanes[lane + 1];
            }
            dots[at + sum] += total;
        }
        if (bound < to) {
            SCALAR.addDots(panel, x, y, bound, to, dots, at);
        }
    }

    @Override
    public void multiply(double[][] left, double[][] right, double[][] product, int from, int to) {
        TILES.get().multiply(left, right, product, from, to);
    }

    @Override
    public void dots(float[] entries, int start, float[][] inputs, double[] dots) {
        Arrays.fill(dots, 0, inputs.length * PANEL_LINES, 0);
        float[] lanes = LANES.get();
        for (int j = 0; j < inputs.length; j += takesFour(inputs, j) ? 4 : 2) {
            int bound = FLOATS.loopBound(inputs[j].length - LEAD);
            for (int from = 0; from < bound; from += FLOAT_STRETCH) {
                int to = Math.min(bound, from + FLOAT_STRETCH);
                if (takesFour(inputs, j)) {
                    WideFloatLanes.dots(
                            entries, start, inputs[j], inputs[j + 1], inputs[j + 2], inputs[j + 3], from, to, lanes);
                    addLanes(lanes, 4, dots, j);
                } else {
                    FloatLanes.dots(entries, start, inputs[j], inputs[j + 1], from, to, lanes);
                    addLanes(lanes, 2, dots, j);
                }
            }
        }
        for (int j = 0; j < inputs.length; j++) {
            ScalarKernel.addDots(
                    entries, start, inputs[j], dots, j * PANEL_LINES, FLOATS.loopBound(inputs[j].length - LEAD));
        }
    }

    @Override
    public void accumulate(float[] entries, int start, double[] weights, float[][] sums) {
        for (int j = 0; j < sums.length; j += takesFour(sums, j) ? 4 : 2) {
            int bound = FLOATS.loopBound(sums[j].length - LEAD);
            if (takesFour(sums, j)) {
                WideFloatLanes.accumulate(
                        entries,
                        start,
                        weights,
                        j * PANEL_LINES,
                        sums[j],
                        sums[j + 1],
                        sums[j + 2],
                        sums[j + 3],
                        bound);
            } else {
                FloatLanes.accumulate(entries, start, weights, j * PANEL_LINES, sums[j], sums[j + 1], bound);
            }
        }
        for (int j = 0; j < sums.length; j++) {
            ScalarKernel.addLines(
                    entries, start, weights, j * PANEL_LINES, sums[j], FLOATS.loopBound(sums[j].length - LEAD));
        }
    }

    @Override
    public void addProduct(FloatMatrix left, FloatMatrix right, FloatMatrix sums) {
        for (int from = 0; from < left.columns(); from += DEPTH) {
            int to = Math.min(left.columns(), from + DEPTH);
            for (int column = 0; column < sums.columns(); column += 2 * FLOATS.length()) {
                for (int row = 0; row < left.rows(); row += TILE_ROWS) {
                    FloatLanes.addProduct(left, right, sums, row, column, from, to);
                }
            }
        }
    }

    @Override
    public void unpack(byte[] codes, int first, int words, double filling, double[] calls) {
        CallLanes.unpack(codes, first, words, filling, calls);
    }

    @Override
    public void unpackDosages(byte[] codes, float[] copies, int start) {
        int bound = FLOATS.loopBound(Math.max(0, codes.length - CallLanes.BYTES.length() + FLOATS.length()));
        CallLanes.unpackDosages(codes, copies, start, bound);
        ScalarKernel.unpackDosages(codes, copies, start, bound);
    }

    @Override
    public void addCalls(CallWords calls, float[] factors, int from, float[] sums) {
        float[] tables = TABLES.get();
        // PLINK's codes stand for two copies, a gap, one copy and none.
        float[] copies = new float[4 * CALLS_PER_WORD];
        for (int call = 0; call < CALLS_PER_WORD; call++) {
            copies[4 * call] = 2;
            copies[4 * call + 1] = calls.atPlace(call);
            copies[4 * call + 2] = 1;
        }
        for (int lane = 0; lane < CALL_VECTORS; lane += 2 * TableLanes.LANES) {
            TableLanes.tabulate(factors, from, copies, tables, lane);
            TableLanes.lookUp(calls.words(), calls.count(), tables, sums, lane);
            if (calls.isFilledByWord() && calls.fillings().length > 0) {
                TableLanes.addGaps(calls, factors, from, sums, lane);
            }
        }
    }

    @Override
    public int groupWidth(int vectors) {
        // Seven hold the solver's widest block, for which one loop takes half the time of two.
        int registers = (vectors + SparseLanes.LANES - 1) / SparseLanes.LANES;
        return SparseLanes.LANES * (registers <= 2 ? registers : registers <= 4 ? 4 : 7);
    }

    @Override
    public void gather(SparseVector line, float[] group, float[] dots) {
        switch (dots.length / SparseLanes.LANES) {
            case 1 -> SparseLanes.gatherOne(line, group, dots);
            case 2 -> SparseLanes.gatherTwo(line, group, dots);
            case 4 -> SparseLanes.gatherFour(line, group, dots);
            default -> SparseLanes.gatherSeven(line, group, dots);
        }
    }

    @Override
    public void scatter(SparseVector line, float[] weights, float[] group) {
        switch (weights.length / SparseLanes.LANES) {
            case 1 -> SparseLanes.scatterOne(line, weights, group);
            case 2 -> SparseLanes.scatterTwo(line, weights, group);
            case 4 -> SparseLanes.scatterFour(line, weights, group);
            default -> SparseLanes.scatterSeven(line, weights, group);
        }
    }

    @Override
    public float largest(float[] entries, int start, int length) {
        int bound = FLOATS.loopBound(length);
        float largest = ScalarKernel.largest(entries, start, length, bound);
        for (float lane : MeasuringLanes.largest(entries, start, start + bound)) {
            largest = Math.max(largest, lane);
        }
        return largest;
    }

    @Override
    public double tally(double[] line, double offset, double weight, Terms terms, double[] totals) {
        int bound = DOUBLES.loopBound(line.length);
        double total = ScalarKernel.tally(line, offset, weight, terms, totals, bound);
        for (double lane : MeasuringLanes.tally(line, offset, weight, terms, totals, bound)) {
            total += lane;
        }
        return total;
    }

    private static boolean takesFour(float[][] vectors, int from) {
        return WideFloatLanes.SUIT_HARDWARE && from + 4 <= vectors.length;
    }

    private static void addLanes(float[] lanes, int vectors, double[] dots, int firstVector) {
        for (int sum = 0; sum < vectors * PANEL_LINES; sum++) {
            double total = 0;
            for (int at = sum * FLOATS.length(); at < (sum + 1) * FLOATS.length(); at += 4) {
                total += (lanes[at] + lanes[at + 1]) + (lanes[at + 2] + lanes[at + 3]);
            }
            dots[firstVector * PANEL_LINES + sum] += total;
        }
    }
}
