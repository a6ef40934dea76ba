package org.oamp.solver.start;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.common.Signs;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.law.Spike;
import org.oamp.solver.prior.Message;
import org.oamp.solver.prior.SideModel;
import org.oamp.theory.Sides;
import org.oamp.theory.signs.MomentSigns;
import org.oamp.theory.signs.OutlierVectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The first messages: for each component, the best combination of its outliers' vectors (Sections 4.2 and 5.1).
 *
 * <p>The spectrum gives the size of each weight but not its sign. The likelihood of a pattern of signs is that of the
 * combined vectors under the priors (Proposition 7, and GSMLE). Each weight gets its sign's posterior mean, so an outlier
 * whose sign cannot be told, as under two Gaussian priors, drops out instead of being guessed. A component with no outlier
 * starts from an empty message.
 */
public final class SpectralStart {
    private static final Logger LOG = LoggerFactory.getLogger(SpectralStart.class);

    /** Patterns double with each outlier. Lighter ones than these get their signs from the iteration. */
    private static final int MOST_SIGNED = 5;

    /** An inner outlier whose expected sign is smaller than this adds nothing. */
    private static final double UNKNOWN_SIGN = 0.1;

    /** The log-likelihood ratio that overrules a match by strength. */
    private static final double VETO = 5;

    private final Outliers outliers;
    private final Sides<SideModel> sides;
    private final List<StartingVectors> combinations;

    private SpectralStart(Outliers outliers, int components, Sides<SideModel> sides, Signs method) {
        this.outliers = outliers;
        this.sides = sides;
        combinations = Vectors.each(components, c -> signed(c, method));
    }

    /** An inner outlier was matched to its component by strength alone, so the priors get a veto where there are several. */
    public static SpectralStart of(Outliers outliers, int components, Sides<SideModel> sides, Signs method) {
        SpectralStart start = new SpectralStart(outliers, components, sides, method);
        List<Integer> rejected = components == 1
                ? List.of()
                : IntStream.range(0, components)
                        .boxed()
                        .flatMap(c -> start.strangers(c))
                        .toList();
        return rejected.isEmpty() ? start : new SpectralStart(outliers.disowning(rejected), components, sides, method);
    }

    /** A firm sign for each outlier of one component. With no iteration to follow, the lighter ones are signed one at a time. */
    public static int[] likeliestSigns(Outliers outliers, Sides<SideModel> sides) {
        StartingVectors found = new SpectralStart(outliers, 1, sides, Signs.LIKELIHOOD).combinations.get(0);
        int[] signs = new int[outliers.spikes().size()];
        for (int j = 0; j < signs.length; j++) {
            if (!found.spikes().contains(j)) {
                found = Collections.max(
                        List.of(found.with(j, 1), found.with(j, -1)),
                        Comparator.comparingDouble(pattern -> pattern.logLikelihood(0, sides)));
            }
            signs[j] = found.signs().get(found.spikes().indexOf(j)) < 0 ? -1 : 1;
        }
        return signs;
    }

    public Outliers outliers() {
        return outliers;
    }

    public Sides<Message> messages() {
        return messages(combinations);
    }

    /** The sign with which each detected component lies on its top outlier. */
    public List<Double> topSigns() {
        return combinations.stream()
                .flatMap(combination -> combination.signs().stream().limit(1))
                .toList();
    }

    /** Whether some inner outlier had to be left out because nothing tells its sign. */
    public boolean hasUnknownSigns() {
        return combinations.stream()
                .flatMap(combination -> combination.signs().stream())
                .anyMatch(sign -> Math.abs(sign) < UNKNOWN_SIGN);
    }

    private static Sides<Message> messages(List<StartingVectors> combinations) {
        return combinations.stream()
                .map(StartingVectors::messages)
                .reduce((first, next) -> first.with(next, Message::append))
                .orElseThrow();
    }

    /** The inner spikes that a component is clearly likelier without. */
    private Stream<Integer> strangers(int component) {
        StartingVectors all = combinations.get(component);
        if (all.spikes().size() < 2) {
            return Stream.empty();
        }
        double withAll = all.logLikelihood(component, sides);
        return IntStream.range(1, all.spikes().size())
                .filter(place -> all.without(place).logLikelihood(component, sides) > withAll + VETO)
                .mapToObj(all.spikes()::get);
    }

    private List<Integer> spikesOf(int component) {
        List<Spike> spikes = outliers.spikes();
        List<Integer> own = IntStream.range(0, spikes.size())
                .boxed()
                .filter(j -> spikes.get(j).component() == component)
                .toList();
        Stream<Integer> inner = own.stream()
                .skip(1)
                .sorted(Comparator.comparingDouble(j -> -spikes.get(j).outlier().massU()));
        return Stream.concat(own.stream().limit(1), inner).limit(MOST_SIGNED).toList();
    }

    private StartingVectors byMoments(List<Integer> spikes) {
        int[] indices = spikes.stream().mapToInt(j -> j).toArray();
        OutlierVectors own = new OutlierVectors(
                spikes.stream().map(j -> outliers.spikes().get(j).outlier()).toList(),
                outliers.vectors().map(all -> all.select(indices)));
        int[] signs = MomentSigns.of(own, sides.map(side -> side.prior().given().orElseThrow()));
        // The top outlier anchors the iteration, even where a heavier one is the only one that could be signed.
        return new StartingVectors(
                outliers, spikes, Vectors.each(signs.length, j -> signs[0] != 0 ? signs[j] : j == 0 ? 1.0 : 0.0));
    }

    /** Takes the top's sign from the likeliest pattern, and averages the others' signs relative to it. */
    private StartingVectors signed(int component, Signs method) {
        List<Integer> spikes = spikesOf(component);
        if (method == Signs.MOMENTS && !spikes.isEmpty()) {
            return byMoments(spikes);
        }
        // Bit j of a pattern flips spike j. Where the sign is open, flipping the top too says nothing new.
        boolean open = SideModel.leaveSignOpen(sides, component);
        List<StartingVectors> patterns = IntStream.range(0, 1 << spikes.size())
                .filter(bits -> !open || bits % 2 == 0)
                .mapToObj(bits -> new StartingVectors(
                        outliers, spikes, Vectors.each(spikes.size(), j -> ((bits >> j) & 1) == 0 ? 1.0 : -1.0)))
                .toList();
        if (patterns.size() == 1) {
            return patterns.get(0);
        }
        double[] logLikelihoods = patterns.stream()
                .mapToDouble(pattern -> pattern.logLikelihood(component, sides))
                .toArray();
        LOG.debug("Component {}: sign patterns have log-likelihoods {}", component + 1, logLikelihoods);
        int best = Vectors.argMax(patterns.size(), p -> logLikelihoods[p]);
        double[] relative = new double[spikes.size()];
        for (int p = 0; p < patterns.size(); p++) {
            List<Double> signs = patterns.get(p).signs();
            for (int j = 0; j < relative.length; j++) {
                relative[j] += Math.exp(logLikelihoods[p] - logLikelihoods[best]) * signs.get(j) * signs.get(0);
            }
        }
        double topSign = patterns.get(best).signs().get(0);
        return new StartingVectors(
                outliers,
                spikes,
                Arrays.stream(relative)
                        .mapToObj(sum -> topSign * sum / relative[0])
                        .toList());
    }
}
