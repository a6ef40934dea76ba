package org.oamp.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.oamp.plugin.Plugins;
import org.oamp.theory.distribution.SpectralLaw;

class SpectralMeasuresTest {
    private static final List<String> LAWS = List.of("mp", "mu2", "mu3", "mu4");

    private static SpectralMeasures measures(int law, double delta, double theta) {
        return new SpectralMeasures(Plugins.installed().law(LAWS.get(law), delta), delta, theta);
    }

    /** The integral of a density over the bulk. */
    private static double integral(SpectralLaw law, DoubleUnaryOperator density) {
        return law.average(x -> density.applyAsDouble(x) / law.density(x));
    }

    /** A root that is missed, or has the wrong mass, shows here. */
    @Property(seed = "6", tries = 60)
    void theMeasuresHaveUnitMassAndTheCrossMeasureTheSignalsMean(
            @ForAll @IntRange(max = 3) int law,
            @ForAll @DoubleRange(min = 0.05, max = 1) double delta,
            @ForAll @DoubleRange(min = 0.05, max = 6) double theta) {
        SpectralMeasures measures = measures(law, delta, theta);
        List<Outlier> atoms = new MasterEquation(measures.law(), delta).outliers(theta);
        assertThat(integral(measures.law(), x -> density(measures, x, SignalPrecision::vv))
                        + atoms.stream().mapToDouble(Outlier::massU).sum())
                .isCloseTo(1, within(1e-5));
        assertThat(integral(measures.law(), x -> delta * density(measures, x, SignalPrecision::uu))
                        + atoms.stream().mapToDouble(Outlier::massV).sum()
                        + Ensembles.of(LAWS.get(law), delta, theta, "gaussian")
                                .nullMass()
                                .v())
                .isCloseTo(1, within(1e-5));
        // The mean of nu3 is u'Yv / (M + N). Both signs of the singular value add alike, and 2 s ds = d lambda.
        double mean = integral(
                        measures.law(),
                        x -> -delta / (1 + delta) * Math.sqrt(x) * density(measures, x, SignalPrecision::uv))
                + atoms.stream()
                        .mapToDouble(atom -> 2 * Math.sqrt(atom.eigenvalue()) * atom.massCross())
                        .sum();
        assertThat(mean).isCloseTo(theta * Math.sqrt(delta) / (1 + delta), within(1e-5));
    }

    @Property(seed = "7", tries = 60)
    void thePrecisionsDeterminantIsTheMasterEquationsSquaredModulus(
            @ForAll @IntRange(max = 3) int law,
            @ForAll @DoubleRange(min = 0.05, max = 1) double delta,
            @ForAll @DoubleRange(min = 0.05, max = 6) double theta,
            @ForAll @DoubleRange(min = 0.01, max = 10) double eigenvalue) {
        SignalPrecision k = measures(law, delta, theta).precision(eigenvalue);
        assertThat(k.uu() * k.vv() - k.uv() * k.uv()).isCloseTo(k.determinant(), within(1e-10 * k.uu() * k.vv()));
    }

    /** The noise's density times an entry of the inverse precision, which is a measure's density by Lemma 2. */
    private static double density(SpectralMeasures measures, double x, ToDoubleFunction<SignalPrecision> cofactor) {
        double noise = measures.law().density(x);
        SignalPrecision precision = measures.precision(x);
        return noise == 0 ? 0 : noise * cofactor.applyAsDouble(precision) / precision.determinant();
    }
}
