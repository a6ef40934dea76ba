package org.oamp.data.storage.local;

import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import org.oamp.data.storage.Lines;
import org.oamp.data.storage.dense.DenseLines;
import org.oamp.data.storage.dense.FloatLines;
import org.oamp.data.storage.packed.DosageLines;
import org.oamp.data.storage.packed.PackedLines;

/**
 * Copies the rows or the columns of a file into lines, many at a time. Threads may copy different vectors at once, unless
 * those are calls that run across the lines.
 *
 * @param along whether each vector is a line, or else one position of every line
 */
public record VectorSink(Lines lines, boolean along) {
    /** Copies whole vectors, starting with the given one, into dense lines. */
    public void put(int first, DoubleBuffer values) {
        DenseLines dense = (DenseLines) lines;
        int size = values.remaining() / (along ? lines.length() : lines.count());
        double[] stretch = new double[along ? lines.length() : size];
        for (int line = 0; line < (along ? size : lines.count()); line++) {
            if (along) {
                values.get(stretch);
                dense.write(first + line, 0, stretch);
            } else {
                for (int i = 0; i < size; i++) {
                    stretch[i] = values.get(i * lines.count() + line);
                }
                dense.write(line, first, stretch);
            }
        }
    }

    /** The same into floats, with no conversion. */
    public void put(int first, FloatBuffer values) {
        FloatLines floats = (FloatLines) lines;
        if (along) {
            floats.writeLines(first, values);
        } else {
            floats.writeAcross(first, values);
        }
    }

    /** Copies one variant's calls, packed as in a .bed file, into lines of calls. */
    public void putCalls(int variant, byte[] calls) {
        PackedLines packed = (PackedLines) lines;
        if (along) {
            packed.writeLine(variant, calls);
        } else {
            packed.writeAcross(variant, calls);
        }
    }

    /** Copies one variant's dosages, coded by {@link DosageLines#code}, into lines of dosages. */
    public void putDosages(int variant, byte[] codes) {
        DosageLines dosages = (DosageLines) lines;
        if (along) {
            dosages.writeLine(variant, codes);
        } else {
            dosages.writeAcross(variant, codes);
        }
    }
}
