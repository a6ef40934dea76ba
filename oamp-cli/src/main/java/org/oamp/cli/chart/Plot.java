package org.oamp.cli.chart;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.oamp.cli.chart.Series.Point;
import org.oamp.cli.chart.Svg.Pixel;

/** Lays panels out in rows over one legend, and draws each. */
public final class Plot {
    private static final int ROW_WIDTH = 900;
    private static final int PANEL_HEIGHT = 310;
    private static final int LEGEND_HEIGHT = 34;
    private static final int LEFT_MARGIN = 60;
    private static final int RIGHT_MARGIN = 16;
    private static final int TOP_MARGIN = 32;
    private static final int BOTTOM_MARGIN = 48;
    private static final int SAMPLE_WIDTH = 26;

    /** SVG cannot measure text, so the legend is spaced by a typical character. */
    private static final double CHARACTER_WIDTH = 6.4;

    private static final double LINE_WIDTH = 1.4;
    private static final String FRAME = "#000";
    private static final String GRID = "#e6e6e6";

    private final Svg svg;
    private final Panel panel;
    private final double left;
    private final double right;
    private final double top;
    private final double bottom;

    private Plot(Svg svg, Panel panel, int columns, int index) {
        this.svg = svg;
        this.panel = panel;
        int width = ROW_WIDTH / columns;
        int row = index / columns;
        left = index % columns * width + LEFT_MARGIN;
        right = left + width - LEFT_MARGIN - RIGHT_MARGIN;
        top = row * PANEL_HEIGHT + TOP_MARGIN;
        bottom = top + PANEL_HEIGHT - TOP_MARGIN - BOTTOM_MARGIN;
    }

    public static String toSvg(String title, int columns, List<Panel> panels) {
        Svg svg = new Svg();
        for (int index = 0; index < panels.size(); index++) {
            new Plot(svg, panels.get(index), columns, index).draw();
        }
        int height = (panels.size() + columns - 1) / columns * PANEL_HEIGHT;
        legend(svg, panels, height + LEGEND_HEIGHT / 2.0);
        return svg.document(title, ROW_WIDTH, height + LEGEND_HEIGHT);
    }

    private void draw() {
        for (BigDecimal tick : ticks(panel.x())) {
            double x = x(tick.doubleValue());
            svg.line(GRID, 0.6, new Pixel(x, top), new Pixel(x, bottom));
            svg.line(FRAME, 0.8, new Pixel(x, bottom), new Pixel(x, bottom + 4));
            svg.text(x, bottom + 18, "middle", label(tick));
        }
        for (BigDecimal tick : ticks(panel.y())) {
            double y = y(tick.doubleValue());
            svg.line(GRID, 0.6, new Pixel(left, y), new Pixel(right, y));
            svg.line(FRAME, 0.8, new Pixel(left - 4, y), new Pixel(left, y));
            svg.text(left - 7, y + 4.5, "end", label(tick));
        }
        panel.series().forEach(this::draw);
        Pixel corner = new Pixel(left, top);
        svg.line(FRAME, 0.8, corner, new Pixel(right, top), new Pixel(right, bottom), new Pixel(left, bottom), corner);
        svg.text((left + right) / 2, top - 11, "middle", panel.title());
        svg.text((left + right) / 2, bottom + 38, "middle", panel.x().label());
        svg.uprightText(left - 41, (top + bottom) / 2, panel.y().label());
    }

    private void draw(Series series) {
        List<Point> points = series.points();
        switch (series.mark()) {
            case LINE ->
                svg.line(
                        series.ink().colour,
                        LINE_WIDTH,
                        points.stream().map(point -> pixel(point, 0, 0)).toArray(Pixel[]::new));
            case RULE ->
                points.forEach(point ->
                        svg.dashes(series.ink(), new Pixel(x(point.x()), bottom), new Pixel(x(point.x()), top)));
            case BARS -> {
                double half = points.size() < 2
                        ? 0.5
                        : (points.get(1).x() - points.get(0).x()) / 2;
                points.stream()
                        .filter(point -> point.y() > 0)
                        .forEach(
                                point -> svg.box(series.ink(), pixel(point, -half, 0), pixel(point, half, -point.y())));
            }
            default ->
                points.forEach(point -> {
                    double error = point.standardError();
                    if (error > 0) {
                        svg.line(series.ink().colour, 1, pixel(point, 0, -error), pixel(point, 0, error));
                    }
                    svg.marker(series.mark(), series.ink(), pixel(point, 0, 0));
                });
        }
    }

    private static void legend(Svg svg, List<Panel> panels, double y) {
        Map<String, List<Series>> entries = panels.stream()
                .flatMap(panel -> panel.series().stream())
                .collect(Collectors.groupingBy(Series::name, LinkedHashMap::new, Collectors.toList()));
        double x = (ROW_WIDTH
                        + LEFT_MARGIN
                        - entries.keySet().stream()
                                .mapToDouble(Plot::entryWidth)
                                .sum())
                / 2;
        for (Map.Entry<String, List<Series>> entry : entries.entrySet()) {
            // A list, since the first hash of a record costs a short run a hundredth of a second.
            Set<List<?>> looks = new HashSet<>();
            for (Series series : entry.getValue()) {
                if (looks.add(List.of(series.mark(), series.ink()))) {
                    sample(svg, series, new Pixel(x, y), new Pixel(x + SAMPLE_WIDTH, y));
                }
            }
            svg.text(x + SAMPLE_WIDTH + 6, y + 4.5, "start", entry.getKey());
            x += entryWidth(entry.getKey());
        }
    }

    private static void sample(Svg svg, Series series, Pixel from, Pixel to) {
        switch (series.mark()) {
            case LINE -> svg.line(series.ink().colour, LINE_WIDTH, from, to);
            case RULE -> svg.dashes(series.ink(), from, to);
            case BARS -> svg.box(series.ink(), new Pixel(from.x(), from.y() - 5), new Pixel(to.x(), to.y() + 5));
            default -> svg.marker(series.mark(), series.ink(), new Pixel((from.x() + to.x()) / 2, from.y()));
        }
    }

    private static double entryWidth(String name) {
        return SAMPLE_WIDTH + 36 + CHARACTER_WIDTH * name.length();
    }

    private Pixel pixel(Point point, double shiftX, double shiftY) {
        return new Pixel(x(point.x() + shiftX), y(point.y() + shiftY));
    }

    private double x(double value) {
        return left + (right - left) * position(panel.x(), value);
    }

    private double y(double value) {
        return bottom - (bottom - top) * position(panel.y(), value);
    }

    private static double position(Scale axis, double value) {
        return (value - axis.low()) / (axis.high() - axis.low());
    }

    /** In decimal, so that all labels of an axis have the digits of its step. */
    private static List<BigDecimal> ticks(Scale axis) {
        BigDecimal step = BigDecimal.valueOf(axis.step()).stripTrailingZeros();
        return IntStream.rangeClosed(
                        (int) Math.ceil(axis.low() / axis.step()), (int) Math.floor(axis.high() / axis.step() + 1e-9))
                .mapToObj(i -> step.multiply(BigDecimal.valueOf(i)))
                .toList();
    }

    private static String label(BigDecimal tick) {
        return tick.toPlainString().replace('-', '−');
    }
}
