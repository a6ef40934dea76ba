package org.oamp.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.oamp.theory.distribution.SignalPrior;
import org.oamp.theory.distribution.SpectralLaw;

/** The pole-free filters against the paper's formulas, which are written out here from its shrinkage functions. */
class OptimalStepTest {
    private static final double DELTA = 0.7;
    private static final double THETA = 0.8;

    private final Ensemble model = Ensembles.of("mu2", DELTA, THETA, "rademacher", "three-point");
    private final SpectralLaw law = model.law();
    private final StateEvolution evolution = new StateEvolution(model);
    private final OptimalStep step = evolution.step(evolution.spectralStart());
    private final double rho1 = step.before().gains().u();
    private final double rho2 = step.before().gains().v();

    private record Printed(double p, double crossP, double q, double crossQ) {}

    @Test
    void theFiltersAndOverlapsAreThoseThatThePaperPrints() {
        double phi2AtZero =
                DELTA / (1 - THETA * THETA * (1 - DELTA) * law.stieltjes(0).real());
        double qAtZero = DELTA / (rho2 * phi2AtZero + DELTA);
        double meanP = law.average(x -> printed(x).p);
        double meanQ = DELTA * law.average(x -> printed(x).q) + (1 - DELTA) * qAtZero;
        double w1 = 1 - (1 - meanP) / meanP / rho1;
        double w2 = 1 - (1 - meanQ) / meanQ / rho2;
        Response u = step.response(Side.U).scaled(Math.sqrt(w1), Math.sqrt(w1));
        Response v = step.response(Side.V).scaled(Math.sqrt(w2), Math.sqrt(w2));

        assertThat(step.after().overlap().u()).isCloseTo(w1, within(1e-9));
        assertThat(step.after().overlap().v()).isCloseTo(w2, within(1e-9));
        assertThat(v.ownWeight(0)).isCloseTo((1 + 1 / rho2) * (1 - qAtZero / meanQ), within(1e-8));
        assertSame(u.own(), x -> (1 + 1 / rho1) * (1 - printed(x).p / meanP));
        assertSame(u.cross(), x -> (1 + 1 / rho2) * printed(x).crossP / meanP);
        assertSame(v.own(), x -> (1 + 1 / rho2) * (1 - printed(x).q / meanQ));
        assertSame(v.cross(), x -> (1 + 1 / rho1) * printed(x).crossQ / meanQ);
    }

    @Test
    void theDenoiserIsThePosteriorMeanLessItsAverageSlope() {
        double w = step.before().overlap().v();
        double noise = (1 - w) / w;
        SignalPrior prior = model.priors().v();
        // By Tweedie's formula the slope of the posterior mean is its variance over the noise's.
        double slope = prior.mmse(noise) / noise;
        DoubleUnaryOperator expected = y -> (prior.posterior(y, noise).mean() - slope * y) / (1 - slope);
        for (double x : new double[] {-1.4, -0.2, 0.6, 2}) {
            assertThat(step.denoise(Side.V, x, Double.NaN))
                    .isCloseTo(expected.applyAsDouble(x / Math.sqrt(w)), within(1e-9));
        }
    }

    private static void assertSame(DoubleUnaryOperator actual, DoubleUnaryOperator expected) {
        for (double x : new double[] {1.2, 2.1, 3, 3.9, 6}) {
            assertThat(actual.applyAsDouble(x)).as("at %s", x).isCloseTo(expected.applyAsDouble(x), within(1e-8));
        }
    }

    private Printed printed(double x) {
        double h = law.stieltjes(x).real();
        double m = Math.PI * law.density(x);
        double t2 = THETA * THETA;
        double score = 1 - DELTA + 2 * DELTA * x * h;
        double norm =
                Math.pow(1 - DELTA * t2 * x * (h * h - m * m) - (1 - DELTA) * t2 * h, 2) + Math.pow(t2 * m * score, 2);
        double phi1 = (1 + DELTA * t2 * x * (h * h + m * m)) / norm;
        double phi3 = THETA * score / norm;
        double phi2 = DELTA * phi1 + THETA * (1 - DELTA) * phi3 / x;
        double below = (rho1 * phi1 + 1) * (rho2 * phi2 + DELTA) * x - rho1 * rho2 * phi3 * phi3;
        return new Printed(
                x * (rho2 * phi2 + DELTA) / below,
                Math.sqrt(DELTA) * rho2 * phi3 / below,
                DELTA * x * (rho1 * phi1 + 1) / below,
                Math.sqrt(DELTA) * rho1 * phi3 / below);
    }
}
