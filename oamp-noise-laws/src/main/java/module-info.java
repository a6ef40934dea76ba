import org.jspecify.annotations.NullMarked;

/** The built-in noise laws, reachable only as services. */
@NullMarked
module org.oamp.laws {
    requires org.oamp.api;

    provides org.oamp.api.NoiseLawProvider with
            org.oamp.laws.MarchenkoPasturProvider,
            org.oamp.laws.SemicircleProvider,
            org.oamp.laws.TwoIntervalProvider,
            org.oamp.laws.DensityTableProvider,
            org.oamp.laws.EigenvalueSampleProvider;
}
