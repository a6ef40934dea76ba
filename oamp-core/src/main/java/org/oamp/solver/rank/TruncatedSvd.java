package org.oamp.solver.rank;

import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.oamp.common.Engine;
import org.oamp.data.Operator;
import org.oamp.data.Reweighable;
import org.oamp.data.Reweighable.LowRank;
import org.oamp.data.Reweighable.Treatment;
import org.oamp.data.Reweighable.View;
import org.oamp.numerics.linalg.Block;
import org.oamp.solver.spectrum.NullSpace;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * The top of a matrix's spectrum under one treatment.
 *
 * @param whole the matrix before any triplet is taken out
 * @param count how many triplets stand out from the noise
 * @param noise what those leave
 * @param inflations for each side and triplet, the noise in its vector over what independent entries would put there
 */
public record TruncatedSvd(
        Treatment treatment,
        View view,
        Triplets.Search search,
        Residual whole,
        int count,
        Residual noise,
        Sides<double[]> inflations) {
    /** Squares hold 16 digits, so a residual with less than this share of the energy is rounding. */
    private static final double ROUNDING = 1e-13;

    /** The aspect ratio up to which twelve steps of Lanczos part zero from the bulk. */
    private static final double NARROW = 0.4;

    static TruncatedSvd of(Treatment treatment, View view, Triplets.Search search, Sides<Block> design) {
        Residual whole = Residual.of(view.energies(), design);

        // Means that were taken out beforehand leave exact zeros. A design seldom takes more than half of a side,
        // so more zeros than that are a matrix with no noise.
        if (2 * search.span().width() >= whole.freedom().u()) {
            whole = whole.spanning(search.span());
        }
        Triplets triplets = search.triplets();
        Residual last = whole.without(triplets, 0, triplets.count());
        Sides<double[]> none = Sides.of(
                side -> DoubleStream.generate(() -> 1).limit(triplets.count()).toArray());
        return last.room() > 0 && last.variance() < ROUNDING * whole.variance()
                ? new TruncatedSvd(treatment, view, search, whole, triplets.count(), last, none)
                : new TruncatedSvd(treatment, view, search, whole, 0, whole, none).tested(Residual::isExceededBy);
    }

    /**
     * Directions of the shorter side, before its weights, in which the matrix is zero though no design or whole decomposition
     * has said so. Only weak components can be due to those, and only a bulk that keeps clear of zero lets them be seen.
     */
    public Block hiddenZeros(long seed) {
        double shorter = noise.freedom().u();
        double longer = noise.freedom().v();
        int length = operator().rows();
        if (search.engine() == Engine.DENSE
                || count == 0
                || isNoiseless()
                || shorter > NARROW * longer
                || Math.pow(triplets().values()[count - 1], 2) > 2 * noise.whiteEdge()) {
            return Block.zero(length, 0);
        }
        double lowest = noise.variance() * Math.pow(Math.sqrt(longer) - Math.sqrt(shorter), 2);
        Block zeros = NullSpace.of(operator(), length - whole.freedom().u(), lowest / 2, seed);
        return zeros.slice(0, 2 * zeros.width() > length ? 0 : zeros.width()).rowsScaled(gains().u());
    }

    /** The same triplets, counted as if every row and column had the same noise. */
    public TruncatedSvd underEvenNoise() {
        return isNoiseless() ? this : tested((rest, value) -> value * value > rest.whiteEdge() * rest.margin());
    }

    /** Other triplets of the same matrix, of which so many count. */
    public TruncatedSvd withTriplets(Triplets others, int counted) {
        return new TruncatedSvd(
                treatment,
                view,
                new Triplets.Search(others, search.spectrum(), search.engine(), search.span()),
                whole,
                counted,
                whole.without(others, 0, counted),
                inflations);
    }

    /** The rank test: each triplet against the noise that would be left without those before it, until one fails. */
    private TruncatedSvd tested(BiPredicate<Residual, Double> exceeds) {
        Residual rest = whole;
        int passed = 0;
        while (passed < triplets().count()
                && rest.room() > 1
                && exceeds.test(rest, triplets().values()[passed])) {
            rest = rest.without(triplets(), passed, ++passed);
        }
        return new TruncatedSvd(treatment, view, search, whole, passed, rest, inflations);
    }

    TruncatedSvd withSpectrum(Spectrum spectrum) {
        return new TruncatedSvd(
                treatment,
                view,
                new Triplets.Search(triplets(), spectrum, search.engine(), search.span()),
                whole,
                count,
                noise,
                inflations);
    }

    TruncatedSvd inflated(Sides<double[]> factors) {
        return new TruncatedSvd(treatment, view, search, whole, count, noise, factors);
    }

    /** What a singular value says of the signal of a counted triplet, in this noise. */
    public Strength strength(int triplet, double value, Residual rest) {
        return Strength.of(value, rest, inflations.map(own -> own[triplet]), 1);
    }

    public Triplets triplets() {
        return search.triplets();
    }

    public Operator operator() {
        return view.operator();
    }

    public Sides<double[]> gains() {
        return treatment.gains();
    }

    /** Each line's squared range over its variance. Lines whose tails were cut have no entries that stand out. */
    public double[] peakedness(Reweighable matrix, Side side) {
        return treatment.clipping().cuts()
                ? new double[gains().get(side).length]
                : matrix.peakedness().get(side);
    }

    public boolean isNoiseless() {
        return noise.variance() < ROUNDING * whole.variance();
    }

    public Residual beyond(int components) {
        return components < count
                ? whole.without(triplets(), 0, components)
                : noise.without(triplets(), count, components);
    }

    /**
     * Schwarz's criterion for the counted components in Gaussian noise that these weights make even (Tipping and Bishop
     * 1999, equation 22), as a log-likelihood. Weights have been shrunk already, so each that differs from the plain ones has only Akaike's price.
     */
    public double evidence(Sides<double[]> plain) {
        double shorter = whole.freedom().u();
        double longer = whole.freedom().v();
        double logVolume = IntStream.range(0, count)
                        .mapToDouble(c -> Math.log(Math.pow(triplets().values()[c], 2) / longer))
                        .sum()
                + (shorter - count)
                        * Math.log(noise.variance() * noise.freedom().v() / longer);
        double evidence = -(longer * logVolume + count * (shorter - (count - 1) / 2.0) * Math.log(longer)) / 2;
        for (Side side : Side.values()) {
            double crossing = whole.freedom().get(side.other());
            double[] own = gains().get(side);
            double meanLog = Arrays.stream(own)
                    .filter(gain -> gain > 0)
                    .map(Math::log)
                    .average()
                    .orElse(0);
            double weights = Gains.distance(own, plain.get(side)) < Gains.SETTLED ? 0 : own.length;
            evidence += crossing * whole.freedom().get(side) * meanLog - weights;
        }
        return evidence;
    }

    /** Only the triplets above a strength counted. */
    public TruncatedSvd above(double least) {
        return counting((int) Arrays.stream(triplets().values(), 0, count)
                .filter(value -> Strength.of(value, noise).theta() > least)
                .count());
    }

    /** So many triplets counted, if there are as many. */
    public TruncatedSvd counting(int wanted) {
        int possible = Math.min(wanted, triplets().count());
        return possible == count
                ? this
                : new TruncatedSvd(treatment, view, search, whole, possible, beyond(possible), inflations);
    }

    /** The counted triplets, as two factors. */
    public Sides<Block> signal() {
        Sides<Block> vectors = triplets().first(count).vectors();
        return new Sides<>(vectors.u().scaled(c -> triplets().values()[c]), vectors.v());
    }

    /** The same triplets, in noise of other energies. */
    public TruncatedSvd withNoise(Sides<double[]> energies) {
        return new TruncatedSvd(
                treatment,
                view,
                search,
                whole,
                count,
                new Residual(energies, noise.leverages(), noise.freedom()),
                inflations);
    }

    /** The best estimate of the unweighted matrix that only shrinks the counted triplets. */
    public LowRank fit() {
        Sides<Block> vectors = triplets().first(count).vectors().with(gains(), Block::rowsDivided);
        return new LowRank(
                new Sides<>(
                        vectors.u()
                                .scaled(c -> Strength.of(triplets().values()[c], noise)
                                        .shrunk()),
                        vectors.v()),
                view.offsets());
    }
}
