package org.oamp.io;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.matrix.CellsBuilder;
import org.oamp.matrix.Dataset;

/** Reads a matrix of real numbers that {@code numpy.save} wrote. */
final class NpyReader {
    private NpyReader() {}

    /** @param fitsFloat whether a float holds every value of the type exactly */
    private record Element(int bytes, boolean fitsFloat, ToDoubleFunction<ByteBuffer> next) {}

    static Dataset read(Path file) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
            NpyHeader header = NpyHeader.read(in);
            Element element = element(header.type());
            long promised = (long) header.rows() * header.columns() * element.bytes;
            long present = Files.size(file) - header.size();
            if (present < promised) {
                throw new InvalidInputException("the file is cut short: its header promises " + promised
                        + " bytes of data, but it has " + Math.max(0, present));
            }
            CellsBuilder cells = new CellsBuilder(
                    header.rows(),
                    header.columns(),
                    header.fortranOrder() ? Axis.COLUMNS : Axis.ROWS,
                    element.fitsFloat);
            double[] values = new double[header.fortranOrder() ? header.rows() : header.columns()];
            ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(values.length, element.bytes))
                    .order(header.type().startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            for (long left = promised; left > 0; left -= bytes.capacity()) {
                if (in.readNBytes(bytes.array(), 0, bytes.capacity()) < bytes.capacity()) {
                    throw new EOFException("the file shrank while it was being read");
                }
                bytes.clear();
                for (int i = 0; i < values.length; i++) {
                    values[i] = element.next.applyAsDouble(bytes);
                }
                cells.add(values);
            }
            return Dataset.unnamed(cells.build());
        }
    }

    private static Element element(String type) {
        String code = type.replaceFirst("^[<>|=]", "");
        return switch (code) {
            case "f8" -> new Element(8, false, ByteBuffer::getDouble);
            case "f4" -> new Element(4, true, ByteBuffer::getFloat);
            case "i8" -> new Element(8, false, bytes -> (double) bytes.getLong());
            case "i4" -> new Element(4, false, ByteBuffer::getInt);
            case "u4" -> new Element(4, false, bytes -> (double) Integer.toUnsignedLong(bytes.getInt()));
            case "i2" -> new Element(2, true, ByteBuffer::getShort);
            case "u2" -> new Element(2, true, ByteBuffer::getChar);
            case "i1" -> new Element(1, true, ByteBuffer::get);
            case "u1", "b1" -> new Element(1, true, bytes -> Byte.toUnsignedInt(bytes.get()));
            default ->
                throw new InvalidInputException(
                        "the array holds " + (code.startsWith("c") ? "complex numbers" : "the type '" + type + "'")
                                + "; save it as float32 or float64");
        };
    }
}
