/** A noise law and a prior. They are also listed under META-INF/services, for the class path. */
module org.example.beta {
    requires org.oamp.api;

    provides org.oamp.api.NoiseLawProvider with
            org.example.beta.BetaProvider;
    provides org.oamp.api.PriorProvider with
            org.example.beta.LaplaceProvider;
}
