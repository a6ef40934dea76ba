package org.oamp.formats.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.StringData;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Progress;
import org.oamp.data.Entries;
import org.oamp.data.EntriesBuilder;
import org.oamp.io.spi.NumberType;
import org.oamp.io.spi.ReadProgress;
import org.oamp.io.spi.Source;

/** The numbers, texts or records of a vector or a matrix in an HDF5 file. */
final class Hdf5Array {
    private final Dataset dataset;
    private final Function<String, InvalidInputException> wrong;

    Hdf5Array(Dataset dataset, Function<String, InvalidInputException> wrong) {
        this.dataset = dataset;
        this.wrong = wrong;
    }

    /** The elements of an array of any type that jHDF has made. */
    static List<String> asText(Object array) {
        return IntStream.range(0, Array.getLength(array))
                .mapToObj(i -> String.valueOf(Array.get(array, i)))
                .toList();
    }

    /** A whole number has no decimal point, whatever type it was stored in. */
    static String asText(double value) {
        return value == (double) (long) value ? Long.toString((long) value) : Double.toString(value);
    }

    /** The lengths of the axes, of an array that must have this many. */
    long[] shape(int axes) {
        long[] shape = dataset.getDimensionsAsLong();
        if (shape.length != axes) {
            throw wrong.apply("has " + shape.length + " dimensions, but must have " + axes);
        }
        return shape;
    }

    long length() {
        return shape(1)[0];
    }

    long bytes() {
        return dataset.getSizeInBytes();
    }

    boolean isText() {
        return isText(dataset.getDataType());
    }

    /** h5py saves truth values as an enumeration. */
    NumberType numberType() {
        DataType type =
                dataset.getDataType() instanceof EnumDataType named ? named.getBaseType() : dataset.getDataType();
        if (!(type instanceof FixedPoint || type instanceof FloatingPoint)) {
            throw wrong.apply("does not hold real numbers");
        }
        String kind = type instanceof FixedPoint whole ? whole.isSigned() ? "i" : "u" : "f";
        boolean bigEndian = ((OrderedDataType) type).getByteOrder() == ByteOrder.BIG_ENDIAN;
        return NumberType.of((bigEndian ? ">" : "<") + kind + type.getSize());
    }

    /** Refuses an array that could not have been compressed into the room that it takes. */
    Hdf5Array requireWritten() {
        if (bytes() > 0
                && (dataset.isEmpty()
                        || bytes() / Source.BEST_COMPRESSION
                                > Math.min(
                                        dataset.getStorageInBytes(),
                                        dataset.getHdfFile().size()))) {
            throw wrong.apply("promises more than the file holds");
        }
        return this;
    }

    /** Gives the numbers of a vector one after another, and holds only one chunk of them. */
    DoubleSupplier numbers(ReadProgress progress) {
        NumberType type = numberType();
        Tiles tiles = new Tiles(dataset, wrong);
        return new DoubleSupplier() {
            private ByteBuffer tile = ByteBuffer.allocate(0);
            private long top;

            @Override
            public double getAsDouble() {
                if (!tile.hasRemaining()) {
                    tile = tiles.at(top, 0).order(type.order());
                    top += tiles.height();
                    progress.advance(tile.remaining());
                }
                return type.next().applyAsDouble(tile);
            }
        };
    }

    /** All the numbers of a short vector. */
    double[] allNumbers() {
        int length = EntriesBuilder.side((double) length());
        return DoubleStream.generate(numbers(new ReadProgress(Progress.NONE, 0)))
                .limit(length)
                .toArray();
    }

    /** Visits every entry of a matrix, a chunk at a time. */
    void forEachCell(Entries.Visitor visitor, ReadProgress progress) {
        long[] shape = shape(2);
        NumberType type = numberType();
        Tiles tiles = new Tiles(dataset, wrong);
        for (int top = 0; top < shape[0]; top += tiles.height()) {
            for (int left = 0; left < shape[1]; left += tiles.width()) {
                ByteBuffer tile = tiles.at(top, left).order(type.order());
                long height = Math.min(tiles.height(), shape[0] - top);
                long width = Math.min(tiles.width(), shape[1] - left);
                for (int i = 0; i < height; i++) {
                    tile.position(i * tiles.width() * type.bytes());
                    for (int j = 0; j < width; j++) {
                        visitor.visit(top + i, left + j, type.next().applyAsDouble(tile));
                    }
                }
                progress.advance(height * width * type.bytes());
            }
        }
    }

    /** A vector's elements as text. */
    List<String> texts() {
        if (!isText()) {
            return Arrays.stream(allNumbers()).mapToObj(Hdf5Array::asText).toList();
        }
        return texts(dataset.getDataType(), wholeVector(), (int) length());
    }

    /** The fields of a vector of records that hold text, and as text those others that are wanted. */
    Map<String, List<String>> fields(Predicate<String> wanted) {
        if (!(dataset.getDataType() instanceof CompoundDataType compound)) {
            throw wrong.apply("is not a table");
        }
        ByteBuffer records = wholeVector();
        int length = (int) length();
        Map<String, List<String>> fields = new LinkedHashMap<>();
        for (CompoundDataType.CompoundDataMember member : compound.getMembers()) {
            DataType type = member.getDataType();
            if (isText(type) || wanted.test(member.getName())) {
                ByteBuffer values = ByteBuffer.allocate(length * type.getSize());
                for (int i = 0; i < length; i++) {
                    values.put(records.slice(i * compound.getSize() + member.getOffset(), type.getSize()));
                }
                fields.put(member.getName(), texts(type, values.flip(), length));
            }
        }
        return fields;
    }

    private static boolean isText(DataType type) {
        return type.getJavaType() == String.class && !(type instanceof EnumDataType);
    }

    private List<String> texts(DataType type, ByteBuffer values, int length) {
        // Text of fixed length is often marked as ASCII when it is UTF-8.
        List<String> texts = type instanceof StringData
                ? IntStream.range(0, length)
                        .mapToObj(i -> StandardCharsets.UTF_8
                                .decode(values.slice(i * type.getSize(), type.getSize()))
                                .toString())
                        .map(text -> text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0)))
                        .toList()
                : asText(DatasetReader.readDataset(
                        type, values, length, dataset.getHdfFile().getHdfBackingStorage()));
        return texts.stream()
                .map(text -> Normalizer.normalize(text, Normalizer.Form.NFC))
                .toList();
    }

    private ByteBuffer wholeVector() {
        EntriesBuilder.side((double) length());
        ByteBuffer whole = ByteBuffer.allocate(Math.toIntExact(requireWritten().bytes()));
        Tiles tiles = new Tiles(dataset, wrong);
        for (long top = 0; whole.hasRemaining(); top += tiles.height()) {
            ByteBuffer tile = tiles.at(top, 0);
            whole.put(tile.limit(Math.min(tile.limit(), whole.remaining())));
        }
        return whole.flip();
    }
}
