package org.oamp.cli.chart;

import java.util.List;

/** Series on one pair of axes. */
public record Panel(String title, Scale x, Scale y, List<Series> series) {}
