package org.oamp;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.oamp.common.Axis;
import org.oamp.common.Component;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.prepare.Margin;
import org.oamp.prepare.PreparedMatrix;
import org.oamp.prepare.Preprocessed;
import org.oamp.projection.Fingerprints;
import org.oamp.projection.StoredFit;
import org.oamp.projection.StoredFit.Column;
import org.oamp.solver.Solution;
import org.oamp.solver.noise.FittedModel;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Mixture;
import org.oamp.solver.prior.Posteriors;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.theory.Sides;

/** A solution, read in the terms of the user's matrix: its orientation, its units, and all its rows and columns. */
record Outcome(Settings settings, Preprocessed input, Solution solution, Fingerprints fingerprints) {
    private record Described(
            boolean detected,
            double theta,
            double varianceExplained,
            double predictedCos2U,
            double predictedCos2V,
            double pcaCos2U,
            double pcaCos2V)
            implements Component {}

    /** Turns a pair from the operator's orientation to the user's. */
    <T> Sides<T> turned(Sides<T> sides) {
        return sides.ledBy(input.matrix().shorter());
    }

    Sides<Block> means() {
        return signed(posteriors().map(Posteriors::means));
    }

    Sides<Block> pca() {
        return signed(turned(solution.pca()));
    }

    /** What was left out of the solve has its prior's deviation. */
    Sides<Block> deviations() {
        return input.kept()
                .with(
                        posteriors(),
                        (kept, side) -> kept.scatter(side.deviations().slice(0, solution.rank()), 1));
    }

    Block inScoreUnits(Block u) {
        StoredFit stored = storedFit();
        return u.scaled(stored::scoreUnit);
    }

    double totalVariance() {
        return Math.pow(input.matrix().noiseUnit(), 2)
                * input.matrix().operator().sumOfSquares()
                / (input.dataset().cells().rows() - 1);
    }

    double noiseScale() {
        return solution.model().map(model -> Math.sqrt(model.noise().scale())).orElse(1.0)
                * input.matrix().noiseUnit();
    }

    /** A strength in the operator, as a multiple of the noise scale of the complete matrix. */
    double theta(double inOperator) {
        return inOperator * (input.matrix().signalUnit() / noiseScale());
    }

    double detectionThreshold() {
        return solution.model()
                .map(FittedModel::noise)
                .map(noise -> theta(noise.thetaAt(noise.detectionLevel())))
                .orElse(0.0);
    }

    List<Component> components() {
        PreparedMatrix matrix = input.matrix();
        return IntStream.range(0, solution.rank())
                .<Component>mapToObj(c -> {
                    Solution.Signal signal = solution.signals().get(c);
                    double theta =
                            signal.solved() || c >= settings.model().thetas().size()
                                    ? theta(signal.theta())
                                    : settings.model().thetas().get(c);
                    double explained = Math.pow(signal.theta() * (matrix.signalUnit() / matrix.noiseUnit()), 2)
                            / matrix.operator().sumOfSquares();
                    Sides<Double> pca = turned(signal.pcaCos2());
                    return new Described(
                            signal.solved(),
                            theta,
                            Math.min(1, explained),
                            posteriors().u().cos2(c),
                            posteriors().v().cos2(c),
                            pca.u(),
                            pca.v());
                })
                .toList();
    }

    StoredFit storedFit() {
        Operator operator = input.matrix().operator();
        double noiseEigenvalue = solution.model()
                .map(model -> Spectrum.average(model.noise().bulk(), x -> x))
                .orElse(0.0);
        List<StoredFit.StoredPrior> priors = turned(solution.estimates()).u().priors().stream()
                .<StoredFit.StoredPrior>map(prior -> prior instanceof Mixture mixture
                        ? new StoredFit.Learned(mixture)
                        : new StoredFit.Named(settings.model().priors().u().orElseThrow()))
                .toList();
        return new StoredFit(
                input.targetTotal(),
                input.recipe().center() == Axis.ROWS,
                input.recipe().scale() == Axis.ROWS,
                input.dataset().hasColumnNames(),
                input.matrix().noiseUnit() * Math.sqrt(noiseEigenvalue / operator.columns()),
                solution.signs(),
                priors,
                columns(),
                input.dataset().variants(),
                fingerprints.digest());
    }

    /** The reported components' estimate of each row of the matrix, in the input's own units. */
    IntFunction<double[]> denoisedRows() {
        List<Column> columns = columns();
        Block loadings = Block.of(
                columns.size(),
                solution.rank(),
                (j, c) -> columns.get(j).spread() * columns.get(j).loadings().get(0, c));
        Block scores = input.kept().u().scatter(posteriors().u().means(), 0);
        return row -> {
            int kept = input.kept().u().indexOf(row);
            Margin.Line line = kept < 0
                    ? new Margin.Line(0, 0, 0, 0, 0)
                    : input.matrix().rows().lines().get(kept);
            double[] cells = loadings.times(
                            SmallMatrix.of(solution.rank(), 1, (c, only) -> line.spread() * scores.get(row, c)))
                    .vector(0);
            Arrays.setAll(
                    cells,
                    j -> input.restored(
                            row,
                            cells[j] + columns.get(j).offset() + (columns.get(j).spread() > 0 ? line.offset() : 0)));
            return cells;
        };
    }

    private List<Column> columns() {
        Operator operator = input.matrix().operator();
        double perCell = input.matrix().signalUnit() / Math.sqrt((double) operator.rows() * operator.columns());
        Block loadings = posteriors()
                .v()
                .means()
                .scaled(c -> perCell * solution.signals().get(c).theta());
        List<String> names = input.dataset().columnNames();
        return IntStream.range(0, names.size())
                .mapToObj(j -> {
                    int kept = input.kept().v().indexOf(j);
                    if (kept < 0) {
                        return new Column(
                                names.get(j), input.constantOfColumn(j), 0, 0, SmallMatrix.zero(1, loadings.width()));
                    }
                    Margin.Line line = input.matrix().columns().lines().get(kept);
                    return new Column(
                            names.get(j),
                            line.offset(),
                            line.spread(),
                            line.quietness(),
                            SmallMatrix.of(1, loadings.width(), (only, c) -> loadings.get(kept, c)));
                })
                .toList();
    }

    private Sides<Posteriors> posteriors() {
        return turned(solution.estimates()).map(Estimate::posteriors);
    }

    private Sides<Block> signed(Sides<Block> blocks) {
        return input.kept()
                .with(
                        blocks,
                        (kept, block) ->
                                kept.scatter(block.slice(0, solution.rank()).scaled(solution.signs()::get), 0));
    }
}
