package org.oamp.io.npy;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oamp.common.InvalidInputException;

/**
 * The start of a .npy file.
 *
 * @param type NumPy's {@code descr}, such as {@code <f8}
 * @param size the header's length in bytes
 */
record NpyHeader(String type, boolean fortranOrder, List<Long> shape, long size) {
    private static final int LONGEST = 1 << 16;
    private static final int NEWEST_VERSION = 3;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([^'\"]*)['\"]");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\s,L]*)\\)");
    private static final Pattern SIDE = Pattern.compile("\\d+");

    static NpyHeader read(InputStream in) throws IOException {
        if (!text(in, NpyFormat.MAGIC.length()).equals(NpyFormat.MAGIC)) {
            throw new InvalidInputException("this array does not start as numpy.save writes them");
        }
        int version = text(in, 2).charAt(0);
        if (version < 1 || version > NEWEST_VERSION) {
            throw new InvalidInputException("the .npy format's version is " + version + ", and only 1 to 3 are known");
        }
        String lengthBytes = text(in, version == 1 ? 2 : 4);
        long length = 0;
        for (int i = 0; i < lengthBytes.length(); i++) {
            length |= (long) lengthBytes.charAt(i) << (Byte.SIZE * i);
        }
        if (length > LONGEST) {
            throw new InvalidInputException("the .npy header is damaged: it claims to be " + length + " bytes long");
        }
        String text = text(in, (int) length);
        List<Long> shape = SIDE.matcher(field(SHAPE, text))
                .results()
                .map(side -> (long) Double.parseDouble(side.group()))
                .toList();
        return new NpyHeader(
                field(TYPE, text),
                field(ORDER, text).equals("True"),
                shape,
                NpyFormat.MAGIC.length() + 2 + lengthBytes.length() + length);
    }

    /** The number of elements, once it is certain that a file of this many bytes can hold them. */
    long checkedCount(int elementBytes, long fileBytes) {
        double count = shape.stream().mapToDouble(side -> side).reduce(1, (a, b) -> a * b);
        if (count * elementBytes > fileBytes - size) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "the file is cut short: its header promises %,.0f bytes of data, but it has room for %,d; copy or save it again",
                    count * elementBytes,
                    Math.max(0, fileBytes - size)));
        }
        return (long) count;
    }

    private static String field(Pattern pattern, String text) {
        Matcher matcher = pattern.matcher(text);
        if (!matcher.find()) {
            throw new InvalidInputException(
                    "the .npy header is damaged, or describes records; save a plain array of numbers");
        }
        return matcher.group(1);
    }

    private static String text(InputStream in, int length) throws IOException {
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException();
        }
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }
}
