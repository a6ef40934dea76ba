package org.oamp.cli.results;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.oamp.Fit;
import org.oamp.common.Component;
import org.oamp.common.Status;

/** A fit in plain words: how many components, how much better than PCA, and how far to trust that. */
public final class Verdict {
    /** A smaller cut in the error than this is within what the prediction itself can be off by. */
    private static final double NOTICEABLE = 0.05;

    private Verdict() {}

    public static List<String> sentences(Fit fit) {
        List<Component> detected =
                fit.components().stream().filter(Component::detected).toList();
        if (detected.isEmpty()) {
            return List.of(
                    "No signal is detectable.",
                    String.format(
                            Locale.ROOT,
                            "One would stand out from this noise at a strength of about %.3g.",
                            fit.detectionThreshold()));
        }
        double variance =
                detected.stream().mapToDouble(Component::varianceExplained).sum();
        String found = (detected.size() < fit.rank()
                        ? detected.size() + " of the " + fit.rank() + " components"
                        : counted(fit.rank(), "component"))
                + (detected.size() == 1 ? " stands" : " stand") + " out from the noise, with " + percent(variance)
                + " of the variance.";
        return List.of(found, gain(fit, detected), trust(fit));
    }

    static String counted(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    private static String gain(Fit fit, List<Component> detected) {
        if (fit.status() == Status.SHRUNKEN_PCA) {
            return "Nothing did better than PCA on held-out data, so these are PCA's components, shrunk.";
        }
        return "The predicted error is " + gain(detected, Component::predictedCos2U, Component::pcaCos2U)
                + " for the rows, and " + gain(detected, Component::predictedCos2V, Component::pcaCos2V)
                + " for the columns.";
    }

    private static String gain(
            List<Component> components, ToDoubleFunction<Component> ours, ToDoubleFunction<Component> pca) {
        double error = 1 - components.stream().mapToDouble(ours).average().orElseThrow();
        double pcaError = 1 - components.stream().mapToDouble(pca).average().orElseThrow();
        return error < (1 - NOTICEABLE) * pcaError ? percent(1 - error / pcaError) + " below PCA's" : "about PCA's";
    }

    private static String trust(Fit fit) {
        if (fit.modelFits()) {
            return "The model passed its tests, so the predictions and standard deviations can be taken as a guide.";
        }
        return "The data depart from the model, so take the predictions and standard deviations as too hopeful.";
    }

    private static String percent(double share) {
        return new BigDecimal(100 * share).round(new MathContext(2)).toPlainString() + "%";
    }
}
