package org.oamp.data.storage.local;

import static org.oamp.numerics.kernel.Kernel.PANEL_LINES;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.oamp.data.storage.Cursor;
import org.oamp.data.storage.Derivation;
import org.oamp.data.storage.DoubleCursor;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.Filling;
import org.oamp.data.storage.Lines;
import org.oamp.data.storage.Shard;
import org.oamp.numerics.linalg.Block;

/** Lines that do not fit in the heap. Each thread holds one window of them at a time, and loads it again on every pass. */
public final class StreamedLines extends Lines {
    /** The rest of the heap is for the solver's vectors. */
    private static final double LARGEST_SHARE_OF_HEAP = 0.75;

    private static final double LARGEST_WINDOW_BYTES = 1 << 27;

    private final Encoding encoding;
    private final Consumer<Shard> loader;
    private final int linesPerWindow;

    @SuppressWarnings("ThreadLocalUsage") // The windows belong to this matrix, and go with it.
    private final ThreadLocal<Window> current = new ThreadLocal<>();

    private @Nullable Filling filling;

    private record Window(int first, Lines lines, boolean filled) {}

    /** The loader writes a window, with NaN in its gaps. Several threads call it at once. */
    public StreamedLines(int count, int length, Encoding encoding, Consumer<Shard> loader) {
        super(count, length);
        this.encoding = encoding;
        this.loader = loader;
        linesPerWindow = linesPerWindow(length, encoding);
    }

    /** How many lines each thread can afford to hold. */
    public static int linesPerWindow(int length, Encoding encoding) {
        Runtime machine = Runtime.getRuntime();
        double bytes = Math.min(LARGEST_WINDOW_BYTES, machine.maxMemory() / 16.0 / machine.availableProcessors());
        // No panel may straddle two windows.
        return Math.max(1, (int) (bytes / (length * encoding.bytesPerEntry())) / PANEL_LINES) * PANEL_LINES;
    }

    public static boolean areNeededFor(double bytes) {
        return bytes > LARGEST_SHARE_OF_HEAP * Runtime.getRuntime().maxMemory();
    }

    /** Lines that are made from these on every pass, because a copy would not fit either. */
    StreamedLines derived(Derivation derivation) {
        return new StreamedLines(
                derivation.lines().size(),
                derivation.positions().size(),
                derivation.encoding(),
                window -> derivation.write(Shard.of(0, this), window));
    }

    @Override
    public Encoding encoding() {
        return encoding;
    }

    @Override
    public void set(int line, int position, double value) {
        throw new UnsupportedOperationException("streamed lines are read only");
    }

    @Override
    public void read(int line, int from, int to, double[] into) {
        Window window = windowOf(line);
        window.lines.read(line - window.first, from, to, into);
    }

    @Override
    public int[] gapsIn(int line, int from, int to) {
        Window window = windowOf(line);
        return window.lines.gapsIn(line - window.first, from, to);
    }

    @Override
    public void fill(Filling filling, int origin) {
        this.filling = filling;
    }

    @Override
    public Cursor cursor(Block inputs, int wanted) {
        return new Cursor() {
            private Block earlier = Block.zero(length(), wanted);
            private Cursor inWindow = new DoubleCursor((line, place) -> new double[0], inputs.slice(0, 0), wanted);
            private int first = -1;

            @Override
            public int moveTo(int firstLine, int end) {
                Window window = windowOf(firstLine);
                if (window.first != first) {
                    earlier = sums();
                    first = window.first;
                    inWindow = window.lines.cursor(inputs, wanted);
                }
                return inWindow.moveTo(firstLine - first, Math.min(end - first, window.lines.count()));
            }

            @Override
            public void dots(double[][] into) {
                inWindow.dots(into);
            }

            @Override
            public void accumulate(double[][] weights) {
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
        Lines lines = Memory.allocate(encoding, Math.min(linesPerWindow, count() - first), length());
        loader.accept(Shard.of(first, lines));
        if (filling != null) {
            lines.fill(filling, first);
        }
        return new Window(first, lines, filling != null);
    }
}
