package org.oamp.io;

import java.io.IOException;
import java.util.List;
import org.oamp.common.InvalidInputException;
import org.oamp.io.spi.Source;

/** Formats that people may well bring, and what to do with each. Only a file that no reader has claimed comes here. */
final class UnreadFormats {
    private static final int LONGEST_MAGIC = 32;
    private static final String NEEDS_MODULE = ", which is read only as a matrix, and by the module oamp-formats";
    private static final String FROM_R = "; load it in R, and save the matrix with write.csv or Matrix::writeMM";

    private record Signature(int offset, String magic, String advice) {}

    private static final List<Signature> MARKS = List.of(
            new Signature(0, "\u0089HDF", "an HDF5 file" + NEEDS_MODULE),
            new Signature(0, "##fileformat=VCF", "a VCF file" + NEEDS_MODULE),
            new Signature(0, "l\u001b", "a PLINK 2 file" + NEEDS_MODULE),
            new Signature(
                    0, "BCF\2", "a BCF file; convert it with plink2 --bcf FILE --make-pgen, or bcftools view -Oz"),
            new Signature(15, "\0bgen", "a BGEN file" + NEEDS_MODULE),
            new Signature(
                    0,
                    "\u00d0\u00cf\u0011\u00e0",
                    "an old .xls workbook, or one with a password; save it as plain .xlsx or .csv"),
            new Signature(0, "PAR1\u0015", "a Parquet file; convert it with pandas.read_parquet(FILE).to_csv(OUT)"),
            new Signature(0, "ARROW1\0", "a Feather file; convert it with pandas.read_feather(FILE).to_csv(OUT)"),
            new Signature(0, "MATLAB 5.0 MAT", "a MATLAB .mat file; save the matrix as .csv with writematrix"),
            new Signature(0, "MATLAB 7.3 MAT", "a MATLAB .mat file; save the matrix as .csv with writematrix"),
            new Signature(0, "X\n\0\0\0", "an R object (.rds)" + FROM_R),
            new Signature(0, "RDX2\n", "an R workspace" + FROM_R),
            new Signature(0, "RDX3\n", "an R workspace" + FROM_R),
            new Signature(4, "1AY&SY", "compressed with bzip2; unpack it, or use gzip"),
            new Signature(0, "\u00fd7zXZ", "compressed with xz; unpack it, or use gzip"),
            new Signature(0, "(\u00b5/\u00fd", "compressed with zstd; unpack it, or use gzip"));

    private UnreadFormats() {}

    /** Refuses a file of one of these formats, or an empty one. */
    static void refuse(Source source) throws IOException {
        String start = source.start(LONGEST_MAGIC);
        if (start.isEmpty()) {
            throw new InvalidInputException("the file is empty");
        }
        for (Signature mark : MARKS) {
            if (start.startsWith(mark.magic, mark.offset)) {
                throw new InvalidInputException("this is " + mark.advice);
            }
        }
    }
}
