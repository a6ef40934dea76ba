package org.oamp.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.oamp.common.InvalidInputException;
import org.oamp.data.Entries;
import org.oamp.data.LineAxis;
import org.oamp.data.storage.Encoding;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.spark.blocks.Holdings;
import org.oamp.spark.blocks.Jobs;
import org.oamp.spark.blocks.Parcel;
import org.oamp.spark.blocks.Piece;
import org.oamp.spark.blocks.Reshuffle;
import org.oamp.spark.blocks.Shape;
import org.oamp.spark.blocks.SparkShards;
import scala.Tuple2;

/** Loads an RDD of rows, in the smallest encoding that loses nothing. */
final class RowLoader {
    /** A sparse product takes several times as long for each entry as a dense one. */
    private static final double DENSEST_SPARSE = 0.1;

    private RowLoader() {}

    record NamedEntries(Entries entries, List<String> names) {}

    /** What one partition holds. */
    private static final class Tally implements Serializable {
        final ArrayList<String> names = new ArrayList<>();
        final Digest digest = new Digest();

        int rows;
        int shortest = Integer.MAX_VALUE;
        int longest;
        long notZero;
        boolean calls = true;
        boolean floats = true;

        Tally(Iterator<Tuple2<String, double[]>> partition) {
            partition.forEachRemaining(this::see);
        }

        private void see(Tuple2<String, double[]> named) {
            double[] row = named._2();
            names.add(named._1());
            digest.add(named);
            rows++;
            shortest = Math.min(shortest, row.length);
            longest = Math.max(longest, row.length);
            for (double value : row) {
                if (value != 0) {
                    notZero++;
                    calls &= value == 1 || value == 2 || Double.isNaN(value);
                    floats &= value == (float) value || Double.isNaN(value);
                }
            }
        }
    }

    static NamedEntries load(JavaPairRDD<String, double[]> source, Holdings holdings) {
        List<Tally> tallies =
                Jobs.collect(source.mapPartitions(
                                rows -> List.of(new Parcel<>(new Tally(rows))).iterator()))
                        .stream()
                        .map(Parcel::contents)
                        .toList();
        int[] starts = new int[tallies.size() + 1];
        for (int i = 0; i < tallies.size(); i++) {
            starts[i + 1] = Math.addExact(starts[i], tallies.get(i).rows);
        }
        int rows = starts[tallies.size()];
        int columns = tallies.stream().mapToInt(tally -> tally.longest).max().orElse(0);
        int shortest = tallies.stream().mapToInt(tally -> tally.shortest).min().orElse(0);
        if (shortest < columns) {
            throw new InvalidInputException(
                    "the rows must be of one length, but they have from " + shortest + " to " + columns + " entries");
        }
        long entries = (long) rows * columns;
        long notZero = tallies.stream().mapToLong(tally -> tally.notZero).sum();
        Encoding encoding = tallies.stream().allMatch(tally -> tally.calls)
                ? Encoding.CALLS
                : notZero < DENSEST_SPARSE * entries
                        ? Encoding.SPARSE
                        : Encoding.dense(tallies.stream().allMatch(tally -> tally.floats));

        Shape shape = Shape.of(rows, columns, encoding);
        LineAxis lineAxis = LineAxis.of(rows, columns);
        Digest[] digests = tallies.stream().map(tally -> tally.digest).toArray(Digest[]::new);
        JavaRDD<Piece> pieces = source.mapPartitionsWithIndex(
                (index, partition) -> List.of(
                                piece(partition, starts[index], starts[index + 1], columns, digests[index])
                                        .turnedIf(lineAxis == LineAxis.COLUMNS))
                        .iterator(),
                false);
        int blocks = shape.blocks(holdings.spark(), encoding == Encoding.SPARSE ? notZero : entries);
        return new NamedEntries(
                Entries.of(
                        SparkShards.caching(Reshuffle.of(pieces, shape, blocks), shape, holdings),
                        lineAxis,
                        Workers.SERIAL),
                tallies.stream().flatMap(tally -> tally.names.stream()).toList());
    }

    private static Piece piece(
            Iterator<Tuple2<String, double[]>> partition, int from, int to, int columns, Digest expected) {
        return new Piece(from, to - from, 0, columns, visitor -> {
            Digest digest = new Digest();
            for (int row = from; row < to; row++) {
                requireUnchanged(partition.hasNext());
                Tuple2<String, double[]> named = partition.next();
                digest.add(named);
                double[] values = named._2();
                requireUnchanged(values.length == columns);
                for (int column = 0; column < columns; column++) {
                    visitor.visit(row, column, values[column]);
                }
            }
            requireUnchanged(!partition.hasNext() && digest.agreesWith(expected));
        });
    }

    /**
     * Of some rows in their order, by which a later computation is known to give the same. The values enter by a sum with
     * random signs, which lets them differ by the rounding of sums in another order, but not change places.
     */
    private static final class Digest implements Serializable {
        /** Several times the rounding of a float, and far less than two swapped rows among a billion make. */
        private static final double TOLERANCE = 1e-6;

        private long names;
        private long rows;
        private double signedSum;
        private double norm;

        void add(Tuple2<String, double[]> row) {
            names = (names + row._1().hashCode()) * 0x9e3779b97f4a7c15L;
            SplittableRandom signs = new SplittableRandom(rows++);
            double[] values = Vectors.map(row._2(), value -> Double.isFinite(value) ? value : 0);
            for (double value : values) {
                signedSum += signs.nextBoolean() ? value : -value;
            }
            norm = Math.hypot(norm, Block.of(values).norm(0));
        }

        boolean agreesWith(Digest other) {
            return names == other.names && !(Math.abs(signedSum - other.signedSum) > TOLERANCE * norm);
        }
    }

    private static void requireUnchanged(boolean unchanged) {
        if (!unchanged) {
            throw new InvalidInputException(
                    "the RDD gave other rows, or another order, when it was computed again; checkpoint it first");
        }
    }
}
