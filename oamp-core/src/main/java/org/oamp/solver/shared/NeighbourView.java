package org.oamp.solver.shared;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.oamp.data.Operator;
import org.oamp.data.Reweighable.View;
import org.oamp.numerics.linalg.Block;
import org.oamp.solver.rank.MappedOperator;
import org.oamp.solver.rank.ResidualLines;
import org.oamp.solver.shared.Neighbours.Innovation;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * A weighted matrix under whiteners of neighbours.
 *
 * <p>Its energies would take every entry beside its parents, which may be on other machines. So only the noise's are
 * measured, on some runs of lines. The signal's, which can be far larger, come exactly from products.
 */
final class NeighbourView {
    /** A crossing line's variance is then known to 2%. */
    private static final int MEASURED_LINES = 8_192;

    private static final int RUN = 256;
    private static final int ENTRIES_AT_ONCE = 1 << 22;

    private NeighbourView() {}

    /** The sum of squares of each crossing line's whitened residuals. */
    static double[] crossingNoise(
            View view, Sides<Block> signal, Side side, NeighbourSearch.LineWhitener learned, int[] order) {
        int length = signal.get(side.other()).length();
        Innovation[] byLine = new Innovation[order.length];
        learned.whitener().innovations().forEach(own -> byLine[own.line()] = own);
        int period = Math.max(1, order.length / MEASURED_LINES);
        int[] measured = IntStream.range(0, order.length)
                .filter(i -> i / RUN % period == 0)
                .map(i -> order[i])
                .toArray();
        ResidualLines lines = ResidualLines.sampled(view, signal, side, length);
        double[] energies = new double[length];
        int step = Math.max(1, ENTRIES_AT_ONCE / length / 2);
        for (int from = 0; from < measured.length; from += step) {
            int[] wanted = Arrays.copyOfRange(measured, from, Math.min(measured.length, from + step));
            int[] needed = Arrays.stream(wanted)
                    .flatMap(line -> IntStream.concat(
                            IntStream.of(line),
                            byLine[line] == null ? IntStream.empty() : Arrays.stream(byLine[line].parents())))
                    .sorted()
                    .distinct()
                    .toArray();
            Block read = lines.read(needed);
            for (int line : wanted) {
                Innovation own = byLine[line];
                double[] fresh = read.vector(Arrays.binarySearch(needed, line)).clone();
                for (int p = 0; own != null && p < own.parents().length; p++) {
                    Block.add(
                            -own.coefficients()[p], read.vector(Arrays.binarySearch(needed, own.parents()[p])), fresh);
                }
                Block.addSquares(
                        Math.pow(learned.weights()[line] * (own == null ? 1 : own.scale()), 2), fresh, energies);
            }
        }
        return Arrays.stream(energies)
                .map(energy -> energy * order.length / measured.length)
                .toArray();
    }

    /**
     * The view, whitened.
     *
     * @param signal the factors of what the noise was measured without, in the weighted matrix
     * @param noise the energies of the whitened noise
     */
    static View of(View view, Sides<Block> signal, Sides<Neighbours> neighbours, Sides<double[]> noise) {
        Operator draft = mapped(view.operator(), neighbours, 0);
        Sides<Block> factors = neighbours.with(signal, Neighbours::times);
        Sides<double[]> energies = Sides.of(each -> {
            Block own = factors.get(each);
            Block other = factors.get(each.other());
            // With Y = W + T, the energy of Y is W's, plus twice Y's product with T, less T's.
            Block crossed = own.width() == 0
                    ? own
                    : MappedOperator.across(draft, each.other(), other)
                            .scaled(c -> 2)
                            .minus(own.times(other.inner(other)));
            double[] sums = noise.get(each).clone();
            for (int c = 0; c < own.width(); c++) {
                Block.add(1, own.slice(c, c + 1).rowsScaled(crossed.vector(c)).vector(0), sums);
            }
            return sums;
        });
        return new View(
                mapped(view.operator(), neighbours, Arrays.stream(energies.u()).sum()),
                energies,
                view.offsets(),
                view.entries());
    }

    private static Operator mapped(Operator weighted, Sides<Neighbours> neighbours, double sumOfSquares) {
        Operator operator = weighted;
        for (Side side : Side.values()) {
            operator = neighbours.get(side).isNone()
                    ? operator
                    : new MappedOperator(operator, side, neighbours.get(side), sumOfSquares);
        }
        return operator;
    }
}
