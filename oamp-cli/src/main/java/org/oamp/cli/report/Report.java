package org.oamp.cli.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.Fit;
import org.oamp.cli.output.Table;
import org.oamp.cli.results.Associated;
import org.oamp.cli.results.Job;
import org.oamp.cli.results.Summary;
import org.oamp.cli.results.Verdict;
import org.oamp.common.Component;
import org.oamp.common.Distance;

/** The report of a fit: what a user of PCA looks for first, and then how the estimates were reached. */
public final class Report {
    private static final int TOP_LOADINGS = 10;

    private static final int LISTED = 10;

    /** A cohort may have far more related pairs than a page should hold. */
    private static final int MOST_LINES = 1_000;

    private static final String ODD = "far noisier or larger than the rest";

    private Report() {}

    public static String html(Job job, List<Distance> distances) {
        Fit fit = job.fit();
        Page page = new Page(Verdict.sentences(fit), job.warnings());
        if (fit.rank() == 0) {
            page.section(
                    "Plain PCA, not distinguishable from noise",
                    "Noise alone makes patterns like these, so do not read groups or trends into them. They are in no file.",
                    noisePlots(job));
        } else {
            page.section(
                    "Scores of the rows",
                    "Point at a row for its name. Groups can look tighter than in PCA because each row is drawn toward"
                            + " the rows that it resembles; scores_sd.csv has the uncertainty.",
                    scorePlots(job));
        }
        TimeChart.addTo(page, job.matrix().rowNames(), fit::scores);
        return page.section(
                        "What the components follow",
                        "The share of each component's variance that a property of the rows explains.",
                        associations(job))
                .section(
                        "Covariates",
                        "The share of the variance that each one took, beyond those above it, before the components were sought.",
                        folded(Summary.covariates(fit), LISTED))
                .section(
                        DistanceSection.TITLE,
                        DistanceSection.NOTE,
                        DistanceSection.html(
                                job.matrix().rowNames(), distances, job.matrix()::columnNames, fit::residuals))
                .section(
                        "Variance explained",
                        "The signal's own share. PCA reports a little more, because it counts the noise along each component.",
                        ReportCharts.scree(fit))
                .section("Top loadings", "The columns that weigh most. loadings.csv has them all.", loadings(job))
                .section(
                        "Loadings along the genome",
                        "The mean squared loading in each stretch, where 1 is an even share. Ancestry shows everywhere, and a region in one place.",
                        GenomeChart.of(fit))
                .section(
                        "Discounted regions",
                        "Each would have made a component by itself.",
                        folded(Summary.regions(fit), LISTED))
                .section(
                        "Relatives",
                        "Kinship is 0.5 for duplicates, 0.25 in the first degree and 0.125 in the second. relatives.csv has all pairs.",
                        folded(Summary.relatives(job), LISTED))
                .section(
                        "Components",
                        "Theta is a component's strength beside the noise. Each cos2 is a " + Verdict.accuracy(fit)
                                + " squared cosine with the true signal, where 1 is perfect.",
                        folded(Summary.components(fit, fit.rank()), Summary.listed(fit)))
                .section(
                        "What was chosen",
                        "Each part but the prior has a flag of its name, which takes always or never.",
                        folded(Summary.choices(fit), LISTED))
                .section(
                        "Spectrum",
                        "The bulk is the noise. One component can have several outliers, also below the bulk and in its gaps.",
                        ReportCharts.spectrum(fit))
                .section(
                        "Priors",
                        "The distribution of each component's true values, as learned or given. The less it looks like a"
                                + " bell curve, the more there is to gain over PCA.",
                        fit.isTurned() ? "" : ReportCharts.priors(fit))
                .section(
                        "Accuracy by step",
                        "From PCA, through the denoised start at step 0, to the last step that was kept.",
                        fit.isTurned() ? "" : ReportCharts.accuracy(fit))
                .html(
                        job.command(),
                        String.format(
                                Locale.ROOT,
                                "%,d rows x %,d columns (%s). %s",
                                job.matrix().rows(),
                                job.matrix().columns(),
                                job.matrix().description(),
                                Summary.course(fit)));
    }

    private static String scorePlots(Job job) {
        Fit fit = job.fit();
        double[][] pca = fit.pcaScores();
        return new ScorePlots(job.matrix().rowNames(), job.labels(), fit.rank(), c -> axis(fit, c))
                .with("oamp", "OAMP (scores.csv)", fit.scores(), true)
                .with("pca", "Plain PCA", pca, true, c -> pcaAxis(pca, c, fit.totalVariance()))
                .withMarked(fit.oddRows(), ODD)
                .html();
    }

    private static String axis(Fit fit, int index) {
        Component component = fit.components().get(index);
        return "component " + (index + 1) + " ("
                + (component.detected() ? Verdict.percent(component.varianceExplained()) : "like noise") + ")";
    }

    private static String pcaAxis(double[][] scores, int index, double totalVariance) {
        double squares = Arrays.stream(scores)
                .mapToDouble(row -> row[index] * row[index])
                .sum();
        double share = squares / (scores.length - 1) / totalVariance;
        return "PC " + (index + 1) + (Double.isFinite(share) ? " (" + Verdict.percent(share) + ")" : "");
    }

    private static String noisePlots(Job job) {
        double[][] leading = job.fit().leadingPcaU();
        return new ScorePlots(
                        job.matrix().rowNames(),
                        job.labels(),
                        leading[0].length,
                        c -> "PC " + (c + 1) + " (like noise)")
                .with("pca", "Plain PCA", leading, false)
                .withMarked(job.fit().oddRows(), ODD)
                .html();
    }

    /** A long table folds away after its first lines. */
    private static String folded(Table table, int listed) {
        List<List<String>> lines = table.cells().stream().limit(1 + MOST_LINES).toList();
        int shown = Math.min(lines.size(), 1 + listed);
        String first = "<div class=\"wide\">" + Page.table(lines.subList(0, shown)) + "</div>";
        if (shown == lines.size()) {
            return shown == 1 ? "" : first;
        }
        return first + "<details class=\"wide\"><summary>The other " + (lines.size() - shown) + "</summary>"
                + Page.table(
                        Stream.concat(lines.stream().limit(1), lines.stream().skip(shown))
                                .toList())
                + "</details>";
    }

    private static String associations(Job job) {
        Map<String, List<Double>> shares = Associated.byProperty(job);
        String first = job.labels().size() > 1
                ? ": " + job.labels().keySet().iterator().next()
                : "";
        Stream<String> headings =
                shares.keySet().stream().map(key -> key.equals(Associated.LABELS) ? key + first : key);
        Table table = Table.of(Stream.concat(Stream.of("component"), headings).toArray(String[]::new))
                .withDecimals(2);
        IntStream.range(0, shares.isEmpty() ? 0 : job.fit().rank())
                .forEach(c -> table.add(
                        Stream.concat(Stream.of(c + 1), shares.values().stream().map(own -> own.get(c)))
                                .toArray()));
        return folded(table, Summary.listed(job.fit()));
    }

    private static String loadings(Job job) {
        if (job.fit().rank() == 0) {
            return "";
        }
        double[][] loadings = job.fit().loadings();
        List<String> names = job.matrix().columnNames();
        return ReportCharts.shown(job.fit())
                .mapToObj(c -> {
                    Stream<List<String>> top = largest(loadings, c)
                            .map(j -> List.of(names.get(j), String.format(Locale.ROOT, "%+.3f", loadings[j][c])));
                    return Page.table(Stream.concat(Stream.of(List.of("Component " + (c + 1), "loading")), top)
                            .toList());
                })
                .collect(Collectors.joining("", "<div id=\"loadings\">", "</div>"));
    }

    /** The rows with a component's largest loadings, from the top down. Only those are sorted. */
    private static Stream<Integer> largest(double[][] v, int component) {
        Comparator<Integer> topDown = Comparator.<Integer>comparingDouble(j -> -Math.abs(v[j][component]))
                .thenComparing(j -> j);
        PriorityQueue<Integer> kept = new PriorityQueue<>(topDown.reversed());
        for (int j = 0; j < v.length; j++) {
            if (kept.size() < TOP_LOADINGS) {
                kept.add(j);
            } else if (Math.abs(v[j][component]) > Math.abs(v[kept.element()][component])) {
                kept.remove();
                kept.add(j);
            }
        }
        return kept.stream().sorted(topDown);
    }
}
