package org.oamp.plugin;

import java.util.List;
import java.util.ServiceLoader;
import org.oamp.api.NoiseLawProvider;
import org.oamp.api.PriorProvider;
import org.oamp.distribution.SignalPrior;
import org.oamp.distribution.SpectralLaw;

/** The installed noise laws and priors. The built-in ones are found just as a stranger's are. */
public final class Plugins {
    private final Registry<NoiseLawProvider> laws;
    private final Registry<PriorProvider> priors;

    Plugins(List<NoiseLawProvider> laws, List<PriorProvider> priors) {
        this.laws = new Registry<>("noise law", laws);
        this.priors = new Registry<>("prior", priors);
    }

    /** Those on the module path or class path. Two that claim one name are refused. */
    public static Plugins installed() {
        return new Plugins(
                all(ServiceLoader.load(NoiseLawProvider.class)), all(ServiceLoader.load(PriorProvider.class)));
    }

    public Registry<NoiseLawProvider> laws() {
        return laws;
    }

    public Registry<PriorProvider> priors() {
        return priors;
    }

    /** The law for a matrix with this ratio of rows to columns, whichever side is longer. */
    public SpectralLaw law(String spec, double aspectRatio) {
        double shortOverLong = Math.min(aspectRatio, 1 / aspectRatio);
        return laws.create(spec, (provider, arguments) -> new SpectralLaw(provider.create(arguments, shortOverLong)));
    }

    public SignalPrior prior(String spec) {
        return priors.create(spec, (provider, arguments) -> new SignalPrior(provider.create(arguments)));
    }

    private static <P> List<P> all(ServiceLoader<P> loader) {
        return loader.stream().map(ServiceLoader.Provider::get).toList();
    }
}
