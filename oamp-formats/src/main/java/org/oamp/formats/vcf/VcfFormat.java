package org.oamp.formats.vcf;

import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.regex.Pattern;
import org.oamp.common.ReadOptions;
import org.oamp.io.spi.MatrixFormat;
import org.oamp.io.spi.ReadSetting;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.Source;

/** A VCF file, plain or compressed: a row for each person, a column for each site, and copies of its ALT alleles. */
public final class VcfFormat implements MatrixFormat {
    private static final int START_BYTES = 32;
    private static final int HEADER_BYTES = 1 << 16;

    /** A .pvar is a VCF without people. It is claimed so as to be refused, since as a table its positions would be data. */
    private static final Pattern HEADER = Pattern.compile(
            "^(" + VcfReader.FIXED_COLUMNS + "|#CHROM\tPOS\tID\tREF\tALT(\t(QUAL|FILTER|INFO|CM))*$)",
            Pattern.MULTILINE);

    /** Cutting a file with grep often loses its first line. A BCF has that line too, behind its own mark. */
    @Override
    public boolean recognises(Source source) throws IOException {
        String start = source.isFolder() ? "" : source.start(START_BYTES);
        return (start.contains("##fileformat=VCF") && !start.startsWith("BCF"))
                || (start.startsWith("#")
                        && HEADER.matcher(source.start(HEADER_BYTES)).find());
    }

    @Override
    public Set<ReadSetting> settings() {
        return Set.of(ReadSetting.CHROMOSOMES, ReadSetting.HARD_CALLS);
    }

    @Override
    public Reading read(Source source, ReadOptions options) throws IOException {
        Bgzf.checkBlocks(source.file());
        try (InputStream in = source.open()) {
            return new VcfReader(new TabbedLines(in), options).read();
        }
    }
}
