import org.jspecify.annotations.NullMarked;

/** The built-in priors, reachable only as services. */
@NullMarked
module org.oamp.priors {
    requires org.oamp.api;

    provides org.oamp.api.PriorProvider with
            org.oamp.priors.RademacherProvider,
            org.oamp.priors.GaussianProvider,
            org.oamp.priors.StudentProvider,
            org.oamp.priors.ThreePointProvider,
            org.oamp.priors.SparseProvider,
            org.oamp.priors.DiscreteProvider;
}
