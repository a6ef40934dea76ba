package org.oamp.cli.options;

import org.oamp.paper.experiment.Scenario;
import picocli.CommandLine.Option;

/** A model that is stated in full, for the commands that have no data to learn it from. */
public final class ModelOptions {
    @Option(
            names = "--noise",
            paramLabel = "LAW",
            description = "The noise law, such as mp, mu2 or semicircle:low=1,high=3; see 'oamp plugins'. Default: mp.")
    public String noise = "mp";

    @Option(
            names = "--u-prior",
            paramLabel = "PRIOR",
            description = "The prior of the rows' signal, such as rademacher or sparse:density=0.1. Default: gaussian.")
    public String uPrior = "gaussian";

    @Option(names = "--v-prior", paramLabel = "PRIOR", description = "The same for the columns.")
    public String vPrior = "gaussian";

    public Scenario scenario(double aspectRatio, double theta) {
        return Scenario.of(noise, aspectRatio, theta, uPrior, vPrior);
    }
}
