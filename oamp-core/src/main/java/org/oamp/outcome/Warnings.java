package org.oamp.outcome;

import java.util.ArrayList;
import java.util.List;
import org.oamp.common.Algorithm;
import org.oamp.common.Status;
import org.oamp.io.Decimals;
import org.oamp.io.spi.Names;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.Solution;
import org.oamp.solver.Solution.Ending;
import org.oamp.solver.Solution.Remark;
import org.oamp.solver.Solution.Signal;
import org.oamp.solver.law.BulkModel;
import org.oamp.solver.law.FittedModel;
import org.oamp.solver.rank.Decomposer;

/** Puts into words what a user should know before trusting an outcome. */
public final class Warnings {
    /** Sampling alone moves the strength of a sparse signal in a small matrix by up to about this factor. */
    private static final double LARGEST_THETA_RATIO = 1.3;

    private final Outcome outcome;
    private final Solution solution;
    private final List<String> warnings = new ArrayList<>();

    private Warnings(Outcome outcome) {
        this.outcome = outcome;
        solution = outcome.solution();
    }

    public static List<String> about(Outcome outcome, List<Integer> noisyRows) {
        Warnings list = new Warnings(outcome);
        list.warnings.addAll(InputWarnings.about(outcome, noisyRows));
        list.aboutRank();
        list.warnings.addAll(NarrowComponents.about(outcome));
        list.warnings.addAll(Associations.warnings(outcome));
        list.aboutSharing();
        outcome.solution().model().ifPresent(list::aboutModel);
        list.solution.verdict().remarks().stream().sorted().map(list::sentence).forEach(list.warnings::add);
        return List.copyOf(list.warnings);
    }

    static String rounded(double value) {
        return Decimals.format("%.3g", value);
    }

    private void aboutRank() {
        int rank = solution.rank();
        int solved = (int)
                solution.signals().stream().limit(rank).filter(Signal::solved).count();
        if (solved == 0) {
            warnings.add(
                    "No signal is detectable: no singular value stands out from the noise. One would from about theta = "
                            + rounded(outcome.detectionThreshold())
                            + (rank == 0 ? ". The setting 'rank' gives components all the same." : "."));
        }
        if (solved < rank) {
            boolean isShrunk = solution.background().hasBulk()
                    && solution.background().noise().variance() > 0;
            String shrunk = ", and " + (solved + 1 == rank ? "is" : "are") + " shrunk accordingly.";
            warnings.add(components(solved, rank) + " cannot be told from noise" + (isShrunk ? shrunk : "."));
        }
        Settings.Solving solving = outcome.settings().solving();
        boolean mayGoOn = solving.iterations() > 0 && solving.algorithm() == Algorithm.OAMP;
        if (mayGoOn && solution.verdict().status() == Status.LIMIT_REACHED) {
            warnings.add(
                    "The steps were still gaining when they reached their limit. The setting 'iterations' allows more.");
        }
        List<String> mixed = Names.at(
                Vectors.each(rank, c -> Integer.toString(c + 1)),
                c -> solution.signals().get(c).mixed());
        if (!mixed.isEmpty()) {
            warnings.add(
                    "These components are of nearly equal strength with a neighbour, so they may be rotated into each other, though the space that they span is sound: "
                            + Names.firstFew(mixed) + ".");
        }
    }

    private void aboutSharing() {
        List<String> regions = Vectors.each(
                outcome.regions(),
                own -> Decimals.format("chromosome %s from %,d to %,d", own.chromosome(), own.from(), own.to()));
        if (!regions.isEmpty()) {
            warnings.add(
                    "These regions would have made components of their own, as inversions do, and were discounted: "
                            + Names.firstFew(regions) + ". The setting 'regions' keeps them.");
        }
    }

    private void aboutModel(FittedModel model) {
        BulkModel noise = model.noise();
        Settings.Model stated = outcome.settings().model();
        if (model.solvedAndReported() < model.rank()
                && stated.sideTables().both().stream().anyMatch(tables -> !tables.isEmpty())) {
            warnings.add("Side information can start a component that has no outlier only if its theta is given.");
        }
        if (!solution.background().model().whitener().isNone()
                && !stated.sideTables().v().isEmpty()) {
            warnings.add("The columns' side information was not used, since their shared noise was taken out.");
        }
        int seen = Math.min(model.rank(), model.top().size());
        if (noise.outliers() < seen) {
            warnings.add(components(noise.outliers(), seen)
                    + " had no clear gap to the noise, and would not be found without the given rank.");
        }
        if (noise.outliers() > model.rank()) {
            warnings.add(noise.outliers() + " singular values stand out from the noise, but the rank is " + model.rank()
                    + ".");
        }
        if (!noise.fitsSpectrum()) {
            warnings.add(
                    stated.noise().isPresent()
                            ? "The matrix does not follow the given noise law. Let the law be learned instead."
                            : "The spectrum thins out with no clear edge, so there may be more components than can be counted.");
        }
        for (int c = 0; c < Math.min(model.top().size(), stated.thetas().size()); c++) {
            double given = stated.thetas().get(c);
            double observed = outcome.theta(model.thetas().get(c));
            if (Math.max(given / observed, observed / given) > LARGEST_THETA_RATIO) {
                boolean isPrinted = outcome.settings().solving().algorithm() == Algorithm.PRINTED;
                warnings.add("Component " + (c + 1) + " was given theta = " + rounded(given)
                        + ", but its singular value says "
                        + rounded(observed)
                        + (isPrinted ? "; the printed recursion keeps the given one." : ", which is used."));
            }
        }
        Ending verdict = solution.verdict();
        if (verdict.status() == Status.DIVERGED) {
            warnings.add("Step " + (verdict.steps() + 1)
                    + " broke down numerically, so the estimates are those from before it.");
        } else if (verdict.accuracy() == Solution.Grounds.DOUBTFUL && verdict.status() != Status.NO_SIGNAL) {
            warnings.add(
                    "The data depart from the model, so its accuracies and standard deviations are likely too hopeful."
                            + " With only a rank given, the noise is evened out and they are measured.");
        }
    }

    private String sentence(Remark remark) {
        return switch (remark) {
            case UNKNOWN_SIGNS ->
                "The sign of an outlier below the top one cannot be known when the signal looks Gaussian on both sides, so the start leaves that outlier out.";
            case MODEL_UNUSED ->
                "The given model, side information or algorithm was not used: it needs noise that neighbouring rows do not share, at least 10 rows and columns, and a rank of at most half the shorter side.";
            case NOISELESS -> "The components leave no noise to measure, so they are PCA's.";
            case TOO_SHORT -> "There are too few rows to learn a prior for the scores, so they are only shrunk.";
            case MORE_STAND_OUT -> "More components stand out from the noise than the rank takes.";
            case UNSETTLED ->
                "The weights and the filling of the gaps had not settled after the most rounds, so weak components may come from the gaps.";
            case WAVES ->
                "Each line is all but a copy of the last, so smooth components may be waves of noise. The waves were not taken out, and the accuracies cannot be trusted. If the data are levels that drift, take differences first.";
            case CAPPED ->
                "More components stand out from the noise than the " + Decomposer.MOST_COMPONENTS
                        + " that are taken by default. "
                        + (outcome.input().dataset().genotypes()
                                ? "In genotypes that is a sign of many distant relatives, or of linkage that the positions do not show; check them, or use the first components only."
                                : "Images and cell atlases do have so many, and the setting 'rank' gives more. If the columns or rows have an order that the file lacks, sort them by it, so that noise which neighbours share is found.");
        };
    }

    private static String components(int from, int to) {
        return from + 1 == to ? "Component " + to : "Components " + (from + 1) + " to " + to;
    }
}
