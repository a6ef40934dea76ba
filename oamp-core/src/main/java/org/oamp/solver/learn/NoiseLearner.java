package org.oamp.solver.learn;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import org.oamp.common.Progress;
import org.oamp.common.Use;
import org.oamp.data.Reweighable;
import org.oamp.data.Reweighable.Transform;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.noise.Decision;
import org.oamp.solver.noise.NoiseModel;
import org.oamp.solver.noise.Sharing;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.rank.RankCounter;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.solver.referee.Referee;
import org.oamp.solver.referee.Ruling;
import org.oamp.solver.referee.Tally;
import org.oamp.theory.Chance;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Learns the noise model from a rough subspace, a part at a time, and keeps what the referee allows. */
public final class NoiseLearner {
    private static final Logger LOG = LoggerFactory.getLogger(NoiseLearner.class);

    /** Gaps that follow batches take the longest, and have died down by then. */
    private static final int MOST_ROUNDS = 12;

    /** Summed squared correlations below this leave a whitener less than a tenth of the error to gain. */
    private static final double WORTH_WHITENING = 0.05;

    /** Short of this share of the noise, it gains little in simulations, and what it takes out may as well be local signal. */
    static final double MILD = 0.2;

    /** Where neighbours predict this share, the noise is near a random walk, whose waves reach as far as signal does. */
    private static final double WALK = 0.85;

    private final Decomposer decomposer;
    private final Reweighable matrix;
    private final NoiseParts parts;
    private final Progress progress;
    private final TruncatedSvd pca;
    private final Refilling refilling;
    private final EntryNoise entries;
    private final Pedigree pedigree;
    private final Map<String, Decision> decisions = new LinkedHashMap<>();
    private TruncatedSvd svd;
    private Sharing sharing = Sharing.NONE;
    private Optional<Ruling> ruling = Optional.empty();
    private boolean isPlain = true;
    private boolean isSlope;
    private boolean mayBeWaves;
    private int mostComponents = Integer.MAX_VALUE;

    /**
     * The noise model, and how it was learned.
     *
     * @param svd the rough subspace under the model
     * @param ruling on the model against a simpler one, unless it is plain
     * @param isPlain whether the matrix is left as it was prepared
     * @param isSlope whether the spectrum was found to be weak signal all the way down
     * @param mayBeWaves whether smooth components were kept that noise could have made
     * @param isSettled whether every part came to rest before the limit of rounds
     * @param leak the strength up to which a component may come from an error in the filling of the gaps
     */
    public record LearnedModel(
            TruncatedSvd svd,
            Optional<Ruling> ruling,
            boolean isPlain,
            boolean isSlope,
            boolean mayBeWaves,
            boolean isSettled,
            double leak,
            int mostComponents,
            List<Decision> decisions) {
        public static LearnedModel none(TruncatedSvd pca) {
            Decision none = Decision.of("weights", false, "There is no noise to measure.");
            return new LearnedModel(
                    pca, Optional.empty(), true, false, false, true, 0, Integer.MAX_VALUE, List.of(none));
        }
    }

    private NoiseLearner(Decomposer decomposer, TruncatedSvd pca, NoiseParts parts, Progress progress) {
        this.decomposer = decomposer;
        this.parts = parts;
        this.progress = progress;
        this.pca = pca;
        matrix = decomposer.matrix();
        svd = pca;
        refilling = new Refilling(decomposer, RankCounter.underEvenNoise(pca));
        entries = new EntryNoise(matrix, refilling, pca, parts);
        pedigree = new Pedigree(matrix, parts);
    }

    public static LearnedModel learn(Decomposer decomposer, TruncatedSvd pca, NoiseParts parts, Progress progress) {
        return new NoiseLearner(decomposer, pca, parts, progress).run();
    }

    private LearnedModel run() {
        Side samples = matrix.samples(), variables = samples.other();
        decisions.put("weights", entries.decision());
        sharing = sharing.with(pedigree.revised(pca), List.of());
        // Each part takes one round, and says whether it wants another.
        BooleanSupplier columns = () -> neighbours(variables, "neighbouring-columns", parts.neighbouringColumns());
        BooleanSupplier rows = () -> neighbours(samples, "neighbouring-rows", parts.neighbouringRows());
        // The rows' waves may have been so many that the columns had nothing left to share without them.
        BooleanSupplier again = () -> sharing.correlated().size() == 1
                && !svd.model().neighbours(samples).isNone()
                && columns.getAsBoolean();
        List<BooleanSupplier> rounds = List.of(
                this::entries, this::widen, this::zeros, this::entries, columns, rows, again, this::familiesAndRegions);
        boolean isSettled = true;
        for (BooleanSupplier part : rounds) {
            int round = 0;
            while (round < MOST_ROUNDS && !svd.isNoiseless() && part.getAsBoolean()) {
                round++;
            }
            isSettled &= round < MOST_ROUNDS;
        }
        decisions.put("weights", entries.decision());
        if (!isPlain && ruling.isEmpty()) {
            judge();
        }
        List<Decision> all = new ArrayList<>(decisions.values());
        all.addAll(matrix.isGenotypes() ? pedigree.decisions(sharing) : List.of());
        return new LearnedModel(
                svd, ruling, isPlain, isSlope, mayBeWaves, isSettled, refilling.leak(), mostComponents, all);
    }

    private boolean entries() {
        Optional<Transform> next = entries.revised(svd);
        next.ifPresent(transform -> {
            progress.report(refilling.isNeeded() ? "Refilling the gaps" : "Whitening the noise");
            svd = decomposed(svd.model().with(transform));
            refilling.follow(svd);
        });
        return next.isPresent();
    }

    /** Sorted groups are neighbours too, until the block holds them all. Linkage would only make it wide. */
    private boolean widen() {
        boolean widens = !matrix.isGenotypes() && decomposer.isFull(svd);
        svd = widens ? decomposer.widened(svd) : svd;
        return widens;
    }

    private boolean zeros() {
        long seed = decomposer.search().seed();
        Block zeros = matrix.isCounted() ? sharing.zeros() : HiddenZeros.of(svd, seed);
        if (zeros.width() > 0) {
            sharing = new Sharing(sharing.correlated(), sharing.relatives(), sharing.regions(), zeros);
            svd = decomposer.recounted(svd, sharing);
            // The weights were learned without components that were only noise.
            entries.weighAgain();
        }
        return false;
    }

    private boolean neighbours(Side side, String part, Use use) {
        boolean isMoot = isSlope || (side == matrix.samples() && matrix.isGenotypes());
        if (use == Use.NEVER) {
            decisions.put(part, Decision.asked(part, false));
        } else if (use == Use.ALWAYS) {
            accept(part, whitened(side, false, false));
        } else if (!isMoot) {
            refusal(part, side).ifPresent(reason -> decisions.put(part, Decision.of(part, false, reason)));
        }
        return false;
    }

    /** Whitens a side, or says why not. */
    private Optional<String> refusal(String part, Side side) {
        int[] order = matrix.order(side);
        if (order.length < Locality.WINDOW / 2) {
            return Optional.of("There are too few to show whether neighbours share noise.");
        }
        IntToDoubleFunction without = count -> new Locality(svd, StrongSignal.first(svd, count), side, matrix).sum();
        double locality = without.applyAsDouble(StrongSignal.beforeGap(svd));
        // Sorted groups may fade into the bulk with no gap, but leave nothing shared once all that stands out is gone.
        if (locality == 0 || (!matrix.isGenotypes() && without.applyAsDouble(svd.count()) == 0)) {
            return Optional.of("Neighbours share no more noise than distant ones.");
        }
        // Linkage is never ancestry.
        if (matrix.isGenotypes()) {
            accept(part, whitened(side, false, false));
            return Optional.empty();
        }
        TruncatedSvd measured = decomposer.recounted(svd, sharing.along(side));
        SharedNoiseTrial trial = new SharedNoiseTrial(svd, measured, Referee.farOff(side, matrix), locality);
        boolean isSlight = locality < WORTH_WHITENING;
        boolean isChain =
                !isSlight && new Locality(svd, StrongSignal.rough(svd, side, order, false), side, matrix).isChain();
        // A slope is quicker to test for, and likelier than a gain where lines are few or little is shared or noise.
        boolean isUnlikely = isSlight || order.length < Referee.RUNS || measured.isMostlySignal();
        // The other side's waves reach every line of this one, so the lines are scored without them.
        TruncatedSvd scored = svd.model().whitener().isNone() ? pca : svd;
        isSlope = isUnlikely && !isChain && trial.showsSlope(scored);
        if (!isSlope && !isSlight) {
            Candidate candidate = whitened(side, isChain, !isUnlikely);
            // A chain's waves reach as far as signal does, and its innovations do not.
            SharedNoiseTrial.Judgement found = trial.judge(candidate.svd, isChain ? candidate.svd : scored);
            isSlope = found.isSlope();
            // A chain cannot take a slope out, so it may lead wherever there is noise to gain on.
            boolean mayLead = !isSlope || (isChain && !measured.isNoiseSlight());
            double lead = found.ruling().lead();
            // Many components may be a slope, and on rows the referee sees only the loadings.
            boolean isMany = candidate.svd.count() > Decomposer.FIRST_WIDTH;
            double least =
                    candidate.share < MILD ? Chance.BEYOND : isMany || side == matrix.samples() ? Chance.CLEAR : 0;
            if (mayLead && lead >= least && candidate.svd.count() > 0) {
                isSlope = false;
                ruling = Optional.of(found.ruling());
                accept(part, candidate);
                return Optional.empty();
            }
            isSlope |= isMany && candidate.svd.count() > measured.count();
            mayBeWaves |= candidate.share > WALK;
            // The whitened bulk has the sharper edge, so its count stands unless it has clearly lost signal.
            mostComponents =
                    !isSlope && lead > -Chance.CLEAR ? Math.min(mostComponents, candidate.svd.count()) : mostComponents;
        }
        if (isSlope) {
            return Optional.of("What neighbours share is more signal: it helps to explain lines that are far away.");
        }
        svd = measured;
        sharing = svd.model().sharing();
        return Optional.of(
                "Neighbours share noise, which the rank and the accuracies allow for. Taking it out would gain too little.");
    }

    /** The share is that of the noise which neighbours predict. */
    private record Candidate(TruncatedSvd svd, Sides<double[]> weights, double share) {}

    private Candidate whitened(Side side, boolean mayBeChain, boolean mayWiden) {
        progress.report("Whitening the noise of neighbours");
        NeighbourSearch search = NeighbourSearch.of(svd, side, matrix, mayBeChain);
        NoiseModel model = svd.model().with(search.whitener());
        Sides<double[]> even = entries.afterWhitening(svd, model.whitener(), side);
        double[] own = Vectors.normalised(Vectors.products(even.get(side), search.discounts()));
        Sides<double[]> weights = new Sides<>(own, even.get(side.other())).ledBy(side);
        TruncatedSvd found =
                decomposer.refined(svd, discounted(model.withGains(weights)).with(sharing.along(side)), true);
        boolean widens = mayWiden && decomposer.isFull(found);
        return new Candidate(widens ? decomposer.converged(found, 0) : found, weights, search.share());
    }

    private void accept(String part, Candidate candidate) {
        svd = candidate.svd;
        sharing = svd.model().sharing();
        isPlain = false;
        entries.keep(candidate.weights);
        String reason = "Neighbours predict %.0f%% of the noise, which was taken out.";
        decisions.put(part, Decision.of(part, candidate.share > 0, reason, 100 * candidate.share));
    }

    /** They show only once those that hid them are gone. */
    private boolean familiesAndRegions() {
        if (!matrix.isGenotypes()) {
            return false;
        }
        Sharing known = svd.model().sharing();
        Side variants = matrix.samples().other();
        List<int[]> searched = parts.regions() == Use.NEVER ? List.of() : matrix.sequences(variants);
        sharing = sharing.with(pedigree.revised(svd), Regions.of(svd, variants, searched));
        boolean hasMore = !sharing.relatives().equals(known.relatives())
                || sharing.regions().size() > known.regions().size();
        svd = hasMore ? decomposed(svd.model().withGains(entries.weights())) : svd;
        return hasMore;
    }

    /** Gaps stay filled, and families and regions are no ancestry whatever they explain. All else may be vetoed. */
    private void judge() {
        Side variables = matrix.samples().other();
        Referee referee = Referee.of(variables, matrix, sharing);
        Optional<Sides<double[]>> kept = entries.leastWeights();
        boolean isPca = !refilling.isNeeded() && kept.isEmpty();
        NoiseModel unweighted = pca.model()
                .with(new Transform(kept.orElse(pca.gains()), svd.model().fit()));
        // Means in the gaps would leak into the held-out columns too, and favour whatever explains the leak.
        TruncatedSvd filled = isPca ? pca : decomposer.refined(svd, unweighted, false);
        List<TruncatedSvd> fits = isPca ? List.of(svd, pca) : List.of(svd, filled, pca);
        List<Tally> beyondChance =
                referee.tally(Vectors.each(fits, fit -> referee.refit(fit, Decomposer.FIRST_WIDTH)), filled, svd);
        // Where noise is slight, an odd row is not put down to it.
        boolean isSlight = svd.isNoiseSlight();
        List<Tally> tallies = isSlight ? Vectors.each(beyondChance, Tally::inFull) : beyondChance;
        // Signal that fades away with no gap leaves no bulk to vouch for a model, which must then earn its place.
        boolean endsInGap = StrongSignal.beforeGap(svd) >= Decomposer.FIRST_WIDTH;
        boolean hasBulk = !svd.isMostlySignal() || (endsInGap && !isSlight);
        int most = tallies.get(0).ranks(), ranks = Math.max(1, Math.min(most, Math.max(svd.count(), pca.count())));
        Ruling found = new Ruling(tallies.get(0), tallies.get(1), ranks);
        boolean isKept = parts.anyIsForced() || found.lead() > (hasBulk ? referee.leastLead() : Chance.CLEAR);
        LOG.debug("Held out: the noise model leads PCA by {} standard errors over {} components", found.lead(), ranks);
        ruling = Optional.of(new Ruling(tallies.get(isKept ? 0 : 1), tallies.get(fits.size() - 1), ranks));
        if (!isKept) {
            String reason = "With it, the scores explained no more of the columns that were held out than PCA's.";
            decisions.replaceAll((part, decision) -> decision.used() ? new Decision(part, false, reason) : decision);
            // With no signal to explain, the referee cannot tell whether the noise is even.
            boolean isEven = svd.count() > 0;
            svd = decomposer.turned(
                    svd, discounted(new NoiseModel(unweighted.transform(), unweighted.whitener(), sharing, isEven)));
            isPlain =
                    isPca && sharing.relatives().isEmpty() && sharing.regions().isEmpty();
        }
    }

    private TruncatedSvd decomposed(NoiseModel model) {
        isPlain = false;
        return decomposer.refined(svd, discounted(model), false);
    }

    private NoiseModel discounted(NoiseModel model) {
        return model.with(sharing).withGains(sharing.discounted(model.gains(), matrix.samples()));
    }
}
