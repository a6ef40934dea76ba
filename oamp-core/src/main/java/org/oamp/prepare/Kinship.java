package org.oamp.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.oamp.data.Entries;
import org.oamp.data.Reweighable.Kin;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.prepare.Genome.Difference;
import org.oamp.theory.Chance;

/**
 * Finds the pairs whose genotypes lie closer than their own noise would put them. Ancestry only adds to a distance, so no
 * population passes for a family. With heterozygosity for the noise, this is KING's robust estimate (Manichaikul et al. 2010).
 */
final class Kinship {
    /** The bits of a word that lie in the first half of the genome. */
    private static final long FIRST_HALF = 0xffffffffL;

    /** KING's lower bound for relatives of the third degree. */
    private static final double THIRD_DEGREE = 0.0442;

    /** Among inbred lines only its size tells a family from a population. Few lines are typed more often than this. */
    private static final double LARGEST_FAMILY = 8;

    private final List<Genome> genomes;

    /** For each person, half of the mean square difference from someone unrelated of the same ancestry. */
    private final double[] noise;

    private Kinship(List<Genome> genomes) {
        this.genomes = genomes;
        double[] outbred = Vectors.of(genomes, Genome::heterozygosity);
        double close = Quantiles.lower(0.25, sampled(a -> distance(a, a / 2)));
        // Twice the noise that heterozygotes explain is an inbreeding coefficient of a third.
        noise = close / 2 > 2 * Quantiles.median(Arrays.stream(outbred).filter(Double::isFinite))
                ? Vectors.of(outbred.length, this::byNearest)
                : outbred;
    }

    /** The related pairs among some rows. The order is that of the variants along the genome. */
    static List<Kin> among(Entries entries, int[] order, Subset people) {
        List<Kin> pairs = new Kinship(Genome.of(entries, order, people)).pairs();
        return Vectors.each(pairs, own -> new Kin(people.get(own.first()), people.get(own.second()), own.kinship()));
    }

    private List<Kin> pairs() {
        int people = genomes.size();
        // The halves of a genome differ by chance alone, also in a colony where everyone is related.
        double error = Quantiles.deviation(sampled(this::betweenHalves));
        // By Bonferroni's bound, about one cohort in a hundred has an unrelated pair that goes so far.
        double beyondChance = error * Math.sqrt(2 * Math.log(5.0 * people * people));
        IntFunction<List<Kin>> withEarlier = a -> {
            List<Kin> found = new ArrayList<>();
            for (int b = 0; b < a; b++) {
                Difference seen = untilRuledOut(a, b, Chance.SURE * error);
                if (kinship(a, b, seen, 0) > THIRD_DEGREE && kinship(a, b, seen, -beyondChance) > 0) {
                    found.add(new Kin(b, a, kinship(a, b, seen, 0)));
                }
            }
            return found;
        };
        return Workers.idle().map(people, withEarlier).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Two parts of the genome rule out nearly all pairs. */
    private Difference untilRuledOut(int a, int b, double doubt) {
        Difference seen = genomes.get(a).minus(genomes.get(b), 2, -1);
        for (int parts = 4; parts <= Genome.PARTS && !(kinship(a, b, seen, doubt) < THIRD_DEGREE); parts *= 2) {
            seen = genomes.get(a).minus(genomes.get(b), parts, -1);
        }
        return seen;
    }

    /** The margin is that of one variant, and shrinks with the root of their number. */
    private double kinship(int a, int b, Difference difference, double margin) {
        return 0.5
                - difference.meanSquare() / (4 * Math.min(noise[a], noise[b]))
                + margin / Math.sqrt(difference.variants());
    }

    /** Half of the difference between one pair's kinships in the halves of the genome, times the root of its variants. */
    private double betweenHalves(int a) {
        Genome own = genomes.get(a), other = genomes.get(a / 2);
        Difference first = own.minus(other, Genome.PARTS, FIRST_HALF),
                second = own.minus(other, Genome.PARTS, ~FIRST_HALF);
        return (kinship(a, a / 2, first, 0) - kinship(a, a / 2, second, 0)) * Math.sqrt(first.variants() / 2.0);
    }

    private double byNearest(int a) {
        DoubleStream others =
                IntStream.range(0, genomes.size()).filter(b -> b != a).mapToDouble(b -> distance(a, b));
        return Quantiles.lower(Math.min(0.5, LARGEST_FAMILY / genomes.size()), others.filter(Double::isFinite)) / 2;
    }

    /** A figure of one pair for each person, who is paired with the one halfway to the first. */
    private DoubleStream sampled(IntToDoubleFunction figure) {
        return IntStream.range(1, genomes.size()).mapToDouble(figure).filter(Double::isFinite);
    }

    private double distance(int a, int b) {
        return genomes.get(a).minus(genomes.get(b), Genome.PARTS / 2, -1).meanSquare();
    }
}
