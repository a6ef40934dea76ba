package org.oamp.solver.start;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.oamp.common.Signs;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.law.Spike;
import org.oamp.solver.prior.Message;
import org.oamp.solver.prior.SideModel;
import org.oamp.theory.Chance;
import org.oamp.theory.Outlier;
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

    private final Outliers outliers;
    private final Sides<SideModel> sides;
    private final List<StartingVectors> combinations;

    public SpectralStart(Outliers outliers, int components, Sides<SideModel> sides, Signs method) {
        this.outliers = outliers;
        this.sides = sides;
        combinations = Vectors.each(components, c -> signed(c, method));
    }

    /** An inner outlier was matched to its component by strength alone. These are without any that the priors clearly reject. */
    public static Outliers vetted(Outliers outliers, int components, Sides<SideModel> sides, Signs method) {
        Set<Integer> rejected = new HashSet<>();
        for (int c = 0; components > 1 && c < components; c++) {
            StartingVectors all = new SpectralStart(outliers, 0, sides, method).signed(c, method);
            double withAll = all.spikes().size() > 1 ? all.logLikelihood(c, sides) : 0;
            for (int place = 1; place < all.spikes().size(); place++) {
                double gain = all.without(place).logLikelihood(c, sides) - withAll;
                if (gain > Chance.SURE * Chance.SURE / 2) {
                    rejected.add(all.spikes().get(place));
                }
            }
        }
        return outliers.disowning(rejected);
    }

    /** A firm sign for each outlier of one component. With no iteration to follow, the lighter ones are signed one at a time. */
    public static int[] likeliestSigns(Outliers outliers, Sides<SideModel> sides) {
        StartingVectors found = new SpectralStart(outliers, 1, sides, Signs.LIKELIHOOD).combinations.get(0);
        int[] signs = new int[outliers.spikes().size()];
        for (int j = 0; j < signs.length; j++) {
            if (!found.spikes().contains(j)) {
                StartingVectors plus = found.with(j, 1);
                StartingVectors minus = found.with(j, -1);
                found = minus.logLikelihood(0, sides) > plus.logLikelihood(0, sides) ? minus : plus;
            }
            signs[j] = found.signs().get(found.spikes().indexOf(j)) < 0 ? -1 : 1;
        }
        return signs;
    }

    public Sides<Message> messages() {
        Stream<Sides<Message>> each = combinations.stream().map(StartingVectors::messages);
        return each.reduce((first, next) -> first.with(next, Message::append)).orElseThrow();
    }

    /** The sign with which each detected component lies on its top outlier. */
    public List<Double> topSigns() {
        return Vectors.joined(
                Vectors.each(combinations, own -> own.signs().stream().limit(1).toList()));
    }

    /** Whether some inner outlier had to be left out because nothing tells its sign. */
    public boolean hasUnknownSigns() {
        Stream<Double> signs = combinations.stream().flatMap(own -> own.signs().stream());
        return signs.anyMatch(sign -> Math.abs(sign) < UNKNOWN_SIGN);
    }

    private List<Integer> spikesOf(int component) {
        List<Spike> spikes = outliers.spikes();
        int[] own = Vectors.where(spikes.size(), j -> spikes.get(j).component() == component);
        // The top one comes first.
        int[] order = Vectors.ranked(
                own.length, j -> j == 0 ? 1 : spikes.get(own[j]).outlier().massU());
        return Vectors.each(Math.min(MOST_SIGNED, own.length), j -> own[order[j]]);
    }

    private StartingVectors byMoments(List<Integer> spikes) {
        int[] indices = spikes.stream().mapToInt(j -> j).toArray();
        List<Outlier> found = Vectors.each(spikes, j -> outliers.spikes().get(j).outlier());
        OutlierVectors own = new OutlierVectors(found, outliers.vectors().map(all -> all.select(indices)));
        int[] signs =
                MomentSigns.of(own, sides.map(side -> side.given().orElseThrow().prior()));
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
        int step = SideModel.leaveSignOpen(sides, component) ? 2 : 1;
        List<StartingVectors> patterns = new ArrayList<>();
        for (int pattern = 0; pattern < 1 << spikes.size(); pattern += step) {
            int bits = pattern;
            patterns.add(new StartingVectors(
                    outliers, spikes, Vectors.each(spikes.size(), j -> 1.0 - 2 * (bits >> j & 1))));
        }
        if (patterns.size() == 1) {
            return patterns.get(0);
        }
        double[] logLikelihoods = Vectors.of(patterns, pattern -> pattern.logLikelihood(component, sides));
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
        List<Double> expected = Vectors.each(relative.length, j -> topSign * relative[j] / relative[0]);
        return new StartingVectors(outliers, spikes, expected);
    }
}
