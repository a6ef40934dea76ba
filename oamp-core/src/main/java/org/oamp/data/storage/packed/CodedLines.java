package org.oamp.data.storage.packed;

import org.jspecify.annotations.Nullable;
import org.oamp.data.storage.Filling;
import org.oamp.data.storage.Lines;

/** Lines in which a code of its own marks a gap, so that the fillings are looked up as they are read. */
abstract class CodedLines extends Lines {
    private @Nullable Filling filling;
    private int origin;

    CodedLines(int count, int length) {
        super(count, length);
    }

    @Override
    public final void fill(Filling filling, int origin) {
        this.origin = origin;
        this.filling = filling;
    }

    final boolean hasFilledGaps(int line) {
        return filling != null && filling.hasGaps(origin + line);
    }

    /** Whether a line's gaps differ from one another. */
    final boolean isFilledByPosition() {
        return filling != null && !filling.isByLine();
    }

    /** A float, so that products in either precision see the same matrix. */
    final float filling(int line, int position) {
        return filling == null ? Float.NaN : (float) filling.at(origin + line, position);
    }
}
