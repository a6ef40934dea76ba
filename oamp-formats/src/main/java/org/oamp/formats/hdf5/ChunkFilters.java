package org.oamp.formats.hdf5;

import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.oamp.common.InvalidInputException;
import org.oamp.io.spi.Source;

/**
 * Undoes the filters that h5py has built in. jHDF's own do not know a chunk's size, so they fail on LZF-compressed names,
 * let a damaged chunk grow without limit, and test no checksum.
 */
final class ChunkFilters {
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER = 3;
    private static final int LZF = 32000;

    private ChunkFilters() {}

    /** The chunk must come out with this size. */
    static byte[] undo(List<FilterInfo> filters, byte[] stored, int size) throws DataFormatException {
        byte[] bytes = stored;
        for (int i = filters.size() - 1; i >= 0; i--) {
            FilterInfo filter = filters.get(i);
            int sizeBefore = size + (hasChecksum(filters.subList(0, i)) ? Integer.BYTES : 0);
            bytes = switch (filter.getId()) {
                case DEFLATE -> inflate(bytes, sizeBefore);
                // HDF5 gives no width for texts of varying length, and leaves them as they are.
                case SHUFFLE -> filter.getData().length == 0 ? bytes : unshuffle(bytes, filter.getData()[0]);
                case FLETCHER -> withoutChecksum(bytes);
                case LZF -> expandOrKeep(bytes, sizeBefore);
                default ->
                    throw new InvalidInputException("it is compressed with HDF5's filter " + filter.getId()
                            + "; save it with gzip, LZF or no compression");
            };
        }
        require(bytes.length == size);
        return bytes;
    }

    private static boolean hasChecksum(List<FilterInfo> filters) {
        return filters.stream().anyMatch(filter -> filter.getId() == FLETCHER);
    }

    private static byte[] inflate(byte[] packed, int size) throws DataFormatException {
        require(size / Source.BEST_COMPRESSION <= packed.length);
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(packed);
            byte[] bytes = new byte[size];
            require(inflater.inflate(bytes) == size && inflater.inflate(new byte[1]) == 0 && inflater.finished());
            return bytes;
        } finally {
            inflater.end();
        }
    }

    /** The first bytes of all the elements come first, then their second bytes, and so on. */
    private static byte[] unshuffle(byte[] shuffled, int width) throws DataFormatException {
        require(width > 0 && width <= shuffled.length);
        byte[] bytes = shuffled.clone();
        int count = bytes.length / width;
        for (int part = 0; part < width; part++) {
            for (int i = 0; i < count; i++) {
                bytes[i * width + part] = shuffled[part * count + i];
            }
        }
        return bytes;
    }

    /** Fletcher's two sums of 16-bit words, modulo 65535. */
    private static byte[] withoutChecksum(byte[] bytes) throws DataFormatException {
        int size = bytes.length - Integer.BYTES;
        require(size >= 0);
        int sum = 0;
        int sumOfSums = 0;
        for (int i = 0; i < size; i += 2) {
            sum = (sum + ((bytes[i] & 0xff) << 8 | (i + 1 < size ? bytes[i + 1] & 0xff : 0))) % 0xffff;
            sumOfSums = (sumOfSums + sum) % 0xffff;
        }
        ByteBuffer stated = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        require(stated.getChar(size) % 0xffff == sum && stated.getChar(size + 2) % 0xffff == sumOfSums);
        return Arrays.copyOf(bytes, size);
    }

    /** A chunk that LZF could not shrink is stored as it is, and jHDF does not pass on the mark that says so. */
    private static byte[] expandOrKeep(byte[] packed, int size) throws DataFormatException {
        try {
            return expand(packed, size);
        } catch (DataFormatException e) {
            require(packed.length == size);
            return packed;
        }
    }

    /** Each step copies a run of literal bytes, or a run of earlier ones. */
    private static byte[] expand(byte[] packed, int size) throws DataFormatException {
        require(size / Source.BEST_COMPRESSION <= packed.length);
        byte[] bytes = new byte[size];
        int in = 0;
        int out = 0;
        while (in < packed.length) {
            int control = packed[in++] & 0xff;
            int length = control >> 5;
            if (length == 0) {
                length = control + 1;
                require(length <= packed.length - in && length <= size - out);
                System.arraycopy(packed, in, bytes, out, length);
                in += length;
                out += length;
            } else {
                require(in + (length == 7 ? 1 : 0) < packed.length);
                length += 2 + (length == 7 ? packed[in++] & 0xff : 0);
                int distance = ((control & 31) << 8 | (packed[in++] & 0xff)) + 1;
                require(distance <= out && length <= size - out);
                for (int end = out + length; out < end; out++) {
                    bytes[out] = bytes[out - distance];
                }
            }
        }
        require(out == size);
        return bytes;
    }

    private static void require(boolean holds) throws DataFormatException {
        if (!holds) {
            throw new DataFormatException();
        }
    }
}
