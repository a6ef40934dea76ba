package org.oamp.solver.start;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.law.FittedModel;
import org.oamp.solver.law.Spike;
import org.oamp.solver.law.Survey;
import org.oamp.solver.spectrum.SpectralEngine;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Outlier;
import org.oamp.theory.Sides;

/**
 * The singular triplets that are treated one by one, apart from the bulk: first the model's spikes, then strays.
 *
 * @param vectors a left and a right vector for each node
 */
public record Outliers(List<Spike> spikes, List<Node> nodes, Sides<Block> vectors) {
    public Outliers {
        vectors.both().forEach(side -> side.requireShape("the outliers' vectors", side.length(), nodes.size()));
    }

    /** The model's spikes and its resolved strays, with the singular vectors that the function finds for them. */
    public static Outliers of(FittedModel model, Function<List<Node>, Sides<Block>> singularVectors) {
        Stream<Node> strays = model.strays().stream().filter(node -> Survey.isResolved(node, model.noise()));
        List<Node> nodes =
                Stream.concat(model.spikes().stream().map(Spike::node), strays).toList();
        return new Outliers(model.spikes(), nodes, singularVectors.apply(nodes));
    }

    public static Sides<Block> singularVectors(List<Node> nodes, SpectralEngine engine, Operator operator) {
        Block left = engine.vectors(nodes);
        Block right = nodes.isEmpty() ? Block.zero(operator.columns(), 0) : operator.transposeTimes(left);
        return new Sides<>(left, right.normalized());
    }

    public Triplets triplets() {
        return new Triplets(Vectors.of(nodes, node -> Math.sqrt(node.value())), vectors);
    }

    /** These outliers with some of the spikes as strays. */
    Outliers disowning(Set<Integer> rejected) {
        int[] order = Vectors.ranked(nodes.size(), j -> j < spikes.size() && !rejected.contains(j) ? 1 : 0);
        List<Spike> kept = Vectors.each(spikes.size() - rejected.size(), j -> spikes.get(order[j]));
        return new Outliers(
                kept, Vectors.each(order.length, j -> nodes.get(order[j])), vectors.map(all -> all.select(order)));
    }

    /** The coordinates of a spike's signal on its two vectors, up to a sign that they share (Proposition 1). */
    public Sides<Double> coordinates(int spike) {
        Outlier outlier = spikes.get(spike).outlier();
        return new Sides<>(
                Math.sqrt(vectors.u().length() * outlier.massU()),
                Math.copySign(Math.sqrt(vectors.v().length() * outlier.massV()), outlier.massCross()));
    }
}
