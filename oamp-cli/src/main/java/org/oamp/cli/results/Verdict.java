package org.oamp.cli.results;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.oamp.Fit;
import org.oamp.common.Choice;
import org.oamp.common.Component;
import org.oamp.common.Status;

/** A fit in plain words: how many components, how much better than PCA, and how far to trust that. */
public final class Verdict {
    /** A smaller cut in the error than this is within what the accuracies themselves can be off by. */
    private static final double NOTICEABLE = 0.05;

    private static final Map<String, String> DEEDS = Map.of(
            "weights", "weighted the rows and columns",
            "neighbouring-rows", "took out what neighbouring rows share",
            "neighbouring-columns", "took out what neighbouring columns share",
            "relatives", "discounted relatives",
            "regions", "discounted some regions");

    private Verdict() {}

    public static List<String> sentences(Fit fit) {
        List<Component> detected =
                fit.components().stream().filter(Component::detected).toList();
        if (detected.isEmpty()) {
            double threshold = fit.detectionThreshold();
            String headline = "No signal is detectable.";
            return threshold > 0 && Double.isFinite(threshold)
                    ? List.of(
                            headline,
                            String.format(
                                    Locale.ROOT,
                                    "One would stand out from this noise at a strength of about %.3g.",
                                    threshold))
                    : List.of(headline);
        }
        double variance =
                detected.stream().mapToDouble(Component::varianceExplained).sum();
        String found = (detected.size() < fit.rank()
                        ? detected.size() + " of the " + fit.rank() + " components"
                        : counted(fit.rank(), "component"))
                + (detected.size() == 1 ? " stands" : " stand") + " out from the noise, with " + percent(variance)
                + " of the variance.";
        return List.of(found, gain(fit, detected), trust(fit), noiseModel(fit));
    }

    /** Where the accuracies come from, in one word. */
    public static String accuracy(Fit fit) {
        return fit.accuracyIsMeasured() ? "measured" : "predicted";
    }

    static String counted(int count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    private static String gain(Fit fit, List<Component> detected) {
        if (fit.status() == Status.SHRUNKEN_PCA) {
            return "Nothing did better than PCA, so these are PCA's components.";
        }
        return "The " + (fit.gainIsMeasured() ? "measured" : "predicted") + " error is "
                + gain(detected, Component::predictedCos2U, Component::pcaCos2U)
                + " for the scores, and " + gain(detected, Component::predictedCos2V, Component::pcaCos2V)
                + " for the loadings.";
    }

    private static String gain(
            List<Component> components, ToDoubleFunction<Component> ours, ToDoubleFunction<Component> pca) {
        // Each counts by its variance, so that this is the share of the signal that is missed.
        double error = components.stream()
                .mapToDouble(one -> one.varianceExplained() * (1 - ours.applyAsDouble(one)))
                .sum();
        double pcaError = components.stream()
                .mapToDouble(one -> one.varianceExplained() * (1 - pca.applyAsDouble(one)))
                .sum();
        return error < (1 - NOTICEABLE) * pcaError ? percent(1 - error / pcaError) + " below PCA's" : "about PCA's";
    }

    private static String noiseModel(Fit fit) {
        List<String> deeds = fit.choices().stream()
                .filter(Choice::used)
                .map(choice -> DEEDS.getOrDefault(choice.part(), ""))
                .filter(deed -> !deed.isEmpty())
                .toList();
        if (deeds.isEmpty()) {
            return "The noise model left the matrix as it is.";
        }
        int last = deeds.size() - 1;
        return "The noise model " + (last == 0 ? "" : String.join(", ", deeds.subList(0, last)) + ", and ")
                + deeds.get(last) + ".";
    }

    private static String trust(Fit fit) {
        String gain = fit.gainIsMeasured() ? "Data that were held out gave the comparison with PCA. " : "";
        if (fit.accuracyIsMeasured()) {
            return gain + "The accuracies come from the noise that is left.";
        }
        return gain
                + (fit.modelFits()
                        ? "The model passed its tests, so the accuracies are the ones that it predicts."
                        : "The data depart from the model, so its accuracies are likely too hopeful.");
    }

    /** To two digits, or to three where two would round a part up to the whole. */
    public static String percent(double share) {
        BigDecimal percent = new BigDecimal(100 * share).round(new MathContext(share > 0.99 ? 3 : 2));
        return percent.setScale(Math.min(3, percent.scale()), RoundingMode.HALF_EVEN)
                        .toPlainString() + "%";
    }
}
