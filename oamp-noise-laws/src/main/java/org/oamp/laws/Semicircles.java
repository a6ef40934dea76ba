package org.oamp.laws;

import java.util.List;
import java.util.Optional;
import org.oamp.api.Interval;
import org.oamp.api.NoiseLaw;
import org.oamp.api.Stieltjes;

/** A mixture of semicircles on disjoint intervals, with weights that add to one. */
record Semicircles(List<Interval> support, List<Double> weights) implements NoiseLaw {
    @Override
    public double density(double eigenvalue) {
        return transform(eigenvalue).imaginary() / Math.PI;
    }

    @Override
    public Optional<Stieltjes> stieltjes(double x) {
        return Optional.of(transform(x));
    }

    private Stieltjes transform(double x) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < support.size(); i++) {
            Interval bulk = support.get(i);
            Stieltjes part = SquareRootEdges.stieltjes(x - (bulk.low() + bulk.high()) / 2, x, bulk);
            real += weights.get(i) * part.real();
            imaginary += weights.get(i) * part.imaginary();
        }
        return new Stieltjes(real, imaginary);
    }
}
