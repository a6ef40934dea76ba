package org.oamp.matrix;

import static org.oamp.kernel.Kernel.PANEL_LINES;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oamp.linalg.Block;

/** Lines that do not fit in the heap. Each thread holds one window of them at a time, and loads it again on every pass. */
final class StreamedLines extends Storage {
    private final Windows windows;
    private final BiFunction<Integer, Integer, Storage> allocation;
    private final Storage sample;
    private final int linesPerWindow;
    private final boolean[] hasGaps;

    @SuppressWarnings("ThreadLocalUsage") // The windows belong to this matrix, and go with it.
    private final ThreadLocal<Window> current = new ThreadLocal<>();

    private @Nullable Filling filling;

    /** Writes some consecutive lines, with NaN in their gaps, into storage that has room for just those. */
    @FunctionalInterface
    interface Windows {
        void load(int firstLine, Storage window);
    }

    private record Window(int first, Storage lines, boolean filled) {}

    private record Filling(Block means, boolean byLine) {}

    StreamedLines(
            int count,
            int length,
            int linesPerWindow,
            BiFunction<Integer, Integer, Storage> allocation,
            Windows windows) {
        super(count, length);
        this.windows = windows;
        this.allocation = allocation;
        // No panel may straddle two windows.
        this.linesPerWindow = Math.max(1, linesPerWindow / PANEL_LINES) * PANEL_LINES;
        sample = allocation.apply(1, 1);
        hasGaps = new boolean[count];
    }

    /** Other streamed lines, made from these as they are read. */
    StreamedLines derived(int count, int length, boolean keepsCalls, Windows derivation) {
        boolean widened = sample instanceof PackedLines && !keepsCalls;
        return new StreamedLines(
                count,
                length,
                widened ? linesPerWindow / 16 : linesPerWindow,
                widened ? (lines, size) -> DenseLines.allocate(lines, size, true) : allocation,
                derivation);
    }

    @Override
    void read(int line, int from, int to, double[] into) {
        Window window = windowOf(line);
        window.lines.read(line - window.first, from, to, into);
    }

    @Override
    Storage blank(int count, int length) {
        return allocation.apply(count, length);
    }

    @Override
    void set(int line, int position, double value) {
        throw new UnsupportedOperationException("streamed lines are read only");
    }

    @Override
    void markGap(int line, int position) {
        hasGaps[line] = true;
    }

    @Override
    int nextGap(int line, int from, int to) {
        if (!hasGaps[line]) {
            return to;
        }
        Window window = windowOf(line);
        return window.lines.nextGap(line - window.first, from, to);
    }

    @Override
    void fillGaps(double[] means, boolean byLine) {
        filling = new Filling(new Block(means.length, means), byLine);
    }

    @Override
    public boolean singlePrecision() {
        return sample.singlePrecision();
    }

    @Override
    public Cursor cursor(Block inputs, int wanted) {
        return new Cursor() {
            private Block earlier = Block.zero(length(), wanted);
            private Cursor inWindow = new DoubleCursor(0, line -> new double[0], inputs, wanted);
            private int first = -1;

            @Override
            public void moveTo(int firstLine) {
                Window window = windowOf(firstLine);
                if (window.first != first) {
                    earlier = sums();
                    first = window.first;
                    inWindow = window.lines.cursor(inputs, wanted);
                }
                inWindow.moveTo(firstLine - first);
            }

            @Override
            public void dots(double[] into) {
                inWindow.dots(into);
            }

            @Override
            public void accumulate(double[] weights) {
                inWindow.accumulate(weights);
            }

            @Override
            public Block sums() {
                return earlier.plus(inWindow.sums());
            }
        };
    }

    private Window windowOf(int line) {
        int first = line - line % linesPerWindow;
        Window window = current.get();
        if (window == null || window.first != first || window.filled != (filling != null)) {
            current.remove();
            window = load(first);
            current.set(window);
        }
        return window;
    }

    private Window load(int first) {
        Storage lines = allocation.apply(Math.min(linesPerWindow, count() - first), length());
        windows.load(first, lines);
        if (filling != null) {
            double[] values = new double[length()];
            IntStream.range(0, lines.count())
                    .filter(line -> hasGaps[first + line])
                    .forEach(line -> {
                        lines.read(line, values);
                        IntStream.range(0, values.length)
                                .filter(at -> Double.isNaN(values[at]))
                                .forEach(at -> lines.markGap(line, at));
                    });
            double[] means = filling.means.vector(0);
            lines.fillGaps(
                    filling.byLine ? Arrays.copyOfRange(means, first, first + lines.count()) : means, filling.byLine);
        }
        return new Window(first, lines, filling != null);
    }
}
