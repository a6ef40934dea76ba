package org.oamp.io.npy;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import org.oamp.common.InvalidInputException;
import org.oamp.io.spi.Archive;
import org.oamp.io.spi.NumberType;
import org.oamp.numerics.linalg.Vectors;

/** The elements of one array in an archive, one after another. */
final class NpyValues implements Closeable {
    private static final int BUFFER = 1 << 16;

    private final String name;
    private final InputStream in;
    private final List<Long> shape;
    private final NumberType type;
    private final ByteBuffer buffer;
    private final long count;
    private final boolean fortranOrder;
    private double[] values;
    private int held;
    private int place;

    NpyValues(Archive archive, String name) throws IOException {
        this.name = name;
        in = archive.open(name + ".npy");
        NpyHeader header = NpyHeader.read(in);
        shape = header.shape();
        type = NumberType.of(header.type());
        count = header.checkedCount(type.bytes(), archive.size(name + ".npy"));
        fortranOrder = header.fortranOrder() && shape.size() > 1;
        buffer = ByteBuffer.allocate(BUFFER).order(type.order());
        values = new double[BUFFER / type.bytes()];
    }

    long count() {
        return count;
    }

    /** The length of one axis, of an array that must have this many. */
    long side(int axis, int axes) {
        if (shape.size() != axes) {
            throw inconsistent();
        }
        return shape.get(axis);
    }

    /** The last axis runs fastest, whichever way the array was saved. */
    double next() throws IOException {
        if (place == held) {
            refill();
        }
        return values[place++];
    }

    private void refill() throws IOException {
        values = fortranOrder ? turned() : values;
        held = fortranOrder ? values.length : readSaved();
        place = 0;
    }

    private int readSaved() throws IOException {
        int read = type.convert(buffer.clear().limit(in.readNBytes(buffer.array(), 0, BUFFER)), values);
        if (read == 0) {
            throw new EOFException();
        }
        return read;
    }

    private double[] turned() throws IOException {
        double[] saved = new double[(int) Math.min(count, Integer.MAX_VALUE)];
        for (int at = 0, read; at < saved.length; at += read) {
            read = Math.min(readSaved(), saved.length - at);
            System.arraycopy(values, 0, saved, at, read);
        }
        return Vectors.of(saved.length, wanted -> {
            long rest = wanted, index = 0;
            for (int axis = shape.size() - 1; axis >= 0; axis--) {
                index = index * shape.get(axis) + rest % shape.get(axis);
                rest /= shape.get(axis);
            }
            return saved[(int) index];
        });
    }

    /** The next element, which must be a whole number in this closed range. */
    long nextIndex(long least, long most) throws IOException {
        double value = next();
        if (!(value >= least && value <= most && value == (double) (long) value)) {
            throw inconsistent();
        }
        return (long) value;
    }

    InvalidInputException inconsistent() {
        return new InvalidInputException("the sparse matrix's array '" + name
                + "' does not fit the others; save it again with scipy.sparse.save_npz");
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
