package org.oamp.data.storage.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SparseLineTest {
    /** Few values keep a line coded, and many, a gap or a disorder make it plain on the way. */
    @Property(seed = "1", tries = 200)
    void aLineGivesBackWhatWasAdded(
            @ForAll @IntRange(min = 1, max = 2_000) int entries,
            @ForAll @IntRange(min = 1, max = 400) int kinds,
            @ForAll boolean sorted,
            @ForAll boolean gap) {
        RandomGenerator random = new SplittableRandom(entries);
        double[] expected = new double[3 * entries];
        SparseLine line = new SparseLine();
        for (int i = 0; i < entries; i++) {
            int position = sorted ? 3 * i + random.nextInt(3) : random.nextInt(expected.length);
            double value = gap && i == entries / 2 ? Double.NaN : 0.5 + random.nextInt(Math.min(kinds, 1 + i / 4));
            line.add(position, value);
            expected[position] += value;
        }
        line.finish();
        double[] read = new double[expected.length - entries];
        line.read(entries, expected.length, read);
        assertThat(read).isEqualTo(Arrays.copyOfRange(expected, entries, expected.length));
        int[] positions = new int[entries];
        int size = line.readStored(positions, read);
        assertThat(Arrays.copyOf(read, size))
                .isEqualTo(Arrays.stream(expected).filter(value -> value != 0).toArray());
        assertThat(Arrays.copyOf(positions, size))
                .isEqualTo(IntStream.range(0, expected.length)
                        .filter(at -> expected[at] != 0)
                        .toArray());
    }

    @Test
    void aPositionTooLargeToCodeIsKept() {
        SparseLine line = new SparseLine();
        line.add(3, 1);
        line.add(50_000_000, 1);
        line.finish();
        int[] positions = new int[2];
        line.readStored(positions, new double[2]);
        assertThat(positions).containsExactly(3, 50_000_000);
    }
}
