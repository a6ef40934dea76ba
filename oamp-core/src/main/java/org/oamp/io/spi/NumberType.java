package org.oamp.io.spi;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.function.ToDoubleFunction;
import org.oamp.common.InvalidInputException;
import org.oamp.data.storage.local.VectorSink;

/**
 * A binary type of real number, known by NumPy's code for it.
 *
 * @param fitsFloat whether a float holds every value exactly
 * @param next takes one value from a buffer that has this byte order
 */
public record NumberType(
        String name, int bytes, boolean fitsFloat, ByteOrder order, ToDoubleFunction<ByteBuffer> next) {
    public static NumberType of(String descr) {
        ByteOrder order = descr.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        String code = descr.replaceFirst("^[<>|=]", "");
        return switch (code) {
            case "f16" -> new NumberType("longdouble", 16, false, order, NumberType::extended);
            case "f8" -> new NumberType("float64", 8, false, order, ByteBuffer::getDouble);
            case "f4" -> new NumberType("float32", 4, true, order, ByteBuffer::getFloat);
            case "f2" -> new NumberType("float16", 2, true, order, bytes -> half(bytes.getShort()));
            case "i8" -> new NumberType("int64", 8, false, order, bytes -> (double) bytes.getLong());
            case "u8" -> new NumberType("uint64", 8, false, order, bytes -> unsigned(bytes.getLong()));
            case "i4" -> new NumberType("int32", 4, false, order, ByteBuffer::getInt);
            case "u4" ->
                new NumberType("uint32", 4, false, order, bytes -> (double) Integer.toUnsignedLong(bytes.getInt()));
            case "i2" -> new NumberType("int16", 2, true, order, ByteBuffer::getShort);
            case "u2" -> new NumberType("uint16", 2, true, order, ByteBuffer::getChar);
            case "i1" -> new NumberType("int8", 1, true, order, ByteBuffer::get);
            case "u1" -> new NumberType("uint8", 1, true, order, bytes -> Byte.toUnsignedInt(bytes.get()));
            case "b1" -> new NumberType("bool", 1, true, order, bytes -> bytes.get() == 0 ? 0 : 1);
            default ->
                throw unusable(
                        code.startsWith("c")
                                ? "complex numbers"
                                : code.startsWith("O") ? "Python objects" : "the type " + Names.quoted(descr));
        };
    }

    /** Hands a block of whole vectors to the sink, starting with the given one. */
    public void store(ByteBuffer block, int first, VectorSink sink) {
        if (name.equals("float32")) {
            sink.put(first, block.asFloatBuffer());
        } else if (name.equals("float64")) {
            sink.put(first, block.asDoubleBuffer());
        } else {
            double[] converted = new double[block.remaining() / bytes];
            sink.put(first, DoubleBuffer.wrap(converted, 0, convert(block, converted)));
        }
    }

    /** Takes all the whole values from a buffer, and returns their number. */
    public int convert(ByteBuffer block, double[] into) {
        int count = block.remaining() / bytes;
        for (int i = 0; i < count; i++) {
            into[i] = next.applyAsDouble(block);
        }
        return count;
    }

    private static InvalidInputException unusable(String contents) {
        return new InvalidInputException("the array holds " + contents + "; save real numbers, as float32 or float64");
    }

    private static double half(short bits) {
        int exponent = (bits >> 10) & 31;
        int fraction = bits & 1023;
        double size = switch (exponent) {
            case 0 -> Math.scalb((double) fraction, -24);
            case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
            default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
        return bits < 0 ? -size : size;
    }

    /** The lowest bit is folded into the next, so that halving does not change which way the value rounds. */
    private static double unsigned(long bits) {
        return bits >= 0 ? (double) bits : 2.0 * ((bits >>> 1) | (bits & 1));
    }

    /** The 80 bits of x86, with padding. Other processors give the same name to other layouts, which fail the checks. */
    private static double extended(ByteBuffer bytes) {
        long significand = bytes.getLong();
        long rest = bytes.getLong();
        int exponent = (int) (rest & 0x7fff);
        // Small whole numbers in quadruple precision look like zeros with padding.
        int quadrupleExponent = (int) (rest >>> 48) & 0x7fff;
        boolean quadruple = exponent == 0 && Math.abs(quadrupleExponent - 16383) < 1024;
        if (bytes.order() == ByteOrder.BIG_ENDIAN || (significand < 0) != (exponent != 0) || quadruple) {
            throw unusable("long doubles of another processor");
        }
        if (exponent == 0x7fff && significand << 1 != 0) {
            return Double.NaN;
        }
        double size = Math.scalb(unsigned(significand), exponent - 16383 - 63);
        return (short) rest < 0 ? -size : size;
    }
}
