package org.oamp.cli;

import org.oamp.plugin.Plugins;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Sides;
import org.oamp.theory.distribution.SignalPrior;
import org.oamp.theory.distribution.SpectralLaw;
import picocli.CommandLine.Option;

/** A model that is stated in full, for the commands that have no data to learn it from. */
final class ModelOptions {
    @Option(
            names = "--noise",
            paramLabel = "LAW",
            description = "The noise law, such as mp, mu2 or semicircle:low=1,high=3; see 'oamp plugins'. Default: mp.")
    String noise = "mp";

    @Option(
            names = "--u-prior",
            paramLabel = "PRIOR",
            description = "The prior of the rows' signal, such as rademacher or sparse:density=0.1. Default: gaussian.")
    String uPrior = "gaussian";

    @Option(names = "--v-prior", paramLabel = "PRIOR", description = "The same for the columns.")
    String vPrior = "gaussian";

    SpectralLaw law(double aspectRatio) {
        return Plugins.installed().law(noise, aspectRatio);
    }

    Sides<SignalPrior> priors() {
        return new Sides<>(uPrior, vPrior).map(Plugins.installed()::prior);
    }

    Ensemble ensemble(double aspectRatio, double theta) {
        return Ensemble.of(law(aspectRatio), aspectRatio, theta, priors());
    }
}
