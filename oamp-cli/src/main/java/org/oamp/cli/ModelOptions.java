package org.oamp.cli;

import org.oamp.paper.experiment.Scenario;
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

    Scenario scenario(double aspectRatio, double theta) {
        return Scenario.of(noise, aspectRatio, theta, uPrior, vPrior);
    }
}
