package org.oamp.solver.law;

import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.theory.Outlier;

/** An outlying node that one component put there. */
public record Spike(int component, Node node, Outlier outlier) {}
