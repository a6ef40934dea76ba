package org.oamp.cli.results;

import java.util.List;
import java.util.Map;
import org.oamp.Fit;
import org.oamp.cli.output.Json;
import org.oamp.cli.output.OutputFolder;
import org.oamp.cli.output.Table;
import org.oamp.common.Component;

/** A fit in brief, for programs and for people. */
public final class Summary {
    private static final int LISTED = 10;

    private Summary() {}

    public static Map<String, Object> data(Job job) {
        Fit fit = job.fit();
        return OutputFolder.signed(Json.object(
                "rows",
                job.matrix().rows(),
                "columns",
                job.matrix().columns(),
                "missing_cells",
                job.matrix().missingCells(),
                "rank",
                fit.rank(),
                "engine",
                Json.word(fit.engine()),
                "kernel",
                fit.kernel(),
                "passes",
                fit.passes(),
                "iterations",
                fit.iterations(),
                "status",
                Json.word(fit.status()),
                "model_fits",
                fit.modelFits(),
                "accuracy",
                Verdict.accuracy(fit),
                "total_variance",
                fit.totalVariance(),
                "noise_scale",
                fit.noiseScale(),
                "detection_threshold",
                fit.detectionThreshold(),
                "choices",
                choices(fit).data(),
                "covariates",
                covariates(fit).data(),
                "associations",
                Associated.byProperty(job),
                "odd_rows",
                fit.oddRows().stream().map(job.matrix().rowNames()::get).toList(),
                "related_pairs",
                fit.relatives().size(),
                "regions",
                regions(fit).data(),
                "warnings",
                job.warnings(),
                "components",
                components(fit, fit.rank()).data()));
    }

    public static String text(Fit fit) {
        int unlisted = fit.rank() - listed(fit);
        String table =
                (fit.rank() == 0 ? "" : "\n" + components(fit, listed(fit)).text())
                        + (unlisted == 0 ? "" : "   ... and " + unlisted + " more, in summary.json and the report\n");
        return String.join("\n", Verdict.sentences(fit)) + "\n" + table + "\n" + course(fit) + "\n";
    }

    /** How the run went, in one line. */
    public static String course(Fit fit) {
        return "Status " + Json.word(fit.status()) + " after " + Verdict.counted(fit.iterations(), "step") + "; engine "
                + Json.word(fit.engine()) + ", kernel " + fit.kernel() + ", " + fit.passes() + " passes.";
    }

    /** How many components a person is shown at first. A line or two more is shorter than saying that they are left out. */
    public static int listed(Fit fit) {
        return fit.rank() <= LISTED + 2 ? fit.rank() : LISTED;
    }

    /** Which parts of the method were used, and why. */
    public static Table choices(Fit fit) {
        Table table = Table.of("part", "used", "reason");
        fit.choices().forEach(choice -> table.add(choice.part(), choice.used(), choice.reason()));
        return table;
    }

    public static Table covariates(Fit fit) {
        Table table = Table.of("covariate").with("variance_explained", "variance");
        fit.covariateShares().forEach(table::add);
        return table;
    }

    public static Table regions(Fit fit) {
        Table table = Table.of("chromosome", "from", "to", "variants");
        fit.regions().forEach(region -> table.add(region.chromosome(), region.from(), region.to(), region.variants()));
        return table;
    }

    public static Table relatives(Job job) {
        List<String> names = job.matrix().rowNames();
        Table table = Table.of("first", "second", "kinship");
        job.fit()
                .relatives()
                .forEach(pair -> table.add(names.get(pair.first()), names.get(pair.second()), pair.kinship()));
        return table;
    }

    /** The first few. */
    public static Table components(Fit fit, int count) {
        Table table = Table.of("component", "detected", "theta")
                .with("variance_explained", "variance")
                .with("predicted_cos2_u", "cos2 of scores")
                .with("pca_cos2_u", "PCA's")
                .with("predicted_cos2_v", "cos2 of loadings")
                .with("pca_cos2_v", "PCA's");
        for (int c = 0; c < count; c++) {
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
}
