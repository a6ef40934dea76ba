package org.oamp.spark.files;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oamp.common.Absent;
import org.oamp.common.ReadOptions;

/** {@link ReadOptions} in a form that can be sent to an executor. Null stands for what is left to the reader. */
record PortableOptions(
        @Nullable Character separator,
        @Nullable Character decimal,
        @Nullable String encoding,
        @Nullable Boolean header,
        @Nullable Boolean rowNames,
        int skip,
        List<String> missing,
        List<String> ignoredColumns,
        @Nullable String sheet,
        @Nullable String layer,
        @Nullable String features,
        List<String> chromosomes,
        boolean hardCalls,
        List<String> columns,
        @Nullable Absent absent)
        implements Serializable {
    static PortableOptions of(ReadOptions options) {
        return new PortableOptions(
                options.separator().orElse(null),
                options.decimal().orElse(null),
                options.encoding().map(Charset::name).orElse(null),
                options.header().orElse(null),
                options.rowNames().orElse(null),
                options.skip(),
                options.missing(),
                options.ignoredColumns(),
                options.sheet().orElse(null),
                options.layer().orElse(null),
                options.features().orElse(null),
                options.chromosomes(),
                options.hardCalls(),
                options.columns(),
                options.absent().orElse(null));
    }

    /** With one thread, since a task has one core. */
    ReadOptions restored() {
        ReadOptions options = ReadOptions.defaults()
                .withThreads(1)
                .withSkip(skip)
                .withMissing(missing)
                .withIgnoredColumns(ignoredColumns)
                .withChromosomes(chromosomes)
                .withHardCalls(hardCalls)
                .withColumns(columns);
        options = separator == null ? options : options.withSeparator(separator);
        options = decimal == null ? options : options.withDecimal(decimal);
        options = encoding == null ? options : options.withEncoding(Charset.forName(encoding));
        options = header == null ? options : options.withHeader(header);
        options = rowNames == null ? options : options.withRowNames(rowNames);
        options = absent == null ? options : options.withAbsent(absent);
        options = layer == null ? options : options.withLayer(layer);
        options = features == null ? options : options.withFeatures(features);
        return sheet == null ? options : options.withSheet(sheet);
    }
}
