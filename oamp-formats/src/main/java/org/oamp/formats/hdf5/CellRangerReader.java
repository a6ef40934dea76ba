package org.oamp.formats.hdf5;

import java.util.List;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.data.Dataset;
import org.oamp.data.Entries;
import org.oamp.io.spi.FeatureChoice;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.Reading;

/** Reads Cell Ranger's counts: one group called matrix since its version 3, and before that a group for each genome. */
final class CellRangerReader {
    private CellRangerReader() {}

    /** The names of the groups that hold counts. */
    static List<String> matrices(Hdf5Node root) {
        return root.names().stream()
                .filter(name -> root.find(name)
                        .filter(group -> group.has("barcodes") && group.has("indptr"))
                        .isPresent())
                .toList();
    }

    static Reading read(Hdf5Node root, List<String> groups, ReadOptions options) {
        String wanted = options.sheet().orElse(groups.size() == 1 ? groups.get(0) : "");
        String name = groups.get(Names.find(wanted, groups)
                .orElseThrow(() -> new InvalidInputException(
                        (wanted.isEmpty() ? "there are several genomes" : "there is no genome " + Names.quoted(wanted))
                                + "; choose one with the setting 'sheet': " + Names.listed(groups))));
        Hdf5Node matrix = root.get(name);
        boolean recent = matrix.has("features");
        List<String> barcodes = texts(matrix, "barcodes");
        List<String> features = texts(matrix, recent ? "features/name" : "gene_names");
        List<String> types = recent ? texts(matrix, "features/feature_type") : List.of();
        Hdf5Array sides = matrix.get("shape").array();
        if (sides.length() != 2 || (recent && types.size() != features.size())) {
            throw matrix.wrong("has a shape, names and types of features that do not fit together");
        }
        FeatureChoice choice = new FeatureChoice(features.size(), types, options);
        // The file has features as rows, and groups its entries by cell.
        double[] shape = sides.allNumbers();
        Entries entries = new StoredMatrix(matrix, barcodes.size(), features.size(), choice.kept(), options)
                .sparse(Axis.ROWS, shape[1], shape[0]);
        return choice.account(Reading.of(
                new Dataset(entries, barcodes, Names.select(features, choice.kept()), false),
                "10x",
                recent ? "Cell Ranger's HDF5" : "Cell Ranger's HDF5 for " + Names.quoted(name),
                "cells as rows",
                "sparse"));
    }

    private static List<String> texts(Hdf5Node matrix, String path) {
        return matrix.get(path).array().texts();
    }
}
