package org.oamp.formats.hdf5;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.io.spi.MatrixFormat;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.ReadSetting;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.Source;
import org.oamp.io.spi.TemporaryCopy;

/** An .h5ad file or Cell Ranger's .h5. This class names nothing of jHDF, so that other files do not wait for it to load. */
public final class Hdf5Format implements MatrixFormat {
    @Override
    public boolean recognises(Source source) throws IOException {
        return source.startsWith("\u0089HDF");
    }

    @Override
    public Set<ReadSetting> settings() {
        return Set.of(ReadSetting.LAYER, ReadSetting.FEATURES, ReadSetting.SHEET);
    }

    @Override
    public Reading read(Source source, ReadOptions options) throws IOException {
        if (!source.gzipped()) {
            return read(source.file(), options);
        }
        try (InputStream in = source.open();
                TemporaryCopy copy = new TemporaryCopy(in)) {
            return read(copy.file(), options);
        }
    }

    private static Reading read(Path file, ReadOptions options) throws IOException {
        return Hdf5Node.withRoot(file, root -> {
            if (root.has("obs") && root.has("var") && !root.has("mod")) {
                return ReadSetting.SHEET.noteUnused(new AnnDataReader(root, options).read(), options);
            }
            List<String> groups = CellRangerReader.matrices(root);
            if (groups.isEmpty()) {
                throw new InvalidInputException("this is " + advice(root));
            }
            return ReadSetting.LAYER.noteUnused(CellRangerReader.read(root, groups, options), options);
        });
    }

    private static String advice(Hdf5Node root) {
        if (root.has("row_attrs") || root.has("col_attrs")) {
            return "a loom file; convert it with anndata.io.read_loom(FILE).write_h5ad(OUT)";
        }
        if (root.has("mod")) {
            return "a MuData file; save one of its modalities with write_h5ad";
        }
        if (root.has("assays")) {
            return "an h5Seurat file; convert it to .h5ad with SeuratDisk::Convert";
        }
        return "an HDF5 file, but neither an .h5ad nor a matrix from Cell Ranger; it holds "
                + Names.listed(root.names()) + ", so read the matrix with h5py, and save it as .npy";
    }
}
