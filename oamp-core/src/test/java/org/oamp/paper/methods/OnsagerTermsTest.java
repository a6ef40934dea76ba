package org.oamp.paper.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Ensembles;
import org.oamp.theory.Outlier;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** The terms from the spectrum against RI-AMP as its authors state it, in rectangular free cumulants. */
class OnsagerTermsTest {
    private static final double DELTA = 0.5;
    private static final int ORDER = 16;

    /** Strong enough for the series of a spectral start to converge. */
    private static final double THETA = 5;

    private final Ensemble model = Ensembles.of("mu4", DELTA, THETA, "rademacher");
    private final double[] cumulants = cumulants();

    @Test
    void fromAGuessTheMemoryAndCovariancesAreTheSeries() {
        int steps = 4;
        SplittableRandom random = new SplittableRandom(1);
        SmallMatrix phi = SmallMatrix.of(steps, steps, (t, s) -> s < t ? random.nextDouble() - 0.3 : 0);
        SmallMatrix psi = SmallMatrix.of(steps, steps, (t, s) -> s <= t ? random.nextDouble() - 0.3 : 0);
        Sides<SmallMatrix> slopes = new Sides<>(phi, psi);
        Sides<SmallMatrix> memory =
                new Sides<>(series(psi, phi), series(phi, psi).times(DELTA));
        SmallMatrix.Entry sourceGram = (t, s) -> t == s ? 1 : 0.4;
        List<double[]> triangle = IntStream.rangeClosed(0, steps)
                .mapToObj(t -> Vectors.of(t + 1, s -> sourceGram.at(t, s)))
                .toList();

        OnsagerTerms terms = new OnsagerTerms(model, new NoiseGrid(model), Origin.guess(0.5));
        Sides<List<double[]>> rows = Sides.of(side -> new ArrayList<>());
        for (int t = 0; t < steps; t++) {
            for (Side from : Side.values()) {
                int count = from == Side.U ? t + 1 : t + 2;
                assertThat(terms.send(from, afterStart(slopes.get(from), t, count)))
                        .containsExactly(afterStart(memory.get(from.other()), t, count), within(1e-9));
                rows.get(from.other()).add(terms.covariances(from.other(), new Sides<>(triangle, triangle)));
            }
        }

        Sides<SmallMatrix> noise =
                rows.map(own -> SmallMatrix.of(steps, steps, (t, s) -> own.get(Math.max(t, s))[1 + Math.min(t, s)]));
        Sides<SmallMatrix> inputGrams = slopes.with(
                noise,
                (slope, covariance) -> SmallMatrix.of(steps, steps, sourceGram)
                        .plus(slope.times(covariance).times(slope.transpose())));
        SmallMatrix errorV = noise.v().plus(-DELTA, covariance(phi, psi, inputGrams.u(), inputGrams.v()));
        SmallMatrix errorU = noise.u().minus(covariance(psi, phi, inputGrams.v(), inputGrams.u()));
        assertThat(Math.sqrt(errorU.dot(errorU) + errorV.dot(errorV))).isLessThan(1e-8);
    }

    @Test
    void aSpectralStartIsAnEndlessPastOfLinearSteps() {
        int past = ORDER - 2;
        Outlier top = model.topOutlier().orElseThrow();
        // Linear steps undo the signal's coefficient, so that each input holds the signal once.
        double undoU = Math.sqrt(DELTA) / THETA;
        double undoV = 1 / (Math.sqrt(DELTA) * THETA);
        SmallMatrix phi = SmallMatrix.of(
                past + 1, past + 1, (t, s) -> s != t - 1 ? 0 : undoU * (t < past ? 1 : 0.7 * top.cosine(Side.U)));
        SmallMatrix psi = SmallMatrix.of(past + 1, past + 1, (t, s) -> {
            if (t < past) {
                return s == t ? undoV : 0;
            }
            return s == t ? 0.2 : s == t - 1 ? undoV * 0.4 * top.cosine(Side.V) : 0;
        });
        SmallMatrix b = series(phi, psi).times(DELTA);
        SmallMatrix a = series(psi, phi);

        OnsagerTerms terms = new OnsagerTerms(model, new NoiseGrid(model), Origin.of(List.of(top)));
        assertThat(terms.send(Side.U, new double[] {0.7}))
                .containsExactly(new double[] {sumOverPast(b, past)}, within(1e-7));
        assertThat(terms.send(Side.V, new double[] {0.4, 0.2}))
                .containsExactly(new double[] {sumOverPast(a, past), a.get(past, past)}, within(1e-7));
    }

    private static double sumOverPast(SmallMatrix memory, int past) {
        return IntStream.range(0, past).mapToDouble(s -> memory.get(past, s)).sum();
    }

    /** A row, with a zero in front for the start. */
    private static double[] afterStart(SmallMatrix matrix, int row, int count) {
        return Vectors.of(count, s -> s == 0 ? 0 : matrix.get(row, s - 1));
    }

    private SmallMatrix series(SmallMatrix first, SmallMatrix second) {
        SmallMatrix sum = first.times(0);
        SmallMatrix term = first;
        for (int j = 1; j <= ORDER; j++) {
            sum = sum.plus(cumulants[j], term);
            term = term.times(second).times(first);
        }
        return sum;
    }

    private SmallMatrix covariance(SmallMatrix phi, SmallMatrix psi, SmallMatrix gram, SmallMatrix otherGram) {
        SmallMatrix p = phi.times(psi);
        SmallMatrix fed = phi.times(otherGram).times(phi.transpose());
        SmallMatrix sum = gram.times(cumulants[1]);
        SmallMatrix term = gram;
        SmallMatrix power = SmallMatrix.identity(p.rows());
        for (int j = 2; j <= ORDER; j++) {
            SmallMatrix nextPower = power.times(p.transpose());
            term = p.times(term).plus(gram.times(nextPower)).plus(fed.times(power));
            power = nextPower;
            sum = sum.plus(cumulants[j], term);
        }
        return sum;
    }

    /** Solves m(z) = k(z (delta m(z) + 1) (m(z) + 1)) term by term. */
    private double[] cumulants() {
        double[] moments = Vectors.of(ORDER + 1, n -> n == 0 ? 0 : model.law().moment(n));
        double[] one = Vectors.of(ORDER + 1, n -> n == 0 ? 1 : 0);
        double[] z = Vectors.of(ORDER + 1, n -> n == 1 ? 1 : 0);
        double[] argument = multiply(z, multiply(Vectors.plus(one, DELTA, moments), Vectors.plus(one, 1, moments)));
        double[] result = new double[ORDER + 1];
        double[] rest = moments;
        double[] power = argument;
        for (int n = 1; n <= ORDER; n++) {
            result[n] = rest[n];
            rest = Vectors.plus(rest, -result[n], power);
            power = multiply(power, argument);
        }
        return result;
    }

    private static double[] multiply(double[] x, double[] y) {
        return Vectors.of(
                x.length,
                n -> IntStream.rangeClosed(0, n)
                        .mapToDouble(i -> x[i] * y[n - i])
                        .sum());
    }
}
