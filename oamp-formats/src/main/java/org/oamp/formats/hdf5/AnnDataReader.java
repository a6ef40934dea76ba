package org.oamp.formats.hdf5;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.data.Dataset;
import org.oamp.data.Entries;
import org.oamp.io.spi.FeatureChoice;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.Reading;

/** Reads X, a layer or the raw data of an .h5ad file, with a row for each observation. */
final class AnnDataReader {
    private static final String MAIN = "X";
    private static final String RAW = "raw";

    /** Where scanpy keeps what Cell Ranger says of each feature. */
    private static final String FEATURE_TYPES = "feature_types";

    private final Hdf5Node root;
    private final ReadOptions options;

    /** Before anndata 0.7, the raw data had a prefix and not a group. */
    private final String rawPrefix;

    AnnDataReader(Hdf5Node root, ReadOptions options) {
        this.root = root;
        this.options = options;
        rawPrefix = root.has("raw.X") ? "raw." : "raw/";
    }

    Reading read() {
        Map<String, String> paths = matrices();
        String name = options.layer().orElse(MAIN);
        String path = paths.remove(name);
        if (path == null) {
            throw new InvalidInputException(
                    (name.equals(MAIN) ? "there is no X" : "there is no layer " + Names.quoted(name))
                            + (paths.isEmpty()
                                    ? ", nor any other matrix"
                                    : "; the setting 'layer' can be " + Names.listed(paths.keySet())));
        }
        Hdf5Node matrix = root.get(path);
        Annotations observations = Annotations.read(root, "obs", column -> true);
        Annotations variables =
                Annotations.read(root, path.startsWith(rawPrefix) ? rawPrefix + "var" : "var", FEATURE_TYPES::equals);
        int columns = variables.names().size();
        FeatureChoice choice =
                new FeatureChoice(columns, variables.columns().getOrDefault(FEATURE_TYPES, List.of()), options);
        StoredMatrix stored = new StoredMatrix(matrix, observations.names().size(), columns, choice.kept(), options);
        Dataset dataset = new Dataset(
                matrix.isGroup() ? sparse(matrix, stored) : stored.dense(),
                observations.names(),
                Names.select(variables.names(), choice.kept()),
                false);
        List<String> details = List.of(
                "AnnData's " + (name.equals(MAIN) ? MAIN : Names.quoted(name))
                        + (paths.isEmpty() ? "" : " (beside " + Names.listed(paths.keySet()) + ")"),
                "observations as rows",
                matrix.isGroup() ? "sparse" : "dense");
        return choice.account(new Reading(dataset, "h5ad", details, List.of(), observations.columns()));
    }

    /** The path of each matrix, by the name that chooses it. */
    private Map<String, String> matrices() {
        Map<String, String> paths = new LinkedHashMap<>();
        if (root.has(MAIN) && !root.get(MAIN).attribute("encoding-type").contains("null")) {
            paths.put(MAIN, MAIN);
        }
        for (String layer : root.find("layers").map(Hdf5Node::names).orElse(List.of())) {
            paths.putIfAbsent(layer, "layers/" + layer);
        }
        if (root.find(rawPrefix + MAIN).isPresent()) {
            paths.putIfAbsent(RAW, rawPrefix + MAIN);
        }
        return paths;
    }

    private static Entries sparse(Hdf5Node matrix, StoredMatrix stored) {
        boolean old = matrix.attribute("encoding-type").isEmpty();
        String layout = String.join("", matrix.attribute(old ? "h5sparse_format" : "encoding-type"));
        List<String> shape = matrix.attribute(old ? "h5sparse_shape" : "shape");
        if (!layout.matches("cs[rc](_matrix)?") || shape.size() != 2) {
            throw matrix.wrong("is neither an array nor a CSR or CSC matrix");
        }
        return stored.sparse(
                layout.startsWith("csr") ? Axis.ROWS : Axis.COLUMNS,
                Double.parseDouble(shape.get(0)),
                Double.parseDouble(shape.get(1)));
    }
}
