package org.oamp.cli.results;

import java.util.Locale;
import java.util.Map;
import org.oamp.Fit;
import org.oamp.Matrix;
import org.oamp.cli.output.Json;
import org.oamp.cli.output.OutputFolder;
import org.oamp.cli.output.Table;
import org.oamp.common.Component;
import org.oamp.common.Status;

/** A fit in brief, for programs and for people. */
public final class Summary {
    private Summary() {}

    public static Map<String, Object> data(Matrix matrix, Fit fit) {
        return OutputFolder.signed(Json.object(
                "rows",
                matrix.rows(),
                "columns",
                matrix.columns(),
                "rank",
                fit.rank(),
                "engine",
                word(fit.engine()),
                "kernel",
                fit.kernel(),
                "passes",
                fit.passes(),
                "iterations",
                fit.iterations(),
                "status",
                word(fit.status()),
                "noise_scale",
                fit.noiseScale(),
                "detection_threshold",
                fit.detectionThreshold(),
                "warnings",
                fit.warnings(),
                "components",
                components(fit).data()));
    }

    public static String text(Matrix matrix, Fit fit) {
        return headline(matrix, fit) + "\n"
                + (fit.rank() == 0
                        ? ""
                        : "\n" + components(fit).text()
                                + "\nAccuracies are predicted squared cosines with the true signal; 1 is perfect.\n");
    }

    static String headline(Matrix matrix, Fit fit) {
        String found = fit.status() == Status.NO_SIGNAL ? "No signal is detectable" : counted(fit.rank(), "component");
        return found + " in " + matrix.rows() + " rows x " + matrix.columns() + " columns. Status " + word(fit.status())
                + " after " + counted(fit.iterations(), "step") + "; engine " + word(fit.engine()) + ", kernel "
                + fit.kernel() + ", " + fit.passes() + " passes.";
    }

    static Table components(Fit fit) {
        Table table = Table.of("component", "detected", "theta")
                .with("variance_explained", "variance")
                .with("predicted_cos2_u", "accuracy of u")
                .with("pca_cos2_u", "PCA's")
                .with("predicted_cos2_v", "accuracy of v")
                .with("pca_cos2_v", "PCA's");
        for (int c = 0; c < fit.rank(); c++) {
            Component one = fit.components().get(c);
            table.add(
                    c + 1,
                    one.detected(),
                    one.theta(),
                    one.varianceExplained(),
                    one.predictedCos2U(),
                    one.pcaCos2U(),
                    one.predictedCos2V(),
                    one.pcaCos2V());
        }
        return table;
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String counted(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
