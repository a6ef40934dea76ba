package org.oamp.data.storage;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** One thread's view of a shard through a repair. */
final class RepairedLines extends Lines {
    /** The fit of one entry by itself costs as much as that of so many in a row. */
    private static final int WORTH_WHOLE_LINE = 10;

    private final Lines stored;
    private final int origin;
    private final Repair repair;
    private final Encoding encoding;
    private final double[] scratch;

    RepairedLines(Shard shard, Repair repair, Encoding encoding) {
        super(shard.lines().count(), shard.length());
        stored = shard.lines();
        origin = shard.origin();
        this.repair = repair;
        this.encoding = encoding;
        scratch = new double[length()];
    }

    @Override
    public Encoding encoding() {
        return encoding;
    }

    @Override
    public void set(int line, int position, double value) {
        throw new UnsupportedOperationException("repaired lines are read only");
    }

    @Override
    public void read(int line, int from, int to, double[] into) {
        if (from > 0 || to < length()) {
            throw new UnsupportedOperationException("repaired lines are read whole");
        }
        stored.read(line, 0, to, into);
        int[] gaps = stored.gapsIn(line, 0, to);
        boolean fitsWhole = repair.isBounded() || gaps.length * WORTH_WHOLE_LINE > to;
        if (fitsWhole) {
            repair.fitLine(origin + line, scratch);
            repair.bound(origin + line, into, scratch);
        }
        IntToDoubleFunction fit = fitsWhole ? at -> scratch[at] : at -> repair.fit(origin + line, at);
        for (int at : gaps) {
            into[at] = fit.applyAsDouble(at);
        }
        for (int at = repair.heldOut().first(origin + line);
                at < to;
                at += repair.heldOut().period()) {
            into[at] = fit.applyAsDouble(at);
        }
    }

    @Override
    protected int readStored(int line, int[] positions, double[] values) {
        if (encoding != Encoding.SPARSE) {
            return super.readStored(line, positions, values);
        }
        int count = stored.readStored(line, positions, values);

        for (int at : stored.gapsIn(line, 0, length())) {
            values[Arrays.binarySearch(positions, 0, count, at)] = repair.fit(origin + line, at);
        }
        return count;
    }
}
