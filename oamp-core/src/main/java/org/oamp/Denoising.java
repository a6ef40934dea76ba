package org.oamp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oamp.common.Axis;
import org.oamp.common.Engine;
import org.oamp.common.InvalidInputException;
import org.oamp.distribution.SignalPrior;
import org.oamp.distribution.SpectralLaw;
import org.oamp.kernel.Workers;
import org.oamp.matrix.Cells;
import org.oamp.matrix.Dataset;
import org.oamp.matrix.Operator;
import org.oamp.matrix.PreparedMatrix;
import org.oamp.model.Assumptions;
import org.oamp.plugin.Plugins;
import org.oamp.solver.Problem;
import org.oamp.solver.Solution;
import org.oamp.solver.Solver;
import org.oamp.spectrum.Engines;
import org.oamp.theory.Sides;

/** One run: from the user's matrix and settings to the solver's terms, and back. */
final class Denoising {
    /** With fewer eigenvalues than this there is no spectrum to speak of. */
    private static final int SHORTEST_SIDE = 10;

    private static final int NAMES_LISTED = 5;

    private final Settings settings;
    private final Dataset dataset;

    Denoising(Settings settings, Dataset dataset) {
        this.settings = settings;
        this.dataset = dataset;
    }

    Fit run() {
        Cells cells = dataset.cells();
        checkSize(cells.rows(), cells.columns());
        Plugins plugins = Plugins.installed();
        Optional<SpectralLaw> law =
                settings.noise().map(spec -> plugins.law(spec, (double) cells.rows() / cells.columns()));
        Sides<Optional<SignalPrior>> priors = settings.priors().map(spec -> spec.map(plugins::prior));
        Axis center = settings.center().orElse(law.isPresent() ? Axis.NONE : Axis.COLUMNS);
        Axis scale = settings.scale().orElse(dataset.genotypes() ? Axis.COLUMNS : Axis.NONE);
        try (Workers workers = new Workers(settings.threads())) {
            settings.progress().report("Preparing the matrix");
            PreparedMatrix prepared = PreparedMatrix.of(cells, center, scale, workers);
            Operator operator = prepared.operator();
            Engine engine = Engines.resolve(settings.engine(), operator.rows(), operator.columns());
            OptionalDouble noiseScale = settings.noiseScale().stream()
                    .map(given -> given / prepared.unit())
                    .findAny();
            Assumptions assumptions = new Assumptions(settings.rank(), law, noiseScale, settings.thetas());
            Problem problem = new Problem(
                    operator,
                    assumptions,
                    priors.swappedIf(prepared.transposed()),
                    engine,
                    settings.iterations(),
                    settings.seed());
            Solution solution = Solver.solve(problem, workers, settings.progress());
            List<String> warnings = Stream.concat(warningsAboutInput(prepared).stream(), solution.warnings().stream())
                    .toList();
            return new Fit(solution, prepared.transposed(), prepared.unit(), engine, operator.passes(), warnings);
        }
    }

    private void checkSize(int rows, int columns) {
        int shorter = Math.min(rows, columns);
        if (shorter < SHORTEST_SIDE) {
            throw new InvalidInputException("the matrix is too small: it is " + rows + " x " + columns
                    + ", and the method needs at least " + SHORTEST_SIDE + " rows and columns");
        }
        if (settings.rank().orElse(0) > shorter / 2) {
            throw new InvalidInputException("rank must lie in [1, " + shorter / 2 + "] for a " + rows + " x " + columns
                    + " matrix, got " + settings.rank().getAsInt());
        }
    }

    private List<String> warningsAboutInput(PreparedMatrix prepared) {
        List<String> warnings = new ArrayList<>();
        Cells cells = dataset.cells();
        long missing = cells.missingCount();
        if (missing > 0) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "Missing cells are set to their column's mean: %,d of them, or %.2g%%.",
                    missing,
                    100.0 * missing / cells.rows() / cells.columns()));
        }
        prepared.constant().forEach((axis, indices) -> {
            List<String> names = axis == Axis.ROWS ? dataset.rowNames() : dataset.columnNames();
            String listed = indices.stream().limit(NAMES_LISTED).map(names::get).collect(Collectors.joining(", "));
            String more = indices.size() > NAMES_LISTED ? " and " + (indices.size() - NAMES_LISTED) + " more" : "";
            warnings.add("These " + axis.name().toLowerCase(Locale.ROOT) + " do not vary, and carry no information: "
                    + listed + more + ".");
        });
        return warnings;
    }
}
