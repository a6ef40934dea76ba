package org.oamp.numerics.linalg;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Some of the positions of a vector, in order. */
public final class Subset implements Serializable {
    private final int universe;
    private final int[] members;

    public Subset(int universe, int[] members) {
        this.universe = universe;
        this.members = members;
    }

    /** Of these positions, in any order and perhaps repeated. */
    public static Subset of(int universe, IntStream positions) {
        return new Subset(universe, positions.sorted().distinct().toArray());
    }

    public static Subset where(int universe, IntPredicate isMember) {
        int[] members = new int[universe];
        int size = 0;
        for (int position = 0; position < universe; position++) {
            members[size] = position;
            size += isMember.test(position) ? 1 : 0;
        }
        return new Subset(universe, Arrays.copyOf(members, size));
    }

    public static Subset range(int universe, int from, int to) {
        int[] members = new int[to - from];
        for (int i = 0; i < members.length; i++) {
            members[i] = from + i;
        }
        return new Subset(universe, members);
    }

    public static Subset whole(int universe) {
        return range(universe, 0, universe);
    }

    public int[] members() {
        return members;
    }

    public int size() {
        return members.length;
    }

    public boolean isWhole() {
        return members.length == universe;
    }

    /** The position in the whole vector of a member. */
    public int get(int index) {
        return members[index];
    }

    /** The place of a position among the members, or a negative number if it is not one. */
    public int indexOf(int position) {
        return isWhole() && position >= 0 && position < universe ? position : Arrays.binarySearch(members, position);
    }

    /** How many members lie before a position. */
    public int countBefore(int position) {
        int found = indexOf(position);
        return found < 0 ? -found - 1 : found;
    }

    /** The members in turn, so many at a time. */
    public List<Subset> split(int most) {
        return Vectors.each(
                Math.floorDiv(members.length - 1, most) + 1,
                part -> new Subset(
                        universe,
                        Arrays.copyOfRange(members, part * most, Math.min(members.length, (part + 1) * most))));
    }

    public Subset complement() {
        return where(universe, position -> indexOf(position) < 0);
    }

    /** The members' entries. */
    public Block gather(Block whole) {
        return isWhole() ? whole : whole.rows(this);
    }

    public void gather(double[] whole, double[] into) {
        for (int i = 0; i < members.length; i++) {
            into[i] = whole[members[i]];
        }
    }

    /** Whole vectors with these entries at the members, and {@code filler} elsewhere. */
    public Block scatter(Block part, double filler) {
        if (isWhole()) {
            return part;
        }
        Block whole = Block.byVector(universe, part.width(), j -> Vectors.filled(universe, filler));
        scatterInto(whole, part);
        return whole;
    }

    /** Writes the members' entries into a block that is still being built. */
    public void scatterInto(Block whole, Block part) {
        for (int j = 0; j < part.width(); j++) {
            for (int i = 0; i < members.length; i++) {
                whole.vector(j)[members[i]] = part.get(i, j);
            }
        }
    }

    /** One thing for each member. */
    public <T> List<T> each(IntFunction<T> item) {
        return stream().mapToObj(item).toList();
    }

    public IntStream stream() {
        return Arrays.stream(members);
    }
}
