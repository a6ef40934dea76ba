import org.jspecify.annotations.NullMarked;

/** The formats of single-cell and genetics tools, reachable only as services. */
@NullMarked
@SuppressWarnings("requires-automatic") // The image gives jHDF a descriptor.
module org.oamp.formats {
    requires org.oamp.core;
    requires com.github.luben.zstd_jni;
    requires io.jhdf;
    // jHDF needs it, and has no descriptor to say so.
    requires org.apache.commons.lang3;

    provides org.oamp.io.spi.Decompressor with
            org.oamp.formats.zstd.Zstd;
    provides org.oamp.io.spi.MatrixFormat with
            org.oamp.formats.bgen.BgenFormat,
            org.oamp.formats.hdf5.Hdf5Format,
            org.oamp.formats.pgen.PgenFormat,
            org.oamp.formats.vcf.VcfFormat;
}
