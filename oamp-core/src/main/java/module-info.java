import org.jspecify.annotations.NullMarked;

/** The solver and its front door, {@link org.oamp.Oamp}. */
@NullMarked
@SuppressWarnings({"module", "requires-automatic"}) // The command line is compiled after this module.
module org.oamp.core {
    requires transitive ojalgo;
    requires transitive org.oamp.api;
    requires ch.randelshofer.fastdoubleparser;
    requires chardet4j;
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires java.xml;
    requires jdk.management;
    requires org.apache.commons.numbers.arrays;
    requires org.apache.commons.numbers.gamma;
    requires org.apache.commons.numbers.rootfinder;
    requires org.slf4j;
    requires static jdk.incubator.vector;

    exports org.oamp;
    exports org.oamp.common;
    exports org.oamp.contract;
    exports org.oamp.research;

    // Not part of the public interface: these may change in any release.
    exports org.oamp.paper.experiment to
            org.oamp.cli;
    exports org.oamp.io to
            org.oamp.cli;
    exports org.oamp.plugin to
            org.oamp.cli;
    exports org.oamp.io.spi to
            org.oamp.formats;
    exports org.oamp.io.plink to
            org.oamp.formats;
    exports org.oamp.data to
            org.oamp.formats;
    exports org.oamp.data.storage to
            org.oamp.formats;
    exports org.oamp.data.storage.local to
            org.oamp.formats;
    exports org.oamp.data.storage.packed to
            org.oamp.formats;
    exports org.oamp.numerics.kernel to
            org.oamp.formats;
    exports org.oamp.numerics.linalg to
            org.oamp.formats;

    uses org.oamp.api.NoiseLawProvider;
    uses org.oamp.api.PriorProvider;
    uses org.oamp.io.spi.Decompressor;
    uses org.oamp.io.spi.MatrixFormat;

    provides org.oamp.io.spi.MatrixFormat with
            org.oamp.io.npy.NpyFormat,
            org.oamp.io.npy.NpzFormat,
            org.oamp.io.mtx.MatrixMarketFormat,
            org.oamp.io.mtx.TenXFormat,
            org.oamp.io.plink.BedFormat,
            org.oamp.io.table.workbook.WorkbookFormat;
}
