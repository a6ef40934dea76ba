package org.oamp.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.oamp.common.Axis;
import org.oamp.data.Entries;
import org.oamp.data.Sums;
import org.oamp.data.storage.Shard;
import org.oamp.data.storage.Shards;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.Side;

/** What the pattern of a matrix's gaps says, whatever its values. U's side is the positions, and V's the lines. */
final class GapPattern {
    private final Entries entries;
    private final int groups;

    GapPattern(Entries entries) {
        this.entries = entries;
        groups = maySplit() ? countRoots(entries.shards().reduce(GapPattern::linked, GapPattern::joined)) : 1;
    }

    /** The columns that have gaps. */
    Subset variables() {
        int[] observed = entries.observed(Axis.COLUMNS);
        return Subset.where(observed.length, j -> observed[j] < entries.rows());
    }

    /** The number of groups of rows that have no observed column in common. */
    int groups() {
        return groups;
    }

    /** For each row or column on a side, the products of the other side's vectors over its observed entries. */
    IntFunction<SmallMatrix> observedGrams(Side side, Block given) {
        Block crossing = given.dense();
        int width = crossing.width();
        int[][] places = new int[width][width];
        // The levels of a category have products of zero, which share the first place.
        Block sizes = crossing.mapped(Math::abs);
        SmallMatrix overlaps = sizes.inner(sizes);
        List<double[]> pairs = new ArrayList<>(List.of(new double[crossing.length()]));
        for (int a = 0; a < width; a++) {
            for (int b = 0; b <= a; b++) {
                boolean meet =
                        overlaps.get(a, b) > 0 && pairs.add(Vectors.products(crossing.vector(a), crossing.vector(b)));
                places[a][b] = meet ? pairs.size() - 1 : 0;
            }
        }
        Block sums = observedSums(side, new Block(crossing.length(), pairs.toArray(double[][]::new)));
        return line -> SmallMatrix.of(width, width, (a, b) -> sums.get(line, places[Math.max(a, b)][Math.min(a, b)]));
    }

    private Block observedSums(Side side, Block crossing) {
        int width = crossing.width();
        double[][] rows = crossing.toRows();
        boolean byLine = side == Side.V;
        Shards.Task<Sums> task = shard -> {
            double[][] sums = new double[byLine ? shard.size() : shard.length()][width];
            for (int line = shard.from(); line < shard.to(); line++) {
                for (int at : shard.gapsIn(line)) {
                    Block.add(1, rows[byLine ? at : line], sums[byLine ? line - shard.from() : at]);
                }
            }
            Block found = Block.of(sums.length, width, (i, c) -> sums[i][c]);
            return byLine ? new Sums(found, Block.zero(0, 0)) : new Sums(Block.zero(0, 0), found);
        };
        Sums lost = Sums.over(entries.shards(), task);
        Block own = byLine ? lost.byLine() : lost.byPosition();
        double[] totals = Vectors.of(width, crossing::sum);
        return Block.of(own.length(), width, (i, c) -> totals[c] - own.get(i, c));
    }

    /** Of two groups, one has at most half of the columns. */
    private boolean maySplit() {
        return entries.missingCount() > 0
                && Arrays.stream(entries.observed(Axis.ROWS)).anyMatch(count -> 2L * count <= entries.columns());
    }

    /** A forest of the positions, in which those that some line has together share a root. */
    private static int[] linked(Shard shard) {
        int[] parents = IntStream.range(0, shard.length()).toArray();
        for (int line = shard.from(); line < shard.to(); line++) {
            int[] gaps = shard.gapsIn(line);
            for (int at = 0, passed = 0, first = -1; at < parents.length; at++) {
                if (passed < gaps.length && gaps[passed] == at) {
                    passed++;
                } else if (first < 0) {
                    first = root(parents, at);
                } else {
                    parents[root(parents, at)] = first;
                }
            }
        }
        return parents;
    }

    private static int[] joined(int[] parents, int[] others) {
        for (int at = 0; at < parents.length; at++) {
            parents[root(parents, at)] = root(parents, others[at]);
        }
        return parents;
    }

    private static int root(int[] parents, int from) {
        int at = from;
        for (; parents[at] != at; at = parents[at]) {
            parents[at] = parents[parents[at]];
        }
        return at;
    }

    /** A position with nothing but gaps is in no group. */
    private int countRoots(int[] parents) {
        int[] observed = entries.observed(entries.lineAxis().other().axis());
        return Vectors.where(parents.length, at -> parents[at] == at && observed[at] > 0).length;
    }
}
