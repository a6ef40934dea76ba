package org.oamp.theory;

import org.oamp.plugin.Plugins;

/** Models for tests, from the names that the command line takes. */
public final class Ensembles {
    private static final Plugins PLUGINS = Plugins.installed();

    private Ensembles() {}

    public static Ensemble of(String noise, double delta, double theta, String uPrior, String vPrior) {
        return Ensemble.of(PLUGINS.law(noise, delta), delta, theta, new Sides<>(uPrior, vPrior).map(PLUGINS::prior));
    }

    public static Ensemble of(String noise, double delta, double theta, String prior) {
        return of(noise, delta, theta, prior, prior);
    }
}
