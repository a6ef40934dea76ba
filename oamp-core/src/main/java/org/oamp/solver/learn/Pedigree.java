package org.oamp.solver.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.oamp.common.Use;
import org.oamp.data.Reweighable;
import org.oamp.data.Reweighable.Kin;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.noise.Decision;
import org.oamp.solver.noise.ResidualLines;
import org.oamp.solver.noise.Sharing;
import org.oamp.solver.rank.TruncatedSvd;

/** Gathers the pairs that lie close, and keeps those whose residuals after ancestry are alike too. */
final class Pedigree {
    /** Comparing all pairs of so many people takes about as long as a pass over a cohort of that size. */
    private static final int MOST_COMPARED = 1_500;

    /** A correlation is then known to 0.016, and that of the third degree is 0.125. */
    private static final int ENTRIES = 4 * NeighbourSearch.ENTRIES;

    private final Reweighable matrix;
    private final NoiseParts parts;

    private final Set<List<Integer>> seen = new HashSet<>();
    private final List<Kin> pairs = new ArrayList<>();
    private int[] compared = {};

    Pedigree(Reweighable matrix, NoiseParts parts) {
        this.matrix = matrix;
        this.parts = parts;
    }

    /** The related pairs, as far as this fit shows them. */
    List<Kin> revised(TruncatedSvd svd) {
        // Only once a pair is discounted are the components free of it.
        pairs.removeAll(explainedByAncestry(svd, svd.model().sharing().relatives()));
        int[] people = matrix.isGenotypes() && parts.relatives() != Use.NEVER ? suspects(svd) : compared;
        if (!Arrays.equals(people, compared)) {
            matrix.relatives(new Subset(svd.gains().get(matrix.samples()).length, people)).stream()
                    .filter(pair -> seen.add(List.of(pair.first(), pair.second())))
                    .forEach(pairs::add);
            compared = people;
        }
        return List.copyOf(pairs);
    }

    /** Hybrids lie close for their heterozygosity, and share nothing but their place between the species (as in Conomos et al. 2016). */
    private Set<Kin> explainedByAncestry(TruncatedSvd svd, List<Kin> close) {
        if (close.isEmpty()) {
            return Set.of();
        }
        ResidualLines all = svd.residuals(StrongSignal.first(svd, svd.count()), matrix.samples(), ENTRIES);
        double[] observed =
                Vectors.scaled(1 - matrix.missingShare(), matrix.shares().get(matrix.samples()));
        IntStream both = close.stream().flatMapToInt(pair -> IntStream.of(pair.first(), pair.second()));
        Subset people = Subset.of(observed.length, both);
        Block residuals = all.read(people.members()).normalized();
        IntFunction<double[]> of = person -> residuals.vector(people.indexOf(person));
        // Relatives' residuals correlate by twice their kinship, so these have less than a quarter of it left.
        return close.stream()
                .filter(pair -> Block.dot(of.apply(pair.first()), of.apply(pair.second()))
                        < pair.kinship() / 2 * Math.sqrt(observed[pair.first()] * observed[pair.second()]))
                .collect(Collectors.toSet());
    }

    /** A family matters only if some component rests on it, so a large cohort compares only the people on whom they do. */
    private int[] suspects(TruncatedSvd svd) {
        double[] leverages = svd.triplets().vectors().get(matrix.samples()).rowSquares();
        double least =
                Quantiles.lower(Math.max(0, 1 - (double) MOST_COMPARED / leverages.length), Arrays.stream(leverages));
        return Vectors.where(leverages.length, sample -> leverages[sample] >= least);
    }

    List<Decision> decisions(Sharing sharing) {
        int count = sharing.relatives().size();
        boolean hasRegions = !sharing.regions().isEmpty();
        String reach = matrix.order(matrix.samples()).length <= MOST_COMPARED
                ? ""
                : " Only the people on whom the components rest most were compared, so others may be related too.";
        String families = count == 0
                ? "No close relatives were found."
                : "Related pairs: %,d. Each family counts for what it is worth.";
        String regions = hasRegions
                ? "Some regions would have made components, and count for less."
                : "No component rests on one region.";
        Decision onFamilies = Decision.of("relatives", count > 0, families + reach, count);
        Decision onRegions = new Decision("regions", hasRegions, regions);
        return List.of(onFamilies.unless(parts.relatives()), onRegions.unless(parts.regions()));
    }
}
