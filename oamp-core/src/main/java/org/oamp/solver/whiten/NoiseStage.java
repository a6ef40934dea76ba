package org.oamp.solver.whiten;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;


import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.oamp.common.Progress;
import org.oamp.common.Use;
import org.oamp.data.Reweighable;

/** Learns the noise model of a matrix, part by part, and keeps the parts that help. */
public final class NoiseStage {
    /** Summed squared correlations below this move the edge of the bulk by about a percent, which the rank test allows. */
    private static final double LEAST_LOCALITY = 0.01;

    private static final double STANDARD_ERRORS = 4;

    /** Eigenvalues of noise, however correlated, are seldom this far apart. To take one for signal does little harm. */
    private static final double CLEAR_GAP = 1.2;

    

private Decomposer decomposer;
    private final Reweighable matrix;
    private final NoiseParts parts;
    private final Progress progress;
    private final Map<Side, Decision> aboutNeighbours = new HashMap<>();

    private NoiseStage(Decomposer decomposer, NoiseParts parts, Progress progress) {
        this.decomposer = decomposer;
        this.parts = parts;
        this.progress = progress;
        matrix = decomposer.matrix();
    }

    /** Starts from plain PCA's triplets. */
    public static Whitened of(Decomposer decomposer, TruncatedSvd plain, NoiseParts parts, Progress progress) {
        if (plain.isNoiseless() || plain.whole().room() < 2) {
            TruncatedSvd svd = decomposer.widened(plain);
            return new Whitened(svd, svd, Sharing.NONE, true, List.of(Decision.of("weights", false, "There is no noise to measure.")));
        }
        return new NoiseStage(decomposer, parts, progress).run(plain);
    }

    private Whitened run(TruncatedSvd plain) {
        Whitening whitening = new Whitening(decomposer, plain, parts);
        TruncatedSvd weighted = whitening.run(progress);
        Optional<SharedNoise> shared = withoutNeighbours(weighted);
        if (shared.isEmpty() && matrix.isGenotypes()) {
            shared = Optional.of(discounted(decomposer, weighted, Sharing.NONE.neighbours()))
                    .filter(found -> !found.svd().equals(weighted));
            shared.ifPresent(SharedNoise::widen);
        }
        TruncatedSvd svd = shared.isPresent() ? shared.get().svd() : decomposer.measured(whitening.finish(progress));
        List<Decision> decisions = new ArrayList<>(List.of(whitening.decision(svd)));
        Stream.of(matrix.samples().other(), matrix.samples()).map(aboutNeighbours::get).filter(Objects::nonNull).forEach(decisions::add);
        Sharing sharing = shared.map(SharedNoise::sharing).orElse(Sharing.NONE);
List<Reweighable.Kin> relatives = sharing.relatives();
List<Regions.Stretch> regions = sharing.regions();
        if (matrix.isGenotypes()) {
            decisions.add(parts.relatives() == Use.NEVER
                    ? Decision.asked("relatives", false)
                    : relatives.isEmpty()
                            ? Decision.of("relatives", false, "No close relatives were found.")
                            : Decision.of("relatives", true, "Related pairs: %,d. Each family counts for what it is worth.", relatives.size()));
            decisions.add(parts.regions() == Use.NEVER
                    ? Decision.asked("regions", false)
                    : Decision.of("regions", !regions.isEmpty(), regions.isEmpty() ? "No component rests on one region." : "Some regions would have made components, and count for less."));
        }
        return new Whitened(
                svd.operator().equals(plain.operator()) ? svd : plain,
                svd,
                sharing, whitening.isSettled(), decisions);
    }

    /** The signal is taken out first, as far as it is clear, or it would pass for noise that is shared. */
    private Optional<SharedNoise> withoutNeighbours(TruncatedSvd weighted) {
        double[] values = weighted.triplets().values();
        TruncatedSvd clear = weighted.counting(IntStream.rangeClosed(1, Math.min(weighted.count(), values.length - 1))
                .filter(count -> Math.pow(values[count - 1] / values[count], 2) > CLEAR_GAP)
                .max()
                .orElse(0));
        Optional<SharedNoise> found = Optional.empty();
        for (Side side : List.of(matrix.samples().other(), matrix.samples())) {
            Optional<SharedNoise> more = along(side, found.map(SharedNoise::svd).orElse(weighted), found.map(SharedNoise::sharing).orElse(Sharing.NONE).neighbours(), clear);
found = more.isPresent() ? more : found;
        }
        return found;
    }

    private Optional<SharedNoise> along(Side side, TruncatedSvd weighted, Sides<Neighbours> earlier, TruncatedSvd clear) {
        boolean rows = side == matrix.samples();
        String part = rows ? "neighbouring-rows" : "neighbouring-columns";
        Use use = rows ? parts.neighbouringRows() : parts.neighbouringColumns();
        int length = weighted.gains().get(side).length;
        if (use == Use.NEVER) {
            return refused(side, Decision.asked(part, false));
        }
        if (use == Use.AUTO && (!LeftOut.isPossible(length) || weighted.isNoiseless() || (rows && matrix.isGenotypes()))) {
            return Optional.empty();
        }
        NeighbourSearch search = new NeighbourSearch(
                ResidualLines.sampled(clear.view(), clear.signal(), side, NeighbourSearch.ENTRIES), matrix.sequences(side), weighted.operator().workers());
        if (use == Use.AUTO && !(search.locality() > Math.max(LEAST_LOCALITY, STANDARD_ERRORS * search.localityByChance()))) {
            return refused(side, Decision.of(part, false, "Neighbours share no more noise than distant ones."));
        }
        decomposer = decomposer.correlatedAlong(side, false);
progress.report("Whitening the noise of neighbours");
        Neighbours neighbours = search.learn();
        if (neighbours.isNone()) {
            return refused(side, Decision.of(part, false, "Neighbours share too little noise to predict it."));
        }
        SharedNoise shared = discounted(decomposer.correlatedAlong(side, true), clear, Sides.of(each -> each == side ? neighbours : earlier.get(each)));
        shared.widen();
        // Linkage is never ancestry, and elsewhere only validation can tell.
if (use == Use.AUTO && !matrix.isGenotypes() && !NeighbourValidation.helps(decomposer, side, weighted, shared.svd())) {
            return refused(side, Decision.of(part, false, "What neighbours share is more signal: without it, the components explain less of what is left out."));
        }
        decomposer = decomposer.correlatedAlong(side, true);
aboutNeighbours.put(side, Decision.of(part, true, "Neighbours predict %.0f%% of the noise, which was taken out.", 100 * neighbours.predictedShare(length)));
        return Optional.of(shared);
    }

    private Optional<SharedNoise> refused(Side side, Decision decision) {
        aboutNeighbours.put(side, decision);
        return Optional.empty();
    }

    private SharedNoise discounted(Decomposer own, TruncatedSvd weighted, Sides<Neighbours> neighbours) { SharedNoise shared = new SharedNoise(own, weighted, neighbours, parts.weights() != Use.NEVER);
        if (matrix.isGenotypes()) {
            shared.discount(parts.relatives() != Use.NEVER, parts.regions() != Use.NEVER);
        }
        return shared;
    }
}
