package org.oamp.cli.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.oamp.cli.chart.Svg;

/** One page that works offline. Everything from the user's file enters it as escaped text or as JSON data. */
final class Page {
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private final Map<String, String> slots = new HashMap<>();
    private final StringBuilder body = new StringBuilder();

    /** The first sentence is the headline. The bar beside them is amber if there are warnings. */
    Page(List<String> sentences, List<String> warnings) {
        slots.put("headline", Svg.escape(sentences.get(0)));
        slots.put("verdict", each("p", sentences.subList(1, sentences.size())));
        slots.put("mood", warnings.isEmpty() ? "well" : "care");
        section("Warnings", "", warnings.isEmpty() ? "" : "<ul>" + each("li", warnings) + "</ul>");
    }

    /** Adds a section under a title and a note in plain text, unless it has no content. */
    Page section(String title, String note, String html) {
        if (!html.isEmpty()) {
            body.append("<section>\n<h2>")
                    .append(Svg.escape(title))
                    .append("</h2>\n")
                    .append(note.isEmpty() ? "" : "<p class=\"note\">" + Svg.escape(note) + "</p>\n")
                    .append(html)
                    .append("\n</section>\n");
        }
        return this;
    }

    String html(String command, String course) {
        section(
                "How this was made",
                "",
                "<pre>" + Svg.escape(command) + "</pre>" + "<p class=\"note\">" + Svg.escape(course) + "</p>");
        slots.put("body", body.toString());
        return filled("report.html", slots);
    }

    /** In one pass, so that text which looks like a slot is never filled in. */
    static String filled(String template, Map<String, String> slots) {
        String text = resource(template);
        StringBuilder page = new StringBuilder();
        int done = 0;
        for (MatchResult slot : SLOT.matcher(text).results().toList()) {
            page.append(text, done, slot.start()).append(Objects.requireNonNull(slots.get(slot.group(1))));
            done = slot.end();
        }
        return page.append(text, done, text.length()).toString();
    }

    /** The first line holds the headings. */
    static String table(List<List<String>> lines) {
        return IntStream.range(0, lines.size())
                .mapToObj(i -> "<tr>" + each(i == 0 ? "th" : "td", lines.get(i)) + "</tr>\n")
                .collect(Collectors.joining("", "<table>\n", "</table>\n"));
    }

    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String each(String tag, List<String> texts) {
        return texts.stream()
                .map(text -> "<" + tag + ">" + Svg.escape(text) + "</" + tag + ">")
                .collect(Collectors.joining());
    }
}
