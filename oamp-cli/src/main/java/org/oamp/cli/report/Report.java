package org.oamp.cli.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.Fit;
import org.oamp.cli.chart.Svg;
import org.oamp.cli.results.Job;
import org.oamp.cli.results.Summary;
import org.oamp.cli.results.Verdict;

/** One page that works offline. Everything from the user's file enters it as escaped text or as JSON data. */
public final class Report {
    private static final int TOP_LOADINGS = 10;
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private Report() {}

    public static String html(Job job) {
        Fit fit = job.fit();
        List<String> verdict = Verdict.sentences(fit);
        Map<String, String> slots = new HashMap<>();
        slots.put("headline", Svg.escape(verdict.get(0)));
        slots.put("verdict", each("p", verdict.subList(1, verdict.size())));
        slots.put("trust", fit.modelFits() ? "fits" : "misfits");
        slots.put(
                "components",
                fit.rank() == 0 ? "" : table(Summary.components(fit).cells()));
        slots.put("hidden", fit.rank() == 0 ? "hidden" : "");
        slots.put("spectrum", ReportCharts.spectrum(fit));
        slots.put("priors", ReportCharts.priors(fit));
        slots.put("accuracy", ReportCharts.accuracy(fit));
        slots.put("loadings", loadings(job));
        slots.put(
                "warnings", job.warnings().isEmpty() ? "<p>None.</p>" : "<ul>" + each("li", job.warnings()) + "</ul>");
        slots.put("command", Svg.escape(job.command()));
        slots.put(
                "course",
                Svg.escape(String.format(
                        Locale.ROOT,
                        "%,d rows x %,d columns (%s). %s",
                        job.matrix().rows(),
                        job.matrix().columns(),
                        job.matrix().description(),
                        Summary.course(fit))));
        slots.put("scores", ScoreData.json(job));
        slots.put("script", resource("scores.js"));
        // One pass, so that text which looks like a slot is never filled in.
        return SLOT.matcher(resource("report.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
    }

    private static String loadings(Job job) {
        double[][] v = job.fit().v();
        List<String> names = job.matrix().columnNames();
        return ReportCharts.shown(job.fit())
                .mapToObj(c -> {
                    Stream<List<String>> top =
                            largest(v, c).map(j -> List.of(names.get(j), String.format(Locale.ROOT, "%+.2f", v[j][c])));
                    return table(Stream.concat(Stream.of(List.of("Component " + (c + 1), "loading")), top)
                            .toList());
                })
                .collect(Collectors.joining());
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

    private static String table(List<List<String>> lines) {
        return IntStream.range(0, lines.size())
                .mapToObj(i -> "<tr>" + each(i == 0 ? "th" : "td", lines.get(i)) + "</tr>\n")
                .collect(Collectors.joining("", "<table>\n", "</table>\n"));
    }

    private static String each(String tag, List<String> texts) {
        return texts.stream()
                .map(text -> "<" + tag + ">" + Svg.escape(text) + "</" + tag + ">")
                .collect(Collectors.joining());
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
