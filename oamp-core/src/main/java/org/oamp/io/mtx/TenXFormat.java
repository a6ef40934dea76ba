package org.oamp.io.mtx;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.data.Dataset;
import org.oamp.data.Entries;
import org.oamp.io.spi.FeatureChoice;
import org.oamp.io.spi.MatrixFormat;
import org.oamp.io.spi.ReadSetting;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.Source;
import org.oamp.numerics.kernel.Workers;

/** Reads a folder as 10x Genomics' Cell Ranger writes it. Its matrix has genes as rows, so it is turned. */
public final class TenXFormat implements MatrixFormat {
    private static final int SYMBOL = 1;
    private static final int FEATURE_TYPE = 2;

    @Override
    public boolean recognises(Source source) {
        return source.isFolder();
    }

    @Override
    public Set<ReadSetting> settings() {
        return Set.of(ReadSetting.FEATURES);
    }

    @Override
    public Reading read(Source source, ReadOptions options) throws IOException {
        Path folder = source.file();
        Source matrix = Source.of(only(folder, "matrix.mtx"), source.progress());
        Path features = only(folder, "features.tsv|genes.tsv");
        List<String> barcodes = NameList.read(only(folder, "barcodes.tsv"), 0);
        List<String> genes = NameList.read(features, SYMBOL);
        // Older files have no column of types, and give the symbols again.
        List<String> types = NameList.read(features, FEATURE_TYPE);
        FeatureChoice choice = new FeatureChoice(genes.size(), types.equals(genes) ? List.of() : types, options);
        Dataset counts = new MatrixMarketFormat()
                .read(matrix, ReadOptions.defaults().withThreads(options.threads()))
                .dataset();
        Entries entries = counts.entries();
        if (entries.rows() != genes.size() || entries.columns() != barcodes.size()) {
            throw new InvalidInputException(
                    "the matrix is " + entries.rows() + " x " + entries.columns() + ", but there are " + genes.size()
                            + " features and " + barcodes.size() + " barcodes; use the three files of one run");
        }
        Reading reading = Reading.of(
                new Dataset(entries, genes, barcodes, false).transposed(),
                "10x",
                "10x folder",
                "cells as rows",
                "sparse");
        try (Workers workers = new Workers(options.threads())) {
            return choice.account(reading.withColumns(choice.kept(), workers));
        }
    }

    /** The file with this name, which may be gzipped, or have a prefix as those in public archives do. */
    private static Path only(Path folder, String name) throws IOException {
        Pattern pattern = Pattern.compile("(?!\\.).*(" + name.replace(".", "\\.") + ")(\\.gz)?");
        List<Path> found;
        try (Stream<Path> files = Files.list(folder)) {
            found = files.filter(file ->
                            pattern.matcher(file.getFileName().toString()).matches())
                    .sorted()
                    .toList();
        }
        long distinct = found.stream()
                .map(file -> file.toString().replaceFirst("\\.gz$", ""))
                .distinct()
                .count();
        if (distinct != 1) {
            throw new InvalidInputException(
                    "a folder is read as 10x output, with one " + name.replace("|", " or ") + ", but this has "
                            + (distinct == 0 ? "none" : "several") + "; give a file, or the folder of one run");
        }
        return found.get(0);
    }
}
