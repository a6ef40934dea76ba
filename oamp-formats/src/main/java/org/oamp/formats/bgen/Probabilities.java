package org.oamp.formats.bgen;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.InflaterInputStream;
import org.oamp.data.storage.packed.DosageLines;
import org.oamp.formats.ploidy.GenotypeOrder;
import org.oamp.formats.zstd.Zstd;

/** Turns one variant's probabilities into dosages: two, less the expected copies of the first allele. */
final class Probabilities {
    /** The people, the alleles, and the least and greatest ploidy. */
    private static final int PREAMBLE = 8;

    private static final int PLOIDY_BITS = 63;
    /** What stands for certainty in layout 1. */
    private static final double CERTAIN = 32_768;

    private final VariantBlock block;
    private final ByteBuffer data;
    private final byte[] codes;

    private int[] genotype = new int[2];
    private int width;
    private long window;
    private int held;

    private Probabilities(VariantBlock block, ByteBuffer data, int people) {
        this.block = block;
        this.data = data;
        require(data.limit() >= people);
        codes = new byte[people];
    }

    /** In the codes of {@link DosageLines}. */
    static byte[] dosages(VariantBlock block, BgenHeader header) {
        try {
            ByteBuffer data =
                    ByteBuffer.wrap(unpacked(block, header.compression())).order(ByteOrder.LITTLE_ENDIAN);
            Probabilities probabilities = new Probabilities(block, data, header.people());
            return header.layout() == 1 ? probabilities.ofTriples() : probabilities.ofBits();
        } catch (IOException | BufferUnderflowException e) {
            throw VariantBlock.senseless(block.index());
        }
    }

    private static byte[] unpacked(VariantBlock block, BgenHeader.Compression compression) throws IOException {
        InputStream stored = new ByteArrayInputStream(block.stored());
        try (InputStream in = switch (compression) {
            case NONE -> stored;
            case ZLIB -> new InflaterInputStream(stored);
            case ZSTD -> new Zstd().open(stored);
        }) {
            // This grows with what is there, and reading to the end tests the checksum.
            byte[] bytes = in.readNBytes((int) Math.min(block.size(), Integer.MAX_VALUE));
            VariantBlock.require(bytes.length == block.size() && in.read() < 0, block.index());
            return bytes;
        }
    }

    /** The three need not add up to one, and are all zero for a gap. */
    private byte[] ofTriples() {
        for (int person = 0; person < codes.length; person++) {
            double none = data.getChar(), one = data.getChar(), two = data.getChar();
            require(none + one + two < 1.1 * CERTAIN);
            codes[person] = DosageLines.code((one + 2 * two) / (none + one + two));
        }
        return codes;
    }

    private byte[] ofBits() {
        require(data.getInt() == codes.length
                && data.getChar() == block.alleles()
                && data.remaining() >= codes.length + 4);
        data.position(PREAMBLE + codes.length);
        int phased = data.get();
        width = data.get();
        require((phased == 0 || phased == 1) && width >= 1 && width <= Integer.SIZE);
        double certain = (double) ((1L << width) - 1);
        for (int person = 0; person < codes.length; person++) {
            int mark = data.get(PREAMBLE + person);
            int ploidy = mark & PLOIDY_BITS;
            long first = ploidy > 1 && phased == 0 ? firstInGenotypes(ploidy) : firstInHaplotypes(ploidy);
            // The top bit marks a gap. Any ploidy is scaled to two, so one allele counts twice, as PLINK has it.
            codes[person] = DosageLines.code(mark < 0 || ploidy == 0 ? Double.NaN : 2 - 2 * first / certain / ploidy);
        }
        require(!data.hasRemaining());
        return codes;
    }

    /** The last genotype has what the others leave. It has no first allele, unless there is no other. */
    private long firstInGenotypes(int ploidy) {
        genotype = genotype.length == ploidy ? genotype : new int[ploidy];
        Arrays.fill(genotype, 0);
        long left = (1L << width) - 1;
        long first = 0;
        int copies = ploidy;
        for (; genotype[0] < block.alleles() - 1; copies = GenotypeOrder.next(genotype)) {
            long probability = next();
            left -= probability;
            first += copies * probability;
            require(left >= 0);
        }
        return first + copies * left;
    }

    private long firstInHaplotypes(int ploidy) {
        int last = block.alleles() - 1;
        long first = 0;
        for (int haplotype = 0; haplotype < ploidy; haplotype++) {
            long left = (1L << width) - 1;
            for (int allele = 0; allele <= last; allele++) {
                long probability = allele == last ? left : next();
                left -= probability;
                first += allele == 0 ? probability : 0;
                require(left >= 0);
            }
        }
        return first;
    }

    private long next() {
        for (; held < width; held += Byte.SIZE) {
            window |= (data.get() & 0xffL) << held;
        }
        long value = window & ((1L << width) - 1);
        window >>>= width;
        held -= width;
        return value;
    }

    private void require(boolean holds) {
        VariantBlock.require(holds, block.index());
    }
}
