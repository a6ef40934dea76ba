package org.oamp.cli.report;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.oamp.cli.output.Json;
import org.oamp.cli.results.Job;

/** The rows' scores, names and groups, as the page's script reads them. */
final class ScoreData {
    private ScoreData() {}

    /** JSON that can stand inside a script element, since it holds no less-than sign. */
    static String json(Job job) {
        int components = (int) ReportCharts.shown(job.fit()).count();
        Map<String, Object> data = Json.object(
                "names",
                job.matrix().rowNames(),
                "groups",
                job.groups(),
                "pca",
                packed(job.fit().pcaU(), components),
                "oamp",
                packed(job.fit().u(), components));
        return Json.format(data).replace("<", "\\u003c");
    }

    /** Each component as 16-bit positions between its least and greatest score, which is a third of the size of decimals. */
    private static List<Map<String, Object>> packed(double[][] scores, int components) {
        return IntStream.range(0, components)
                .mapToObj(c -> {
                    double low = Arrays.stream(scores)
                            .mapToDouble(row -> row[c])
                            .min()
                            .orElseThrow();
                    double high = Arrays.stream(scores)
                            .mapToDouble(row -> row[c])
                            .max()
                            .orElseThrow();
                    ByteBuffer positions =
                            ByteBuffer.allocate(Character.BYTES * scores.length).order(ByteOrder.LITTLE_ENDIAN);
                    Arrays.stream(scores)
                            .forEach(row -> positions.putChar(
                                    (char) Math.round((row[c] - low) / (high - low) * Character.MAX_VALUE)));
                    return Json.object(
                            "low",
                            low,
                            "high",
                            high,
                            "positions",
                            Base64.getEncoder().encodeToString(positions.array()));
                })
                .toList();
    }
}
