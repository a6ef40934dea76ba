package org.oamp.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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

    /** A pair, and how many standard errors its kinship lies above zero. */
    private record Close(Kin pair, double errors) {}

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
        double people = genomes.size(), error = error();
        IntFunction<List<Close>> withEarlier = a -> IntStream.range(0, a)
                .mapToObj(b -> close(b, a, error))
                .filter(Objects::nonNull)
                .toList();
        List<Close> close = Vectors.joined(Workers.idle().map(genomes.size(), withEarlier));
        IntFunction<List<Close>> beyondChance = found -> {
            // So far goes one unrelated pair for each hundred that are found (Benjamini and Hochberg 1995).
            double least = Math.sqrt(2 * Math.log(5 * people * people / (found + 1)));
            return close.stream().filter(own -> own.errors > least).toList();
        };
        return Vectors.each(beyondChance.apply(beyondChance.apply(0).size()), Close::pair);
    }

    /** Reads a part at a time, and gives up once the rest could hardly lift the kinship to the third degree. */
    private @Nullable Close close(int a, int b, double error) {
        Difference seen = new Difference(0, 0);
        for (int part = 1; part <= Genome.PARTS; part++) {
            seen = genomes.get(a).minus(genomes.get(b), part - 1, part, seen);
            double unread = (1 - (double) part / Genome.PARTS) / seen.variants();
            if (kinship(a, b, seen) + Chance.SURE * error * Math.sqrt(unread) < THIRD_DEGREE) {
                return null;
            }
        }
        double kinship = kinship(a, b, seen);
        return new Close(new Kin(a, b, kinship), kinship * Math.sqrt(seen.variants()) / error);
    }

    private double kinship(int a, int b, Difference seen) {
        return 0.5 - seen.meanSquare() / (4 * Math.min(noise[a], noise[b]));
    }

    private double kinship(int a, int b) {
        return kinship(a, b, genomes.get(a).minus(genomes.get(b), Genome.PARTS));
    }

    /** The chance error of a kinship from one variant. The halves of a genome differ by no more, also where all are related. */
    private double error() {
        int count = Math.min(SAMPLED_PEOPLE, genomes.size());
        List<Genome> some = Vectors.each(count, i -> genomes.get(i * genomes.size() / count));
        Kinship first = new Kinship(Vectors.each(some, own -> own.half(0)));
        Kinship second = new Kinship(Vectors.each(some, own -> own.half(1)));
        return Quantiles.deviation(first.sampled((a, b) -> {
            int variants = some.get(a).minus(some.get(b), Genome.PARTS).variants();
            return (first.kinship(a, b) - second.kinship(a, b)) / 2 * Math.sqrt(variants);
        }));
    }

    private double byNearest(int a) {
        DoubleStream others =
                IntStream.range(0, genomes.size()).filter(b -> b != a).mapToDouble(b -> distance(a, b));
        return Quantiles.lower(Math.min(0.5, LARGEST_FAMILY / genomes.size()), others.filter(Double::isFinite)) / 2;
    }

    private DoubleStream sampled(ToDoubleBiFunction<Integer, Integer> figure) {
        int people = genomes.size();
        int[] drawn =
                new SplittableRandom(0).ints(16 * SAMPLED_PEOPLE, 0, people).toArray();
        IntStream pairs = IntStream.range(0, drawn.length / 2).filter(p -> drawn[2 * p] != drawn[2 * p + 1]);
        return pairs.mapToDouble(p -> figure.applyAsDouble(drawn[2 * p], drawn[2 * p + 1]))
                .filter(Double::isFinite);
    }

    private double distance(int a, int b) {
        return genomes.get(a).minus(genomes.get(b), Genome.PARTS / 2).meanSquare();
    }
}
