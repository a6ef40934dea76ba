package org.oamp.projection;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.oamp.common.InvalidInputException;
import org.oamp.io.MatrixFiles;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.outcome.Fingerprints;
import org.oamp.outcome.Places;

/**
 * The fitted rows' own scores, by fingerprint. The loadings hold some of each such row's noise, so scoring it as new would
 * put it too far out. They are kept apart from the stored fit, which can then be shared with nothing of any one row in it.
 *
 * @param derived what else was computed for each row from the finished fit
 */
public record FittedRows(Fingerprints fingerprints, Places places, Block derived) {
    /** "oamprow0" in ASCII, to which the version is added. */
    private static final long MAGIC = 0x6f616d70726f7730L;

    private static final int VERSION = 4;

    private static final int HEADER_BYTES = 2 * Long.BYTES;

    /** For each new row's fingerprint, the fitted row with the same values, or -1. */
    public int[] find(long[] offered) {
        long[] own = fingerprints.byRow();
        // Few fitted rows are offered as a rule, and their low bits rule out the rest.
        BitSet mayBeOffered = new BitSet();
        Arrays.stream(offered).forEach(each -> mayBeOffered.set((int) each >>> Byte.SIZE));
        Map<Long, Integer> rowOf = new HashMap<>();
        for (int row : Vectors.where(own.length, each -> mayBeOffered.get((int) own[each] >>> Byte.SIZE))) {
            rowOf.putIfAbsent(own[row], row);
        }
        int[] found = new int[offered.length];
        // Equal rows can have different scores, by side information. One that is in its old place is itself.
        Arrays.setAll(
                found,
                row -> row < own.length && own[row] == offered[row] ? row : rowOf.getOrDefault(offered[row], -1));
        // Zero is a row of zeros and gaps, which has nothing to be known by.
        Arrays.setAll(found, row -> offered[row] == 0 ? -1 : found[row]);
        return found;
    }

    /** Whether the new rows are the fitted ones, all of them and no others. The stored fit alone can tell that much. */
    public static boolean areAll(long[] offered, StoredFit fit) {
        return offered.length == fit.digest().rows()
                && Arrays.stream(offered).sum() == fit.digest().sum();
    }

    /** As docs/stored-fit.md lays it out. */
    public void write(StoredFit fit, Path file) throws IOException {
        CRC32 checksum = new CRC32();
        try (DataOutputStream out =
                new DataOutputStream(new CheckedOutputStream(Files.newOutputStream(file), checksum))) {
            out.write(header(fit, VERSION));
            ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * places.all().length());
            bytes.asLongBuffer().put(fingerprints.byRow());
            out.write(bytes.array());
            Block table = places.all().append(derived);
            for (int c = 0; c < table.width(); c++) {
                bytes.asDoubleBuffer().put(table.vector(c));
                out.write(bytes.array());
            }
            out.writeLong(checksum.getValue());
        }
    }

    /** Refuses a file that is damaged, or that was written for another fit. The width is that of what was derived. */
    public static FittedRows read(StoredFit fit, int width, Path file) {
        return MatrixFiles.naming(file, () -> {
            int rows = fit.digest().rows();
            int rank = fit.rank();
            CRC32 checksum = new CRC32();
            try (DataInputStream in =
                    new DataInputStream(new CheckedInputStream(Files.newInputStream(file), checksum))) {
                byte[] header = in.readNBytes(HEADER_BYTES);
                int version = header.length < HEADER_BYTES ? 0 : header[Long.BYTES - 1] - '0';
                // Version 1 has no checksum, and before version 3 the scores were the posterior means.
                Block table = Block.zero(rows, (version < 3 ? 2 : 4) * rank + (version < 4 ? 0 : width));
                long size = HEADER_BYTES + ((1L + table.width()) * rows + (version < 2 ? 0 : 1)) * Long.BYTES;
                check(version >= 1 && version <= VERSION && Files.size(file) == size);
                check(Arrays.equals(header, header(fit, version)));
                ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * rows);
                long[] byRow = new long[rows];
                in.readFully(bytes.array());
                bytes.asLongBuffer().get(byRow);
                for (int c = 0; c < table.width(); c++) {
                    in.readFully(bytes.array());
                    bytes.asDoubleBuffer().get(table.vector(c));
                }
                check(version < 2 || checksum.getValue() == in.readLong());
                Fingerprints fingerprints =
                        new Fingerprints(fit.digest().stride(), fit.digest().rounded(), byRow);
                check(fingerprints.digest().equals(fit.digest()) && table.isFinite());
                Block all = version < 3 ? table.append(table) : table;
                return new FittedRows(
                        fingerprints, new Places(all.slice(0, 4 * rank)), all.slice(4 * rank, all.width()));
            }
        });
    }

    /** The loadings tell one fit of a matrix from another. */
    private static byte[] header(StoredFit fit, int version) {
        Stream<StoredFit.Column> columns = fit.components() == 0 ? Stream.empty() : fit.columns().stream();
        long loadings = columns.mapToLong(
                        own -> Double.doubleToLongBits(Math.abs(own.loadings().get(0, 0))))
                .sum();
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
        return header.putLong(MAGIC + version).putLong(loadings).array();
    }

    private static void check(boolean belongs) {
        if (!belongs) {
            throw new InvalidInputException(
                    "this is damaged, or holds the rows of another fit; remove it, or fit again");
        }
    }
}
