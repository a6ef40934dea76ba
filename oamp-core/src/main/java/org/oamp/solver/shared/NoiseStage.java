package org.oamp.solver.shared;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.oamp.common.Progress;
import org.oamp.common.Use;
import org.oamp.data.Reweighable;
import org.oamp.numerics.linalg.Block;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.rank.LeftOut;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.solver.shared.NeighbourSearch.LineWhitener;
import org.oamp.solver.whiten.Decision;
import org.oamp.solver.whiten.NoiseParts;
import org.oamp.solver.whiten.Whitening;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** Learns the noise model of a matrix, part by part, and keeps the parts that help. */
public final class NoiseStage {
    /** Summed squared correlations below this move the edge of the bulk by about a percent, which the rank test allows. */
    private static final double LEAST_LOCALITY = 0.01;

    private static final double STANDARD_ERRORS = 4;

    private final Whitening whitening;
    private Decomposer decomposer;

    /** Whether what neighbours share has turned out to be a slope of weak components, as in images. */
    private boolean isSlope;

    private final Reweighable matrix;
    private final NoiseParts parts;
    private final Progress progress;
    private final Map<Side, Decision> aboutNeighbours = new HashMap<>();

    private NoiseStage(Decomposer decomposer, TruncatedSvd plain, NoiseParts parts, Progress progress) {
        this.decomposer = decomposer;
        this.parts = parts;
        this.progress = progress;
        matrix = decomposer.matrix();
        whitening = new Whitening(decomposer, plain, parts);
    }

    /** Starts from plain PCA's triplets. */
    public static Whitened of(Decomposer decomposer, TruncatedSvd plain, NoiseParts parts, Progress progress) {
        if (plain.isNoiseless() || plain.whole().room() < 2) {
            TruncatedSvd svd = decomposer.widened(plain);
            return new Whitened(
                    svd,
                    svd,
                    Sharing.NONE,
                    true,
                    List.of(Decision.of("weights", false, "There is no noise to measure.")));
        }
        return new NoiseStage(decomposer, plain, parts, progress).run(plain);
    }

    private Whitened run(TruncatedSvd plain) {
        TruncatedSvd weighted = whitening.run(progress);
        Block zeros = matrix.isCounted() || decomposer.zeros().width() > 0
                ? Block.zero(0, 0)
                : whitening.widest().hiddenZeros(decomposer.seed());
        if (zeros.width() > 0) {
            // The weights were learned without components that were only noise.
            Decomposer knowing = decomposer.lacking(zeros);
            return of(knowing, knowing.counted(plain.treatment(), plain.view(), plain.search()), parts, progress);
        }
        Optional<SharedNoise> shared = withoutNeighbours(weighted);
        if (shared.isEmpty() && matrix.isGenotypes()) {
            shared = Optional.of(discounted(weighted, noNeighbours(weighted)))
                    .filter(found -> !found.sharing().equals(Sharing.NONE));
        }
        TruncatedSvd svd = shared.isPresent() ? shared.get().svd() : decomposer.measured(whitening.finish(progress));
        List<Decision> decisions = new ArrayList<>(List.of(whitening.decision(svd)));
        Stream.of(matrix.samples().other(), matrix.samples())
                .map(aboutNeighbours::get)
                .filter(Objects::nonNull)
                .forEach(decisions::add);
        Sharing sharing = shared.map(SharedNoise::sharing).orElse(Sharing.NONE);
        List<Reweighable.Kin> relatives = sharing.relatives();
        List<Regions.Stretch> regions = sharing.regions();
        if (matrix.isGenotypes()) {
            decisions.add(
                    parts.relatives() == Use.NEVER
                            ? Decision.asked("relatives", false)
                            : relatives.isEmpty()
                                    ? Decision.of("relatives", false, "No close relatives were found.")
                                    : Decision.of(
                                            "relatives",
                                            true,
                                            "Related pairs: %,d. Each family counts for what it is worth.",
                                            relatives.size()));
            decisions.add(
                    parts.regions() == Use.NEVER
                            ? Decision.asked("regions", false)
                            : Decision.of(
                                    "regions",
                                    !regions.isEmpty(),
                                    regions.isEmpty()
                                            ? "No component rests on one region."
                                            : "Some regions would have made components, and count for less."));
        }
        return new Whitened(
                svd.operator().equals(plain.operator()) ? svd : plain, svd, sharing, whitening.isSettled(), decisions);
    }

    private Optional<SharedNoise> withoutNeighbours(TruncatedSvd weighted) {
        Optional<SharedNoise> found = Optional.empty();
        for (Side side : List.of(matrix.samples().other(), matrix.samples())) {
            Optional<SharedNoise> more = isSlope ? Optional.empty() : along(side, weighted, found);
            found = more.isPresent() ? more : found;
        }
        return found;
    }

    private Optional<SharedNoise> along(Side side, TruncatedSvd weighted, Optional<SharedNoise> earlier) {
        boolean rows = side == matrix.samples();
        String part = rows ? "neighbouring-rows" : "neighbouring-columns";
        Use use = rows ? parts.neighbouringRows() : parts.neighbouringColumns();
        int length = weighted.gains().get(side).length;
        if (use == Use.NEVER) {
            return refused(side, Decision.asked(part, false));
        }
        if (use == Use.AUTO
                && (!LeftOut.isPossible(length) || weighted.isNoiseless() || (rows && matrix.isGenotypes()))) {
            return Optional.empty();
        }
        // Sorted groups are neighbours too, and a longer search may find the last of them. Linkage would only make it
        // long.
        boolean local = use == Use.ALWAYS || isLocal(side, weighted);
        TruncatedSvd wide = local && !matrix.isGenotypes() ? whitening.widest() : weighted;
        if (!local || (use == Use.AUTO && !wide.equals(weighted) && !isLocal(side, wide))) {
            return refused(side, Decision.of(part, false, "Neighbours share no more noise than distant ones."));
        }
        progress.report("Whitening the noise of neighbours");
        Decomposer independent = decomposer;
        decomposer = decomposer.correlatedAlong(side);

        Sides<LineWhitener> others = earlier.map(SharedNoise::learned).orElse(noNeighbours(weighted));
        TruncatedSvd clear = ClearSignal.rough(wide, side, matrix.order(side));
        LineWhitener learned = new NeighbourSearch(clear, side, matrix).learn();
        Neighbours neighbours = learned.whitener();
        if (neighbours.isNone()) {
            return refused(side, Decision.of(part, false, "Neighbours share too little noise to predict it."));
        }
        SharedNoise shared = discounted(clear, Sides.of(each -> each == side ? learned : others.get(each)));
        // Linkage is never ancestry, and elsewhere only validation can tell.
        if (use == Use.AUTO && !matrix.isGenotypes()) {
            TruncatedSvd before = earlier.map(SharedNoise::svd).orElse(wide);
            NeighbourValidation found = NeighbourValidation.of(
                    independent, side, before, decomposer.measured(before).count(), shared);
            if (found.isSlope() && earlier.isEmpty()) {
                isSlope = true;
                decomposer = independent;
                return refused(
                        side,
                        Decision.of(
                                part,
                                false,
                                "What neighbours share is more signal: it helps to explain lines that are far away."));
            }
            if (!found.helps()) {
                return refused(
                        side,
                        Decision.of(
                                part,
                                false,
                                "Neighbours share noise, which the rank and the accuracies allow for. Taking it out explained no more of what was left out."));
            }
        }
        aboutNeighbours.put(
                side,
                Decision.of(
                        part,
                        true,
                        "Neighbours predict %.0f%% of the noise, which was taken out.",
                        100 * neighbours.predictedShare(length)));
        return Optional.of(shared);
    }

    private boolean isLocal(Side side, TruncatedSvd svd) {
        NeighbourSearch search = new NeighbourSearch(ClearSignal.beforeGap(svd), side, matrix);
        // Taking out the mean of some lines correlates them, by as much as it takes of each.
        double induced = side == Side.U
                ? (double) decomposer.zeros().width() / svd.operator().rows()
                : 0;
        return search.locality() - induced > Math.max(LEAST_LOCALITY, STANDARD_ERRORS * search.localityByChance());
    }

    private static Sides<LineWhitener> noNeighbours(TruncatedSvd svd) {
        return svd.gains().map(gains -> LineWhitener.none(gains.length));
    }

    private Optional<SharedNoise> refused(Side side, Decision decision) {
        aboutNeighbours.put(side, decision);
        return Optional.empty();
    }

    private SharedNoise discounted(TruncatedSvd weighted, Sides<LineWhitener> neighbours) {
        SharedNoise shared = new SharedNoise(decomposer, weighted, neighbours, parts.weights() != Use.NEVER);
        if (matrix.isGenotypes()) {
            shared.discount(parts.relatives() != Use.NEVER, parts.regions() != Use.NEVER);
        }
        // With nothing shared, the weights' own rounds go on.
        if (!shared.sharing().equals(Sharing.NONE)) {
            shared.widen();
        }
        return shared;
    }
}
