package org.oamp.io.table.layout;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.oamp.io.table.Numbers;
import org.oamp.io.table.Row;

/** The parsed fields along a row or down a column, and the patterns that tell labels from measurements. */
final class Progression {
    /** Fewer numbers than this in even steps may well be data. */
    static final int SURELY_SPACED = 5;

    /** Steps that were rounded for printing still count as even. */
    private static final double STEP_TOLERANCE = 1e-6;

    private static final double STEADY_RATIO = 1.2;

    private final double[] values;

    private Progression(double[] values) {
        this.values = values;
    }

    static Progression along(Row row, int[] columns, Numbers numbers) {
        return new Progression(
                Arrays.stream(columns).mapToDouble(j -> row.number(j, numbers)).toArray());
    }

    static Progression down(List<Row> rows, int column, Numbers numbers) {
        double[] values = new double[rows.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = rows.get(i).number(column, numbers);
        }
        return new Progression(values);
    }

    int size() {
        return values.length;
    }

    int words() {
        return count(value -> value == Numbers.WORD);
    }

    int numbers() {
        return count(value -> value > Numbers.WORD);
    }

    Progression withoutWords() {
        return new Progression(
                Arrays.stream(values).filter(value -> value != Numbers.WORD).toArray());
    }

    /** Whether no number has a fraction. */
    boolean isWhole() {
        return count(value -> Double.isFinite(value) && value != Math.rint(value)) == 0;
    }

    /** Whether all fields are numbers, and no two the same. */
    boolean isDistinct() {
        return numbers() == size() && Arrays.stream(values).distinct().count() == size();
    }

    boolean isMonotonic() {
        return size() > 1 && (everyStep(step -> step > 0) || everyStep(step -> step < 0));
    }

    boolean isEvenlySpaced() {
        double first = size() > 1 ? values[1] - values[0] : 0;
        return first != 0 && everyStep(step -> Math.abs(step - first) <= STEP_TOLERANCE * Math.abs(first));
    }

    /** Whether each step is about as long as the last, as along an axis in other units. */
    boolean isSteady() {
        return isMonotonic()
                && IntStream.range(2, size())
                        .mapToDouble(i -> (values[i] - values[i - 1]) / (values[i - 1] - values[i - 2]))
                        .allMatch(ratio -> ratio < STEADY_RATIO && ratio > 1 / STEADY_RATIO);
    }

    /** The median size of the numbers other than zero, or zero if there are none. */
    double typicalSize() {
        double[] sizes = Arrays.stream(values)
                .filter(value -> Double.isFinite(value) && value != 0)
                .map(Math::abs)
                .sorted()
                .toArray();
        return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
    }

    double[] toArray() {
        return values.clone();
    }

    /** Whether these are whole numbers with no repeat and no gap, in any order. */
    boolean isSerial() {
        return new Progression(Arrays.stream(values).sorted().toArray()).risesByOne();
    }

    private boolean risesByOne() {
        return numbers() == size() && isWhole() && everyStep(step -> step == 1);
    }

    /** Whether these are the labels that pandas and R give by default. */
    boolean countsFromStart() {
        return size() > 0 && (values[0] == 0 || values[0] == 1) && risesByOne();
    }

    private boolean everyStep(DoublePredicate holds) {
        return numbers() == size() && IntStream.range(1, size()).allMatch(i -> holds.test(values[i] - values[i - 1]));
    }

    private int count(DoublePredicate holds) {
        int count = 0;
        for (double value : values) {
            count += holds.test(value) ? 1 : 0;
        }
        return count;
    }
}
