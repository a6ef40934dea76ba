package org.oamp.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    /** KING's lower bound for relatives of the third degree. */
    private static final double THIRD_DEGREE = 0.0442;

    /** Among inbred lines only its size tells a family from a population. Few lines are typed more often than this. */
    private static final double LARGEST_FAMILY = 8;

    /** The error comes from so many people and eight times as many pairs, to a few percent. A tenth too little lets in false pairs. */
    private static final int SAMPLED_PEOPLE = 256;

    private final List<Genome> genomes;

    /** For each person, half of the mean square difference from someone unrelated of the same ancestry. */
    private final double[] noise;

    private Kinship(List<Genome> genomes) {
        this.genomes = genomes;
        double[] outbred = Vectors.of(genomes, Genome::heterozygosity);
        double close = Quantiles.lower(0.25, sampled(this::distance));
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
        double error = error();
        IntFunction<List<Kin>> withEarlier = a -> IntStream.range(0, a)
                .filter(b -> isClose(a, b, Chance.SURE * error))
                .mapToObj(b -> new Kin(b, a, kinship(a, b, Genome.PARTS, 0)))
                .toList();
        List<List<Kin>> close = Workers.idle().map(people, withEarlier);
        IntFunction<List<Kin>> beyondChance = found -> {
            // So far goes one unrelated pair for each hundred that are found (Benjamini and Hochberg 1995).
            double margin = -error * Math.sqrt(2 * Math.log(5.0 * people * people / (found + 1)));
            Stream<Kin> all = close.stream().flatMap(List::stream);
            return all.filter(kin -> kinship(kin.first(), kin.second(), Genome.PARTS, margin) > 0)
                    .toList();
        };
        return beyondChance.apply(beyondChance.apply(0).size());
    }

    /** Two parts of the genome rule out nearly all pairs. */
    private boolean isClose(int a, int b, double doubt) {
        boolean isRuledOut = kinship(a, b, 2, doubt) < THIRD_DEGREE || kinship(a, b, 4, doubt) < THIRD_DEGREE;
        return !isRuledOut && kinship(a, b, Genome.PARTS, 0) > THIRD_DEGREE;
    }

    /** The margin is that of one variant, and shrinks with the root of their number. */
    private double kinship(int a, int b, int parts, double margin) {
        Difference seen = genomes.get(a).minus(genomes.get(b), parts);
        return 0.5 - seen.meanSquare() / (4 * Math.min(noise[a], noise[b])) + margin / Math.sqrt(seen.variants());
    }

    /** The chance error of a kinship from one variant. The halves of a genome differ by no more, also where all are related. */
    private double error() {
        int count = Math.min(SAMPLED_PEOPLE, genomes.size());
        List<Genome> some = Vectors.each(count, i -> genomes.get(i * genomes.size() / count));
        Kinship first = new Kinship(Vectors.each(some, own -> own.half(0)));
        Kinship second = new Kinship(Vectors.each(some, own -> own.half(1)));
        return Quantiles.deviation(first.sampled((a, b) -> {
            double apart = first.kinship(a, b, Genome.PARTS, 0) - second.kinship(a, b, Genome.PARTS, 0);
            return apart
                    / 2
                    * Math.sqrt(some.get(a).minus(some.get(b), Genome.PARTS).variants());
        }));
    }

    private double byNearest(int a) {
        DoubleStream others =
                IntStream.range(0, genomes.size()).filter(b -> b != a).mapToDouble(b -> distance(a, b));
        return Quantiles.lower(Math.min(0.5, LARGEST_FAMILY / genomes.size()), others.filter(Double::isFinite)) / 2;
    }

    private DoubleStream sampled(ToDoubleBiFunction<Integer, Integer> figure) {
        int[] drawn = new SplittableRandom(0)
                .ints(16 * SAMPLED_PEOPLE, 0, genomes.size())
                .toArray();
        IntStream pairs = IntStream.range(0, drawn.length / 2).filter(p -> drawn[2 * p] != drawn[2 * p + 1]);
        return pairs.mapToDouble(p -> figure.applyAsDouble(drawn[2 * p], drawn[2 * p + 1]))
                .filter(Double::isFinite);
    }

    private double distance(int a, int b) {
        return genomes.get(a).minus(genomes.get(b), Genome.PARTS / 2).meanSquare();
    }
}
