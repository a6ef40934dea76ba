package org.oamp.research;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.oamp.common.InvalidInputException;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.paper.methods.Origin;
import org.oamp.theory.Response;
import org.oamp.theory.ResponseProducts;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * The state evolution of an OAMP algorithm, which grows a step at a time (Theorems 1 and 2). It is for one thread at a time.
 *
 * <p>Spectral integrals are by quadrature. Averages of iterate denoisers are over a fixed sample of 2^18 entries, and so are
 * good to a few parts in a thousand.
 */
public final class Evolution {
    private final Sides<SideEvolution> sides;
    private final Sides<ResponseProducts> products;
    private final List<Stage> stages = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();

    /**
     * What went into the matrix to make one iterate.
     *
     * @param alignments each input's mean product with its signal: the paper's alpha and beta
     * @param residuals each input less its part along the signal
     */
    private record Stage(Sides<Response> responses, Sides<Double> alignments, Sides<double[]> residuals) {
        static Stage of(Sides<Response> responses, Sides<double[]> inputs, Sides<double[]> signals) {
            Sides<Double> alignments = inputs.with(signals, Vectors::meanProduct);
            return new Stage(
                    responses,
                    alignments,
                    Sides.of(side -> Vectors.plus(inputs.get(side), -alignments.get(side), signals.get(side))));
        }

        Response toSignals(Side side) {
            return responses.get(side).scaled(alignments.get(side), alignments.get(side.other()));
        }
    }

    Evolution(SpikedModel model, Origin origin) {
        // The sample is a quadrature rule, so no seed is asked for.
        SplittableRandom random = new SplittableRandom(0);
        sides = Sides.of(side -> new SideEvolution(model, side, random.split()));
        products = Sides.of(side -> new ResponseProducts(model.ensemble(), side));
        // A spectral start is what a step would give if it projected the signals themselves on the outliers.
        Sides<Response> projections = origin.overlaps()
                .map(w -> new Response(
                        x -> origin.outliers().stream().anyMatch(outlier -> outlier.eigenvalue() == x)
                                ? 1 / Math.sqrt(w)
                                : 0,
                        x -> 0));
        IterateDenoiser itself = (iterates, side) -> iterates[0];
        advance(Stage.of(projections, signals(), signals()), new Sides<>(itself, itself));
    }

    /** The law of the rows' iterates. */
    public SideEvolution u() {
        return sides.u();
    }

    /** The law of the columns' iterates. */
    public SideEvolution v() {
        return sides.v();
    }

    /** The steps so far, ready for {@link Observation#run}. */
    public List<Step> steps() {
        return List.copyOf(steps);
    }

    /**
     * Takes one more step.
     *
     * @throws InvalidInputException if a denoiser is not finite, trace-free or divergence-free where it has to be
     */
    public void add(Step step) {
        Sides<double[]> inputs = sides.with(step.updates(), SideEvolution::checkedInput);
        advance(Stage.of(step.responses(), inputs, signals()), step.updates().map(Update::estimate));
        steps.add(step);
    }

    private void advance(Stage stage, Sides<IterateDenoiser> estimates) {
        List<Stage> all = new ArrayList<>(stages);
        all.add(stage);
        Sides<Double> means = Sides.of(side -> mean(side, stage));
        Sides<double[]> covariances =
                Sides.of(side -> Vectors.of(all.size(), s -> covariance(side, all.get(s), stage)));
        if (!covariances.both().stream().allMatch(row -> Double.isFinite(row[row.length - 1]))) {
            throw new InvalidInputException("a spectral denoiser is not finite on the bulk or at an outlier");
        }
        stages.add(stage);
        for (Side side : Side.values()) {
            sides.get(side).add(means.get(side), covariances.get(side), estimates.get(side));
        }
    }

    private double mean(Side side, Stage stage) {
        return products.get(side).onSignals(stage.toSignals(side), Response.IDENTITY);
    }

    private double covariance(Side side, Stage one, Stage other) {
        ResponseProducts product = products.get(side);
        return product.onSignals(one.toSignals(side), other.toSignals(side))
                - mean(side, one) * mean(side, other)
                + product.onNoise(
                        one.responses.get(side),
                        other.responses.get(side),
                        one.residuals.with(other.residuals, Vectors::meanProduct));
    }

    private Sides<double[]> signals() {
        return sides.map(SideEvolution::signal);
    }
}
