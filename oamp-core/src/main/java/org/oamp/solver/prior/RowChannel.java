package org.oamp.solver.prior;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;

/**
 * How the rows of one side are seen. Row i of the matrix carries its signal times a known gain, in noise of its own level,
 * and some signals are also measured directly. With such measurements the shape of a row's noise depends on its gain, so
 * rows that are seen about equally well form a stratum, which shares one noise covariance.
 */
public final class RowChannel {
    /** Gains within a stratum differ by up to this much in their logarithms. */
    private static final double STRATUM_WIDTH = 0.15;

    private static final double LEAST_GAIN = 1e-4;

    private final double[] gains;
    private final double[] levels;
    private final Measurements side;
    private final List<Stratum> strata;

    private record Stratum(Subset rows, double meanSquareGain) {}

    public RowChannel(double[] gains, Measurements side) {
        this(gains, Vectors.ones(gains.length), side);
    }

    /** The channel of rows with no measurements. */
    public RowChannel(double[] gains, double[] levels) {
        this(gains, levels, Measurements.none(gains.length));
    }

    private RowChannel(double[] gains, double[] levels, Measurements side) {
        this.gains = Vectors.map(gains, gain -> Math.max(gain, LEAST_GAIN));
        this.levels = levels;
        this.side = side;
        IntStream measured = IntStream.range(0, side.width() > 0 ? gains.length : 0);
        Map<List<Double>, List<Integer>> members = measured.boxed()
                .collect(Collectors.groupingBy(this::stratumOf, LinkedHashMap::new, Collectors.toList()));
        strata = Vectors.each(List.copyOf(members.values()), own -> {
            Subset rows =
                    new Subset(gains.length, own.stream().mapToInt(row -> row).toArray());
            return new Stratum(rows, rows.gather(Block.of(this.gains)).meanSquare(0));
        });
    }

    private List<Double> stratumOf(int row) {
        List<Double> key = new ArrayList<>(List.of(Math.floor(Math.log(gains[row]) / STRATUM_WIDTH + 0.5)));
        for (int c = 0; c < side.width(); c++) {
            key.add(side.precision(row, c));
        }
        return key;
    }

    public double[] gains() {
        return gains;
    }

    public double[] levels() {
        return levels;
    }

    /** The same rows and measurements under other gains. */
    public RowChannel withGains(double[] others) {
        return new RowChannel(others, side);
    }

    public int rows() {
        return gains.length;
    }

    /** How many of the first components have side information. */
    public int measuredComponents() {
        return side.width();
    }

    /** Signals times their gains. */
    public Block asSeen(Block signals) {
        return signals.rowsScaled(gains);
    }

    /** The inverse of {@link #asSeen}. */
    public Block asSignals(Block seen) {
        return seen.rowsDivided(gains);
    }

    /** What rows that are gain times signal plus noise say of their signals, without any measurements. */
    public Sample alone(Sample seen) {
        double[] squares = Vectors.squares(gains);
        return new Sample(asSignals(seen.observations()), seen.noise(), Vectors.quotients(levels, squares), squares);
    }

    /**
     * All that is known of the signals, by stratum if there are any, from rows that are gain times signal plus noise.
     *
     * @param first the component that the first vector of {@code seen} belongs to
     */
    public List<Sample> samples(Sample seen, int first) {
        if (strata.isEmpty()) {
            return List.of(alone(seen));
        }
        SmallMatrix precision = seen.noise().inverse();
        Block fromMatrix = asSignals(seen.observations()).times(precision);
        int width = precision.rows();
        return Vectors.each(strata, stratum -> {
            Subset rows = stratum.rows;
            SmallMatrix direct = SmallMatrix.diagonal(width, c -> side.precision(rows.get(0), first + c));
            SmallMatrix noise = direct.plus(stratum.meanSquareGain, precision).inverse();
            Block measured = Block.of(rows.size(), width, (i, c) -> side.field(rows.get(i), first + c));
            Block field = measured.plus(stratum.meanSquareGain, rows.gather(fromMatrix));
            double[] ones = Vectors.ones(rows.size());
            return new Sample(field.times(noise), noise, ones, Vectors.scaled(stratum.meanSquareGain, ones));
        });
    }

    /** The part of one component's log-likelihood that {@link #samples} leave out: how well the two sources agree. */
    public double logAgreement(Sample seen, int component) {
        double sum = 0;
        for (int i = 0; i < gains.length && component < side.width(); i++) {
            if (side.precision(i, component) > 0) {
                double variance =
                        1 / side.precision(i, component) + seen.noise().get(0, 0) / (gains[i] * gains[i]);
                double apart =
                        seen.observations().get(i, 0) / gains[i] - side.values().get(i, component);
                sum -= (apart * apart / variance + Math.log(variance)) / 2;
            }
        }
        return sum;
    }

    /** Denoises the {@link #samples}, and puts their rows back in order. The covariance is that of signals times gains. */
    public Posteriors denoise(RowPrior prior, List<Sample> samples) {
        if (strata.isEmpty()) {
            return prior.posteriors(samples.get(0));
        }
        Block means = Block.zero(gains.length, prior.width());
        Block variances = Block.zero(gains.length, prior.width());
        SmallMatrix covariance = SmallMatrix.zero(prior.width(), prior.width());
        for (int s = 0; s < strata.size(); s++) {
            Subset rows = strata.get(s).rows;
            Posteriors part = prior.posteriors(samples.get(s));
            rows.scatterInto(means, part.means());
            rows.scatterInto(variances, part.variances());
            covariance = covariance.plus((double) rows.size() / gains.length, part.covariance());
        }
        return new Posteriors(means, variances, covariance);
    }
}
