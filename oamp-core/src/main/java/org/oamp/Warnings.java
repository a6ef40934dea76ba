package org.oamp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.oamp.common.Algorithm;
import org.oamp.common.Status;
import org.oamp.data.Dataset;
import org.oamp.numerics.linalg.Subset;
import org.oamp.prepare.NameMatch;
import org.oamp.solver.Solution;
import org.oamp.solver.noise.FittedModel;
import org.oamp.solver.noise.NoiseModel;
import org.oamp.theory.Sides;

/** Puts into words what a user should know before trusting an outcome. */
final class Warnings {
    /** Sampling alone moves the strength of a sparse signal in a small matrix by up to about this factor. */
    private static final double LARGEST_THETA_RATIO = 1.3;

    private final Outcome outcome;
    private final List<String> warnings = new ArrayList<>();

    private Warnings(Outcome outcome) {
        this.outcome = outcome;
    }

    static List<String> about(Outcome outcome) {
        Warnings list = new Warnings(outcome);
        list.aboutInput();
        outcome.solution()
                .model()
                .ifPresentOrElse(
                        model -> {
                            list.aboutRank(model);
                            list.aboutModel(model);
                        },
                        () -> list.add(
                                "The matrix is exactly of low rank, with no noise beyond that, so the components are PCA's."));
        list.aboutEnding();
        return List.copyOf(list.warnings);
    }

    private void aboutInput() {
        Dataset dataset = outcome.input().dataset();
        aboutLeftOut("rows", outcome.input().kept().u(), dataset.rowNames());
        aboutLeftOut("columns", outcome.input().kept().v(), dataset.columnNames());
        if (outcome.input().matrix().observedShare() < 0.48) {
            add(
                    "More than half of the cells are missing. The correction for that assumes that they are missing at random.");
        }
    }

    private void aboutLeftOut(String kind, Subset kept, List<String> names) {
        Subset left = kept.complement();
        if (left.size() > 0) {
            add("These " + kind + " are constant or wholly missing, and get scores of zero: "
                    + NameMatch.listed(IntStream.range(0, left.size())
                            .mapToObj(i -> names.get(left.get(i)))
                            .toList()) + ".");
        }
    }

    private void aboutRank(FittedModel model) {
        NoiseModel noise = model.noise();
        int solved = model.solvedAndReported();
        if (solved == 0) {
            add("No signal is detectable: no singular value stands out from the noise. One would from theta = "
                    + rounded(outcome.theta(noise.thetaAt(noise.edge()))) + " in a very large matrix, and from about "
                    + rounded(outcome.detectionThreshold()) + " at this size.");
        }
        if (solved < model.rank()) {
            add(components(solved, model.rank())
                    + " cannot be told from noise. PCA's direction is kept, and shrunk hard.");
            if (outcome.settings().model().sideTables().both().stream().anyMatch(tables -> !tables.isEmpty())) {
                add("Side information can start a component that has no outlier only if its theta is given.");
            }
        }
        int seen = Math.min(model.rank(), model.top().size());
        if (noise.clearOutliers() < seen) {
            add(components(noise.clearOutliers(), seen)
                    + " had no clear gap to the noise, and would not be found without the given rank.");
        }
        if (noise.clearOutliers() > model.rank()) {
            add(noise.clearOutliers() + " singular values stand out from the noise, but the rank is " + model.rank()
                    + ".");
        }
        List<Integer> mixed = outcome.solution().verdict().mixed();
        if (!mixed.isEmpty()) {
            add(
                    "These components are of nearly equal strength with a neighbour, so they may be rotated into each other, though the space that they span is sound: "
                            + NameMatch.listed(mixed.stream()
                                    .map(c -> Integer.toString(c + 1))
                                    .toList()) + ".");
        }
    }

    private void aboutModel(FittedModel model) {
        if (!model.noise().fitsSpectrum()) {
            add(
                    outcome.settings().model().noise().isPresent()
                            ? "The matrix does not follow the given noise law. Let the law be learned instead."
                            : "The spectrum thins out with no clear edge, so there may be more components than can be counted.");
        }
        List<Double> given = outcome.settings().model().thetas();
        for (int c = 0; c < Math.min(model.top().size(), given.size()); c++) {
            double observed = outcome.theta(model.thetas().get(c));
            if (Math.max(given.get(c) / observed, observed / given.get(c)) > LARGEST_THETA_RATIO) {
                add("Component " + (c + 1) + " was given theta = " + rounded(given.get(c))
                        + ", but its singular value says " + rounded(observed)
                        + (outcome.settings().solving().algorithm() == Algorithm.PRINTED
                                ? "; the printed recursion keeps the given one."
                                : ", which is used."));
            }
        }
    }

    private void aboutEnding() {
        Solution.Verdict verdict = outcome.solution().verdict();
        Sides<Boolean> shrunk = outcome.turned(verdict.shrunkOnly());
        if (verdict.unknownSigns()) {
            add(
                    "The sign of an outlier below the top one cannot be known when the signal looks Gaussian on both sides, so the start leaves that outlier out.");
        }
        if (verdict.unevenNoise() && !outcome.input().recipe().balance()) {
            add(
                    "Some rows or columns are far noisier than others, and may make components of their own. Balancing (the setting 'balance') evens them out.");
        }
        if (verdict.status() == Status.DIVERGED) {
            add("Step " + (verdict.steps() + 1)
                    + " broke down numerically, so the estimates are those from before it.");
        } else if (!verdict.modelFits() && verdict.status() != Status.NO_SIGNAL) {
            add(
                    "The data depart from the model, so the predicted accuracies and standard deviations are unreliable, and likely too hopeful.");
        }
        if (shrunk.u() || shrunk.v()) {
            add("No step could be shown to beat PCA on held-out data for the "
                    + (shrunk.u() && shrunk.v() ? "rows or the columns" : shrunk.u() ? "rows" : "columns")
                    + ", so their estimates are PCA's, shrunk.");
        }
    }

    private void add(String warning) {
        warnings.add(warning);
    }

    private static String components(int from, int to) {
        return from + 1 == to ? "Component " + to : "Components " + (from + 1) + " to " + to;
    }

    private static String rounded(double value) {
        return String.format(Locale.ROOT, "%.3g", value);
    }
}
