package org.oamp.laws;

import java.util.List;
import java.util.Optional;
import org.oamp.api.Arguments;
import org.oamp.api.Interval;
import org.oamp.api.NoiseLaw;
import org.oamp.api.NoiseLawProvider;
import org.oamp.api.Stieltjes;

/** Independent noise entries of variance 1 / max(rows, columns). */
public final class MarchenkoPasturProvider implements NoiseLawProvider {
    @Override
    public String name() {
        return "mp";
    }

    @Override
    public String description() {
        return "Marchenko-Pastur: independent noise of variance 1/max(rows, columns)";
    }

    @Override
    public NoiseLaw create(Arguments arguments, double aspectRatio) {
        double root = Math.sqrt(aspectRatio);
        return new MarchenkoPastur(aspectRatio, new Interval((1 - root) * (1 - root), (1 + root) * (1 + root)));
    }

    private record MarchenkoPastur(double aspectRatio, Interval bulk) implements NoiseLaw {
        @Override
        public List<Interval> support() {
            return List.of(bulk);
        }

        @Override
        public double density(double x) {
            return Math.sqrt((bulk.high() - x) * (x - bulk.low())) / (2 * Math.PI * aspectRatio * x);
        }

        @Override
        public Optional<Stieltjes> stieltjes(double x) {
            return Optional.of(SquareRootEdges.stieltjes(x - (1 - aspectRatio), x, bulk));
        }
    }
}
