package org.oamp.cli.chart;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.oamp.cli.chart.Series.Ink;
import org.oamp.cli.chart.Series.Mark;

/** An SVG document that is drawn in pixels, with y downward. */
public final class Svg {
    private final StringBuilder body = new StringBuilder();

    record Pixel(double x, double y) {}

    Svg() {}

    /** Text that is safe in an element or a quoted attribute, of SVG or of HTML. */
    public static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    }

    String document(String title, int width, int height) {
        return """
                <svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s" role="img"
                 font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" font-size="13" stroke-linejoin="round">
                <title>%3$s</title>
                <rect width="%1$s" height="%2$s" fill="#fff"/>
                %4$s</svg>
                """.formatted(width, height, escape(title), body);
    }

    /** Text that starts, is centred or ends at a place, as {@code anchor} is "start", "middle" or "end". */
    void text(double x, double y, String anchor, String text) {
        element("<text x=\"%s\" y=\"%s\" text-anchor=\"%s\">%s</text>".formatted(at(x), at(y), anchor, escape(text)));
    }

    void uprightText(double x, double y, String text) {
        element("<text transform=\"translate(%s %s) rotate(-90)\" text-anchor=\"middle\">%s</text>"
                .formatted(at(x), at(y), escape(text)));
    }

    void line(String colour, double width, Pixel... pixels) {
        polyline(List.of(pixels), "stroke=\"%s\" stroke-width=\"%s\"".formatted(colour, width));
    }

    void dashes(Ink ink, Pixel from, Pixel to) {
        polyline(
                List.of(from, to), "stroke=\"%s\" stroke-width=\"1.1\" stroke-dasharray=\"5 3\"".formatted(ink.colour));
    }

    void box(Ink ink, Pixel topLeft, Pixel bottomRight) {
        element("<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" fill=\"%s\" stroke=\"#fff\" stroke-width=\"0.4\"/>"
                .formatted(
                        at(topLeft.x),
                        at(topLeft.y),
                        at(bottomRight.x - topLeft.x),
                        at(bottomRight.y - topLeft.y),
                        ink.colour));
    }

    /** Stars are solid and the others hollow, so that markers in one place all show. */
    void marker(Mark mark, Ink ink, Pixel centre) {
        List<Pixel> corners = switch (mark) {
            case STAR -> corners(centre, 10, 0, 5.2, 2.1);
            case SQUARE -> corners(centre, 4, Math.PI / 4, 5, 5);
            case TRIANGLE -> corners(centre, 3, 0, 5, 5);
            default -> List.of();
        };
        String paint = mark == Mark.STAR
                ? "fill=\"%s\"".formatted(ink.colour)
                : "fill=\"none\" stroke=\"%s\" stroke-width=\"1.2\"".formatted(ink.colour);
        element(
                corners.isEmpty()
                        ? "<circle cx=\"%s\" cy=\"%s\" r=\"4.4\" %s/>".formatted(at(centre.x), at(centre.y), paint)
                        : "<polygon points=\"%s\" %s/>".formatted(points(corners), paint));
    }

    private void polyline(List<Pixel> pixels, String paint) {
        element("<polyline points=\"%s\" fill=\"none\" %s/>".formatted(points(pixels), paint));
    }

    private void element(String element) {
        body.append(element).append('\n');
    }

    private static List<Pixel> corners(Pixel centre, int count, double turn, double evenRadius, double oddRadius) {
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double angle = turn + 2 * Math.PI * i / count;
                    double radius = i % 2 == 0 ? evenRadius : oddRadius;
                    return new Pixel(centre.x + radius * Math.sin(angle), centre.y - radius * Math.cos(angle));
                })
                .toList();
    }

    private static String points(List<Pixel> pixels) {
        StringJoiner points = new StringJoiner(" ");
        for (Pixel pixel : pixels) {
            points.add(at(pixel.x) + "," + at(pixel.y));
        }
        return points.toString();
    }

    /** A report has thousands of these, and {@code String.format} is slow in a JVM that has just started. */
    private static String at(double coordinate) {
        return Double.toString(Math.rint(100 * coordinate) / 100);
    }
}
