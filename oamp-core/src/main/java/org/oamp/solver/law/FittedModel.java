package org.oamp.solver.law;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.theory.Outlier;

/**
 * The noise, and the outliers of each signal, as one spectrum shows them.
 *
 * @param rank the number of components to report
 * @param thetas the strengths of the components to solve for, which may be more or fewer than that
 * @param top the outlier above the bulk of each of the first of them
 * @param inner their other outliers
 */
public record FittedModel(BulkModel noise, int rank, List<Double> thetas, List<Spike> top, List<Spike> inner) {
    /** The strength that an inner outlier implies is off by a tenth or so in a matrix of a thousand rows. */
    private static final double LARGEST_LOG_MISMATCH = 0.35;

    private static final double LEAST_INNER_MASS = 0.005;

    public static FittedModel of(Spectrum spectrum, int rows, Assumptions assumptions) {
        double aspectRatio = (double) rows / spectrum.columns();
        Optional<BulkModel> given =
                assumptions.law().map(law -> GivenNoise.fit(spectrum, law, aspectRatio, assumptions));
        BulkModel noise = given.orElseGet(() -> LearnedNoise.fit(spectrum, assumptions));
        int rank = assumptions.rank().orElse(Math.min(noise.outliers(), Decomposer.MOST_COMPONENTS));
        // A learned model solves for all that stands out, so that its first components do not depend on the rank.
        int carried = assumptions.isGiven() ? rank : Math.max(rank, noise.outliers());
        List<Spike> all = new ArrayList<>();
        for (Node node : noise.above()) {
            noise.outlierAt(node.value()).ifPresent(outlier -> all.add(new Spike(all.size(), node, outlier)));
        }
        List<Spike> top = all.stream().limit(carried).toList();
        List<Double> thetas = Vectors.each(top, spike -> spike.outlier().theta());
        return new FittedModel(noise, rank, thetas, top, assignInner(noise, all))
                .disowningInnerOutliersOf(c -> c >= carried);
    }

    /** This model with given strengths, in units of the noise scale, for any of their components that have no outlier. */
    public FittedModel startingAtLeast(List<Double> given) {
        Stream<Double> unseen = given.stream().skip(thetas.size()).map(theta -> theta * Math.sqrt(noise.scale()));
        return new FittedModel(
                noise, rank, Stream.concat(thetas.stream(), unseen).toList(), top, inner);
    }

    /** This model with the inner outliers of some components as strays. */
    public FittedModel disowningInnerOutliersOf(IntPredicate components) {
        List<Spike> kept =
                inner.stream().filter(own -> !components.test(own.component())).toList();
        return new FittedModel(noise, rank, thetas, top, kept);
    }

    public int solvedAndReported() {
        return Math.min(rank, thetas.size());
    }

    /** The top outliers, then the inner ones. */
    public List<Spike> spikes() {
        return Vectors.joined(top, inner);
    }

    /** Outlying nodes that belong to none of the components. */
    public List<Node> strays() {
        // By index, since the first hash of a record costs a short run a hundredth of a second.
        List<Integer> owned = Vectors.each(spikes(), spike -> spike.node().index());
        List<Node> all = Vectors.joined(noise.above(), noise.inner());
        return all.stream().filter(node -> !owned.contains(node.index())).toList();
    }

    /** Matches by strength, best first. A component has at most one outlier beside each edge. */
    private static List<Spike> assignInner(BulkModel noise, List<Spike> top) {
        List<Spike> candidates = new ArrayList<>();
        for (Node node : noise.inner()) {
            Optional<Outlier> found = noise.outlierAt(node.value()).filter(own -> own.massU() >= LEAST_INNER_MASS);
            found.ifPresent(own -> top.forEach(owner -> candidates.add(new Spike(owner.component(), node, own))));
        }
        ToDoubleFunction<Spike> mismatch = spike -> Math.abs(Math.log(
                spike.outlier().theta() / top.get(spike.component()).outlier().theta()));
        candidates.sort(Comparator.comparingDouble(mismatch));
        List<Spike> assigned = new ArrayList<>();
        for (Spike spike : candidates) {
            boolean isFree = assigned.stream()
                    .noneMatch(other -> other.node().equals(spike.node()) || sharePlace(noise, spike, other));
            if (isFree && mismatch.applyAsDouble(spike) <= LARGEST_LOG_MISMATCH) {
                assigned.add(spike);
            }
        }
        return assigned;
    }

    private static boolean sharePlace(BulkModel noise, Spike one, Spike other) {
        double first = one.node().value(), second = other.node().value();
        Predicate<Node> isBetween = node -> (node.value() - first) * (node.value() - second) < 0;
        boolean areAlike = one.component() == other.component()
                && one.outlier().massCross() * other.outlier().massCross() > 0;
        return areAlike && noise.bulk().stream().noneMatch(isBetween.and(node -> node.count() >= 1));
    }
}
