package org.oamp.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oamp.common.InvalidInputException;

/**
 * The start of a .npy file that holds a matrix.
 *
 * @param type NumPy's {@code descr}, such as {@code <f8}
 * @param size the header's length in bytes
 */
record NpyHeader(String type, boolean fortranOrder, int rows, int columns, long size) {
    static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};

    private static final int LONGEST = 1 << 16;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([^'\"]*)['\"]");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\s,L]*)\\)");

    static NpyHeader read(InputStream in) throws IOException {
        byte[] start = in.readNBytes(MAGIC.length + 2);
        if (start.length < MAGIC.length + 2 || !Arrays.equals(start, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw new InvalidInputException("this is not a .npy file: it does not start as numpy.save writes them");
        }
        int lengthBytes = start[MAGIC.length] == 1 ? 2 : 4;
        int length = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(lengthBytes), 4))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
        if (length < 0 || length > LONGEST) {
            throw new InvalidInputException(
                    "the .npy header is damaged: it claims to be " + Integer.toUnsignedLong(length) + " bytes long");
        }
        String text = new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
        List<String> shape = Pattern.compile("\\d+")
                .matcher(field(SHAPE, text))
                .results()
                .map(match -> match.group())
                .toList();
        if (shape.size() != 2) {
            throw new InvalidInputException("a matrix has 2 dimensions, but this array has " + shape.size());
        }
        return new NpyHeader(
                field(TYPE, text),
                field(ORDER, text).equals("True"),
                side(shape.get(0)),
                side(shape.get(1)),
                (long) start.length + lengthBytes + length);
    }

    /** The version 1 header of a matrix of doubles, row by row. */
    static byte[] forDoubles(int rows, int columns) {
        String fields = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + rows + ", " + columns + "), }";
        int prefix = MAGIC.length + 4;
        // The format wants the data to start at a multiple of 64 bytes.
        String text = fields + " ".repeat(63 - (prefix + fields.length()) % 64) + "\n";
        return ByteBuffer.allocate(prefix + text.length())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC)
                .put((byte) 1)
                .put((byte) 0)
                .putShort((short) text.length())
                .put(text.getBytes(StandardCharsets.US_ASCII))
                .array();
    }

    private static String field(Pattern pattern, String text) {
        Matcher matcher = pattern.matcher(text);
        if (!matcher.find()) {
            throw new InvalidInputException("the .npy header is damaged, or describes records and not plain numbers");
        }
        return matcher.group(1);
    }

    private static int side(String digits) {
        if (digits.length() > 9) {
            throw new InvalidInputException("a side of " + digits + " is too long; the limit is 999,999,999");
        }
        return Integer.parseInt(digits);
    }
}
