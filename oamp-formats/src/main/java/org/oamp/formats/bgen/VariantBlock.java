package org.oamp.formats.bgen;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.oamp.common.InvalidInputException;
import org.oamp.data.Variant;
import org.oamp.io.plink.Fileset;

/**
 * One variant of a BGEN file, with its probabilities still packed.
 *
 * @param index its place in the file, from 0
 * @param size that of the probabilities once they are unpacked
 * @param stored empty if they were skipped
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record VariantBlock(int index, String name, Variant variant, int alleles, long size, byte[] stored) {
    /** The longest alleles in 1000 Genomes have under a million bases. */
    private static final int LONGEST_ALLELE = 1 << 22;

    static VariantBlock read(BgenInput in, BgenHeader header, int index, boolean withProbabilities) throws IOException {
        boolean old = header.layout() == 1;
        require(!old || in.unsigned(4) == header.people(), index);
        String ownId = in.text(2, BgenHeader.LONGEST_NAME);
        String rsId = in.text(2, BgenHeader.LONGEST_NAME);
        String chromosome = in.text(2, BgenHeader.LONGEST_NAME);
        long position = in.unsigned(4);
        int count = old ? 2 : (int) in.unsigned(2);
        require(count > 0, index);
        List<String> alleles = new ArrayList<>();
        while (alleles.size() < count) {
            String allele = in.text(4, LONGEST_ALLELE);
            require(allele.indexOf(0) < 0, index);
            alleles.add(allele.isEmpty() ? "." : allele);
        }
        Variant variant = new Variant(
                isKnown(chromosome) ? chromosome.intern() : "0",
                position,
                count == 1 ? "." : String.join(",", alleles.subList(1, count)).intern(),
                alleles.get(0).intern());
        String name = Fileset.nameOf(isKnown(rsId) ? rsId : isKnown(ownId) ? ownId : ".", variant);

        boolean compressed = header.compression() != BgenHeader.Compression.NONE;
        long size = 3L * Short.BYTES * header.people();
        long length = old && !compressed ? size : in.unsigned(4);
        if (!old) {
            size = compressed ? in.unsigned(4) : length;
            length -= compressed ? 4 : 0;
        }
        // At most four bytes for each genotype of each person. Compression can add a little.
        double largest = 16 + header.people() * (1 + 2.0 * count * (count + 1));
        require(length >= 0 && size <= largest && length <= 2 * size + 1024, index);
        if (!withProbabilities) {
            in.skip(length);
        }
        return new VariantBlock(index, name, variant, count, size, in.bytes(withProbabilities ? length : 0));
    }

    static void require(boolean holds, int index) {
        if (!holds) {
            throw senseless(index);
        }
    }

    static InvalidInputException senseless(int index) {
        return BgenInput.damaged("the block of variant " + (index + 1) + " makes no sense");
    }

    private static boolean isKnown(String text) {
        return !text.isEmpty() && !text.equals(".") && !text.equals("NA");
    }
}
