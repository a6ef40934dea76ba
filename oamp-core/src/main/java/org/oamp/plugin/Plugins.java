package org.oamp.plugin;

import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.oamp.api.NoiseLaw;
import org.oamp.api.NoiseLawProvider;
import org.oamp.api.Prior;
import org.oamp.api.PriorProvider;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Sides;
import org.oamp.theory.distribution.SignalPrior;
import org.oamp.theory.distribution.SpectralLaw;

/** The installed noise laws and priors. The built-in ones are found just as a stranger's are. */
public final class Plugins {
    private static final ThreadLocal<Plugins> IN_USE = new ThreadLocal<>();

    private final Registry<NoiseLawProvider> laws;
    private final Registry<PriorProvider> priors;
    private final List<String> skipped;

    Plugins(List<NoiseLawProvider> laws, List<PriorProvider> priors) {
        this(Registry.of("noise law", laws), Registry.of("prior", priors), List.of());
    }

    private Plugins(Registry<NoiseLawProvider> laws, Registry<PriorProvider> priors, List<String> skipped) {
        this.laws = laws;
        this.priors = priors;
        this.skipped = skipped;
    }

    /**
     * Those that this thread is {@linkplain #using using}, or else those on the module path or class path. Two on the path
     * that claim one name are refused, since that is a fault in the application's build.
     */
    public static Plugins installed() {
        Plugins inUse = IN_USE.get();
        return inUse != null
                ? inUse
                : new Plugins(
                        all(ServiceLoader.load(NoiseLawProvider.class)), all(ServiceLoader.load(PriorProvider.class)));
    }

    /** These, and those of the JARs in the folders. A bad JAR costs only itself, and a clash only its name. */
    public Plugins withJarsIn(List<Path> folders) {
        PluginFolders found = new PluginFolders(folders);
        return new Plugins(
                laws.with(found.providers(NoiseLawProvider.class)),
                priors.with(found.providers(PriorProvider.class)),
                Stream.concat(skipped.stream(), found.problems().stream()).toList());
    }

    /** Does the work on this thread, with these as the {@link #installed} plugins. */
    public <T> T using(Supplier<T> work) {
        Plugins before = IN_USE.get();
        IN_USE.set(this);
        try {
            return work.get();
        } finally {
            IN_USE.set(before);
        }
    }

    /** A sentence for each JAR that did not load and each name that clashes. */
    public List<String> problems() {
        return Stream.of(skipped, laws.clashes(), priors.clashes())
                .flatMap(List::stream)
                .toList();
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

    public Ensemble ensemble(String noise, double aspectRatio, double theta, String uPrior, String vPrior) {
        return Ensemble.of(law(noise, aspectRatio), aspectRatio, theta, new Sides<>(uPrior, vPrior).map(this::prior));
    }

    /** The law as its plugin states it, unchecked, for an aspect ratio in (0, 1]. */
    public NoiseLaw statedLaw(String spec, double aspectRatio) {
        return laws.create(spec, (provider, arguments) -> provider.create(arguments, aspectRatio));
    }

    /** The prior as its plugin states it, unchecked. */
    public Prior statedPrior(String spec) {
        return priors.create(spec, PriorProvider::create);
    }

    private static <P> List<P> all(ServiceLoader<P> loader) {
        return loader.stream().map(ServiceLoader.Provider::get).toList();
    }
}
