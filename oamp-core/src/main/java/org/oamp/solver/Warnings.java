package org.oamp.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.oamp.common.Status;
import org.oamp.model.Assumptions;
import org.oamp.model.FittedModel;
import org.oamp.model.NoiseModel;
import org.oamp.solver.Iteration.Outcome;

/** Puts into words what a user should know before trusting a solution. */
final class Warnings {
    /** Sampling alone moves the strength of a sparse signal in a small matrix by up to about this factor. */
    private static final double LARGEST_THETA_RATIO = 1.3;

    private Warnings() {}

    static List<String> about(FittedModel model, Assumptions assumptions, Outcome outcome) {
        NoiseModel noise = model.noise();
        List<String> warnings = new ArrayList<>(noise.warnings());
        double unit = Math.sqrt(noise.scale());
        int detected = model.top().size();
        if (detected == 0) {
            warnings.add(format(
                    "No signal is detectable: no singular value stands out from the noise. One would from theta = %.3g in a very large matrix, and from about %.3g at this size.",
                    noise.thetaAt(noise.edge()) / unit, noise.thetaAt(noise.detectionLevel()) / unit));
        }
        if (detected < model.rank()) {
            String which = detected + 1 == model.rank()
                    ? "Component " + model.rank()
                    : "Components " + (detected + 1) + " to " + model.rank();
            warnings.add(which + " cannot be told from noise. PCA's direction is kept, and shrunk hard.");
        }
        if (noise.above().size() > model.rank()) {
            warnings.add(format(
                    "%d singular values stand out from the noise, but the rank is %d.",
                    noise.above().size(), model.rank()));
        }
        for (int c = 0; c < Math.min(detected, assumptions.thetas().size()); c++) {
            double given = assumptions.thetas().get(c);
            double observed = model.theta(c) / unit;
            if (Math.max(given / observed, observed / given) > LARGEST_THETA_RATIO) {
                warnings.add(format(
                        "Component %d was given theta = %.3g, but its singular value says %.3g, which is used.",
                        c + 1, given, observed));
            }
        }
        if (outcome.status() == Status.STOPPED_EARLY) {
            warnings.add(format(
                    "The data depart from the model, so the estimates are those from before step %d. Their predicted accuracy may be too high.",
                    outcome.steps() + 1));
        } else if (outcome.status() == Status.DIVERGED) {
            warnings.add(format(
                    "Step %d broke down numerically, so the estimates are those from before it.", outcome.steps() + 1));
        }
        return warnings;
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency at run time.
    private static String format(String template, Object... values) {
        return String.format(Locale.ROOT, template, values);
    }
}
