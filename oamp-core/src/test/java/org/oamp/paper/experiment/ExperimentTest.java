package org.oamp.paper.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.oamp.paper.experiment.Method.AMP;
import static org.oamp.paper.experiment.Method.AMP_M;
import static org.oamp.paper.experiment.Method.AMP_S;
import static org.oamp.paper.experiment.Method.OAMP;
import static org.oamp.paper.experiment.Method.OAMP_PRINTED;
import static org.oamp.paper.experiment.Method.ORACLE;
import static org.oamp.paper.experiment.Method.PCA;
import static org.oamp.paper.experiment.Method.SPECTRAL_MLE;
import static org.oamp.paper.experiment.Method.SPECTRAL_NGMC;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Ensembles;
import org.oamp.theory.Hint;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** Each method in simulation against its own theory, at every iteration. */
class ExperimentTest {
    private static final Optional<Double> SPECTRAL = Optional.empty();

    /** The bias at these sizes, and the sampling error of RI-AMP's state evolution. */
    private static final double BIAS = 0.005;

    private static final int THREADS = 2;

    @Test
    void combinedOutliersReachTheOracleBound() {
        Map<Method, Curve> curves = followTheory(
                Ensembles.of("mu3", 0.8, 1.5, "rademacher", "gaussian"),
                SPECTRAL,
                PCA,
                ORACLE,
                SPECTRAL_MLE,
                SPECTRAL_NGMC);
        assertThat(last(curves, SPECTRAL_MLE)).isCloseTo(last(curves, ORACLE), within(0.002));
        assertThat(last(curves, SPECTRAL_NGMC)).isCloseTo(last(curves, ORACLE), within(0.002));
        assertThat(last(curves, ORACLE)).isGreaterThan(last(curves, PCA) + 0.25);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2})
    void fromASpectralStartOampBeatsBothRivals(double delta) {
        Map<Method, Curve> curves =
                followTheory(Ensembles.of("mu4", delta, 1.4, "rademacher"), SPECTRAL, OAMP, OAMP_PRINTED, AMP_S, AMP_M);
        assertThat(last(curves, AMP_M)).isBetween(last(curves, AMP_S) + 0.03, last(curves, OAMP) - 0.03);
    }

    @Test
    void fromAGuessTheMethodsFollowTheirTheory() {
        followTheory(Ensembles.of("mu2", 0.7, 1.6, "three-point", "rademacher"), Optional.of(0.6), OAMP, AMP_S, AMP_M);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onGaussianNoiseRiAmpIsAmpAndOampEndsWhereItDoes(boolean fromGuess) {
        Ensemble model = Ensembles.of("mp", 0.6, 1.7, "rademacher", "three-point");
        Map<Method, Curve> curves = followTheory(model, fromGuess ? Optional.of(0.5) : SPECTRAL, AMP, AMP_S, OAMP);
        Curve amp = curves.get(AMP);
        Curve riAmp = curves.get(AMP_S);
        for (int t = 0; t < amp.measured().size(); t++) {
            assertThat(riAmp.measured().get(t).v().mean())
                    .isCloseTo(amp.measured().get(t).v().mean(), within(1e-4));
            assertThat(riAmp.predicted().get(t).v())
                    .isCloseTo(amp.predicted().get(t).v(), within(BIAS));
        }
        Experiment settled = new Experiment(model, 10, 1, 30, SPECTRAL, 0);
        assertThat(settled.predict(OAMP).predicted().get(29).u())
                .isCloseTo(settled.predict(AMP).predicted().get(29).u(), within(1e-6));
    }

    @Test
    void ampHasNoPredictionUnderOtherNoise() {
        assertThat(experiment(Ensembles.of("mu2", 0.7, 1, "rademacher"), SPECTRAL)
                        .predict(AMP)
                        .predicted())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"rademacher|0.5|0", "three-point|0|0.3", "discrete:values=0/1,weights=0.6/0.4|0|0"})
    void sideInformationOrAMeanRecoversASignalThatHasNoOutlier(String prior, double cosineOfU, double knownOfV) {
        Ensemble model = Ensembles.of("mu2", 0.7, 0.28, prior)
                .withHints(new Sides<>(new Hint.Guess(cosineOfU), new Hint.Known(knownOfV)));
        assertThat(model.outliers()).isEmpty();
        Curve curve = followTheory(model, SPECTRAL, OAMP, AMP_M).get(OAMP);
        assertThat(end(curve).u().mean())
                .isGreaterThan(curve.measured().get(0).u().mean() + 0.05);
    }

    @Test
    void twoGaussianPriorsKeepToOneOutlierUnlessSideInformationSignsTheRest() {
        Ensemble model = Ensembles.of("mu2", 0.7, 1, "gaussian");
        Map<Method, Curve> blind = followTheory(model, SPECTRAL, PCA, SPECTRAL_MLE, OAMP);
        assertThat(last(blind, OAMP)).isCloseTo(last(blind, PCA), within(1e-9));
        Ensemble hinted = model.withHints(new Sides<>(new Hint.Guess(0.3), Hint.none()));
        assertThat(last(followTheory(hinted, SPECTRAL, SPECTRAL_MLE, OAMP), OAMP))
                .isGreaterThan(last(blind, PCA) + 0.2);
    }

    @Test
    void theFiniteSizeFormHoldsWhereThePrintedOneDrifts() {
        Map<Method, Curve> curves = new Experiment(
                        Ensembles.of("mu2", 0.7, 0.6, "rademacher"), 1_000, 20, 20, SPECTRAL, 1)
                .run(List.of(OAMP, OAMP_PRINTED), THREADS);
        assertThat(last(curves, OAMP))
                .isCloseTo(curves.get(OAMP).predicted().get(19).u(), within(0.04));
        assertThat(last(curves, OAMP_PRINTED)).isLessThan(last(curves, OAMP) - 0.1);
    }

    @Test
    void aPrintedRunThatBlowsUpScoresZeroFromThenOn() {
        Curve curve = new Experiment(Ensembles.of("mu2", 0.7, 0.6, "student-t:df=5"), 200, 1, 6, SPECTRAL, 4)
                .run(List.of(OAMP_PRINTED), THREADS)
                .get(OAMP_PRINTED);
        assertThat(curve.measured()).hasSize(6);
        assertThat(curve.measured().get(0).u().mean()).isGreaterThan(0.1);
        assertThat(end(curve).u().mean()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"three-point, 1", "rademacher, -1"})
    void onlyAnAsymmetricPriorTurnsAStartThatPointsAway(String prior, int finalSign) {
        Curve curve = Orientation.AWAY.run(experiment(Ensembles.of("mu2", 0.7, 1, prior), SPECTRAL), THREADS);
        assertFollowsTheory(prior, curve);
        assertThat(curve.measured().get(0).v().mean()).isLessThan(-0.7);
        assertThat(finalSign * end(curve).v().mean()).isGreaterThan(0.9);
    }

    @Test
    void resultsDependOnTheSeedButNotOnThreadsOrOtherMethods() {
        Ensemble model = Ensembles.of("mu2", 0.7, 1, "rademacher");
        Experiment experiment = new Experiment(model, 300, 5, 3, SPECTRAL, 1);
        Curve alone = experiment.run(List.of(OAMP), THREADS).get(OAMP);

        assertThat(experiment.run(List.of(AMP, OAMP), 1).get(OAMP)).isEqualTo(alone);
        assertThat(new Experiment(model, 300, 5, 3, SPECTRAL, 2)
                        .run(List.of(OAMP), 1)
                        .get(OAMP))
                .isNotEqualTo(alone);
    }

    @Test
    void anAverageHasTheStandardErrorOfItsMean() {
        assertThat(Average.of(List.of(1.0, 3.0))).isEqualTo(new Average(2, 1));
        assertThat(Average.of(List.of(1.0)).standardError()).isNaN();
    }

    private static Experiment experiment(Ensemble model, Optional<Double> startCosine) {
        return new Experiment(model, 6_000, 10, 4, startCosine, 1);
    }

    private Map<Method, Curve> followTheory(Ensemble model, Optional<Double> startCosine, Method... methods) {
        Map<Method, Curve> curves = experiment(model, startCosine).run(List.of(methods), THREADS);
        curves.forEach((method, curve) -> assertFollowsTheory(method.name(), curve));
        return curves;
    }

    private static void assertFollowsTheory(String name, Curve curve) {
        assertThat(curve.predicted()).hasSameSizeAs(curve.measured());
        for (int t = 0; t < curve.measured().size(); t++) {
            for (Side side : Side.values()) {
                Average measured = curve.measured().get(t).get(side);
                assertThat(measured.standardError()).as(name).isLessThan(0.015);
                assertThat(measured.mean())
                        .as("%s, %s at iteration %d", name, side, t + 1)
                        .isCloseTo(curve.predicted().get(t).get(side), within(BIAS + 3 * measured.standardError()));
            }
        }
    }

    private static double last(Map<Method, Curve> curves, Method method) {
        return end(curves.get(method)).u().mean();
    }

    private static Sides<Average> end(Curve curve) {
        return curve.measured().get(curve.measured().size() - 1);
    }
}
