package org.oamp.cli.report;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.oamp.cli.output.Json;

/** Scatter plots of the same rows side by side, which the page's script draws from packed data. */
final class ScorePlots {
    /** The reader can choose among the first components, as many as keep a plot's data to about a megabyte. */
    private static final int MOST_SCORES = 400_000;

    private static final int LEAST_COMPONENTS = 8;

    private final List<String> axes;
    private final List<Map<String, Object>> plots = new ArrayList<>();
    private final Map<String, Object> data;

    /** Each kind of labels has one for each name. */
    ScorePlots(List<String> names, Map<String, List<String>> labels, int components, IntFunction<String> axis) {
        axes = IntStream.range(0, Math.min(components, Math.max(LEAST_COMPONENTS, MOST_SCORES / names.size())))
                .mapToObj(axis)
                .toList();
        List<String> groups = labels.values().stream().findFirst().orElse(List.of());
        List<List<String>> others = labels.values().stream().skip(1).toList();
        data = Json.object(
                "names",
                names,
                "groups",
                groups,
                "kinds",
                List.copyOf(labels.keySet()),
                "otherGroups",
                others,
                "axes",
                axes,
                "plots",
                plots);
    }

    /** Adds a plot. Its axes get numbers only if the scores have units that the reader meets in a file. */
    ScorePlots with(String id, String title, double[][] scores, boolean hasUnits) {
        return with(id, title, scores, hasUnits, axes::get);
    }

    /** Adds a plot whose axes have titles of their own. */
    ScorePlots with(String id, String title, double[][] scores, boolean hasUnits, IntFunction<String> axis) {
        List<String> labels = IntStream.range(0, axes.size()).mapToObj(axis).toList();
        plots.add(Json.object(
                "id", id, "title", title, "hasUnits", hasUnits, "labels", labels, "scores", packed(scores)));
        return this;
    }

    /** Rings some rows, and says why. */
    ScorePlots withMarked(List<Integer> rows, String reason) {
        data.put("marked", rows);
        data.put("mark", reason);
        return this;
    }

    /** Marks the last rows as new, with these standard deviations. The others fade into the background. */
    ScorePlots withNewRows(double[][] deviations) {
        data.put("newRows", deviations.length);
        data.put("deviations", packed(deviations));
        return this;
    }

    /** Empty if there is nothing to plot. The JSON can stand inside a script element, since it holds no less-than sign. */
    String html() {
        return axes.isEmpty()
                ? ""
                : Page.filled(
                        "scores.html",
                        Map.of(
                                "data",
                                Json.format(data).replace("<", "\\u003c"),
                                "script",
                                Page.resource("scores.js")));
    }

    private List<Map<String, Object>> packed(double[][] scores) {
        return IntStream.range(0, axes.size()).mapToObj(c -> packed(scores, c)).toList();
    }

    /** 16-bit positions between the least and the greatest score, which is a third of the size of decimals. */
    private static Map<String, Object> packed(double[][] scores, int component) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double[] row : scores) {
            low = Math.min(low, row[component]);
            high = Math.max(high, row[component]);
        }
        ByteBuffer positions =
                ByteBuffer.allocate(Character.BYTES * scores.length).order(ByteOrder.LITTLE_ENDIAN);
        for (double[] row : scores) {
            positions.putChar((char) Math.round((row[component] - low) / (high - low) * Character.MAX_VALUE));
        }
        return Json.object(
                "low", low, "high", high, "positions", Base64.getEncoder().encodeToString(positions.array()));
    }
}
