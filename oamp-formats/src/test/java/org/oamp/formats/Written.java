package org.oamp.formats;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.oamp.common.ReadOptions;
import org.oamp.io.MatrixFiles;
import org.oamp.io.spi.Reading;

/** The files that src/test/make-samples has had anndata, h5py and plink2 write. */
final class Written {
    static final ReadOptions DEFAULTS = ReadOptions.defaults().withThreads(1);

    /** That of a VCF of three people, with spaces for tabs. */
    static final String HEADER = "##fileformat=VCFv4.4\n#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT a b c\n";

    private Written() {}

    static Path sample(String name) {
        return Path.of("src/test/resources", name);
    }

    static Reading read(String name) {
        return read(name, DEFAULTS);
    }

    static Reading read(String name, ReadOptions options) {
        return MatrixFiles.read(sample(name), options);
    }

    static double[][] values(Reading reading) {
        double[][] rows = new double[reading.dataset().entries().rows()][];
        reading.dataset().entries().forEachRow((row, i) -> rows[i] = row.clone());
        return rows;
    }

    /** Some columns of what went into the files. */
    static double[][] values(String npy, IntPredicate columns) {
        return columns(values(read(npy)), columns);
    }

    static double[][] columns(double[][] rows, IntPredicate kept) {
        return Arrays.stream(rows)
                .map(row -> IntStream.range(0, row.length)
                        .filter(kept)
                        .mapToDouble(j -> row[j])
                        .toArray())
                .toArray(double[][]::new);
    }

    static Reading vcf(String text) {
        return vcf(text, DEFAULTS);
    }

    /** Spaces stand for tabs. */
    static Reading vcf(String text, ReadOptions options) {
        return MatrixFiles.read(
                new ByteArrayInputStream(text.replace(' ', '\t').getBytes(StandardCharsets.UTF_8)), options);
    }

    static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }
}
