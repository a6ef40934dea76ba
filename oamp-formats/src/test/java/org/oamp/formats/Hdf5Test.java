package org.oamp.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.oamp.formats.Written.DEFAULTS;
import static org.oamp.formats.Written.gzip;
import static org.oamp.formats.Written.read;
import static org.oamp.formats.Written.sample;
import static org.oamp.formats.Written.values;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.common.InvalidInputException;
import org.oamp.data.storage.Encoding;
import org.oamp.io.MatrixFiles;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.TextColumn;

class Hdf5Test {
    private static final double[][] COUNTS = values(read("counts.npy"));

    @ParameterizedTest
    @CsvSource({
        "dense.h5ad, X, FLOATS",
        "csr-gzip.h5ad, X, SPARSE",
        "csc-lzf.h5ad, X, SPARSE",
        "anndata-0.6.h5ad, X, SPARSE",
        "layers.h5ad, counts, FLOATS",
        "layouts.h5ad, tiled, FLOATS",
        "layouts.h5ad, growable, FLOATS",
        "layouts.h5ad, incompressible, FLOATS",
        "layouts.h5ad, linked, FLOATS"
    })
    void everyLayoutGivesWhatWentIn(String file, String layer, Encoding encoding) {
        Reading reading = read(file, DEFAULTS.withLayer(layer));
        assertThat(values(reading)).isDeepEqualTo(COUNTS);
        assertThat(reading.dataset().entries().shards().encoding()).isEqualTo(encoding);
        assertThat(reading.dataset().rowNames()).startsWith("cell-0").endsWith("cell-22");
        assertThat(reading.dataset().columnNames()).startsWith("gène0").endsWith("gène10");
        assertThat(reading.textColumns().get("kind")).startsWith("", "B", "T", "NK", "");
    }

    @Test
    void nullableColumnsOfObsAndACategoryNamedNaAreRead() {
        Map<String, List<String>> obs = read("nullable.h5ad").textColumns();
        assertThat(obs.get("visits")).containsExactly("3", "", "12");
        assertThat(obs.get("smoker")).containsExactly("1", "0", "");
        assertThat(obs.get("region")).containsExactly("NA", "EU", "");
    }

    @Test
    void everyColumnOfObsIsSetAsideWithItsType() {
        Reading reading = read("csc-lzf.h5ad");
        assertThat(reading.textColumns().keySet()).containsExactly("kind", "depth", "note", "dose");
        assertThat(reading.textColumns().get("depth")).startsWith("8", "13");
        assertThat(TextColumn.of(reading.textColumns().get("depth")).declared()).isEqualTo(TextColumn.Declared.NOTHING);
        assertThat(TextColumn.of(reading.textColumns().get("dose")).declared()).isEqualTo(TextColumn.Declared.CATEGORY);
        assertThat(reading.textColumns().get("note")).startsWith("n0", "n1");
        assertThat(reading.textColumns().get("dose")).startsWith("0", "10");
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void theRawDataHasItsOwnColumns() {
        assertThat(values(read("layers.h5ad"))).isDeepEqualTo(changed(COUNTS, count -> 2 * count));
        assertThat(values(read("layers.h5ad", DEFAULTS.withLayer("raw"))))
                .isDeepEqualTo(changed(values("counts.npy", j -> j < 5), count -> 3 * count));
        assertThatThrownBy(() -> read("layers.h5ad", DEFAULTS.withLayer("spliced")))
                .hasMessageContaining("no layer 'spliced'; the setting 'layer' can be 'X', 'counts', 'raw'");
    }

    @Test
    void truthValuesAreOnesAndUnwrittenCellsHaveTheFillValue() {
        assertThat(values(read("layouts.h5ad", DEFAULTS.withLayer("truth"))))
                .isDeepEqualTo(changed(COUNTS, Math::signum));
        double[][] unwritten = values(read("layouts.h5ad", DEFAULTS.withLayer("unwritten")));
        assertThat(unwritten[4]).isEqualTo(COUNTS[4]);
        assertThat(unwritten[22]).containsOnly(7);
    }

    @Test
    void aGzippedStreamIsReadToo() throws IOException {
        byte[] bytes = gzip(Files.readAllBytes(sample("dense.h5ad")));
        assertThat(values(MatrixFiles.read(new ByteArrayInputStream(bytes), DEFAULTS)))
                .isDeepEqualTo(COUNTS);
    }

    @ParameterizedTest
    @CsvSource({"cellranger-3.h5, 1", "layers.h5ad, 2"})
    void featuresAreChosenOrWarnedOf(String file, int factor) {
        Reading all = read(file);
        assertThat(values(all)).isDeepEqualTo(changed(COUNTS, count -> factor * count));
        assertThat(all.warnings()).singleElement().asString().contains("'Antibody Capture'", "the setting 'features'");
        Reading some = read(file, DEFAULTS.withFeatures("Antibody Capture"));
        assertThat(values(some)).isDeepEqualTo(changed(values("counts.npy", j -> j % 4 == 1), count -> factor * count));
        assertThat(some.dataset().columnNames()).containsExactly("gène1", "gène5", "gène9");
        assertThat(some.warnings()).isEmpty();
        assertThatThrownBy(() -> read(file, DEFAULTS.withFeatures("Peaks"))).hasMessageContaining("'Gene Expression'");
    }

    @Test
    void anOldCellRangerFileHasAMatrixForEachGenome() {
        assertThatThrownBy(() -> read("cellranger-2.h5")).hasMessageContaining("'sheet': 'hg19', 'mm10'");
        Reading mouse = read(
                "cellranger-2.h5",
                DEFAULTS.withSheet("mm10").withLayer("counts").withFeatures("Peaks"));
        assertThat(values(mouse)).isDeepEqualTo(changed(COUNTS, count -> 2 * count));
        assertThat(mouse.dataset().rowNames()).startsWith("cell-0");
        assertThat(String.join(" ", mouse.warnings()))
                .contains("no use for the setting 'features'", "no use for the setting 'layer'");
    }

    @ParameterizedTest
    @CsvSource({
        "layouts.h5ad, X, there is no X; the setting 'layer' can be",
        "layouts.h5ad, external, link to another file",
        "layouts.h5ad, indirect, link to another file",
        "layouts.h5ad, circular, circle",
        "layouts.h5ad, complex, real numbers",
        "layouts.h5ad, scaled, filter 6",
        "layouts.h5ad, widening, room to grow",
        "layouts.h5ad, vast, there are names for 23 and 11",
        "layouts.h5ad, hollow, promises more than the file holds",
        "layouts.h5ad, outside, outside its shape",
        "layouts.h5ad, unordered, indptr",
        "elsewhere.h5ad, X, in another file",
        "cells.loom, X, a loom file"
    })
    void whatCannotBeReadIsRefusedWithItsCause(String file, String layer, String cause) {
        assertThatThrownBy(() -> read(file, DEFAULTS.withLayer(layer)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(file, cause);
    }

    private static double[][] changed(double[][] rows, DoubleUnaryOperator change) {
        return Arrays.stream(rows)
                .map(row -> Arrays.stream(row).map(change).toArray())
                .toArray(double[][]::new);
    }

    @Test
    void theLatestLayoutIsNotCalledDamaged() {
        assertThatThrownBy(() -> read("latest.h5ad")).hasMessageContainingAll("libver='latest'", "write_h5ad");
    }
}
