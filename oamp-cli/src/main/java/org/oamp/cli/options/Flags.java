package org.oamp.cli.options;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.oamp.api.Range;
import org.oamp.cli.output.Json;
import org.oamp.common.InvalidInputException;
import org.oamp.plugin.Registry;
import picocli.CommandLine;

/** Parses and checks the values of flags, naming the flag, its value and its range in each refusal. */
public final class Flags {
    private Flags() {}

    public static double within(String flag, double value, Range range) {
        if (!range.contains(value)) {
            String shown = value == Math.rint(value) && Math.abs(value) < 1e15
                    ? Long.toString((long) value)
                    : Double.toString(value);
            throw new InvalidInputException(flag + " must lie in " + range + ", got " + shown);
        }
        return value;
    }

    /** The constant that a word such as {@code log-counts} stands for. */
    public static <E extends Enum<?>> E choice(Class<E> type, String word) {
        List<E> constants = List.of(type.getEnumConstants());
        return constants.stream()
                .filter(constant -> Json.word(constant).equalsIgnoreCase(word.strip()))
                .findAny()
                .orElseThrow(() -> new CommandLine.TypeConversionException(
                        "expected one of " + constants.stream().map(Json::word).collect(Collectors.joining(", "))
                                + ", got '" + word + "'"));
    }

    static boolean isAuto(String text) {
        return text.equals(Registry.LEARNED);
    }

    static int wholeNumber(String flag, String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw new InvalidInputException(flag + " must be a whole number or auto, got '" + text + "'", e);
        }
    }

    public static double number(String flag, String text, Range range) {
        try {
            return within(flag, new BigDecimal(text.strip()).doubleValue(), range);
        } catch (NumberFormatException e) {
            throw new InvalidInputException(flag + " must be a number in " + range + ", got '" + text + "'", e);
        }
    }

    /** Numbers separated by slashes, as lists are in a law's parameters. */
    public static double[] numbers(String flag, String text, Range range) {
        return Arrays.stream(text.split("/", -1))
                .mapToDouble(item -> number(flag, item, range))
                .toArray();
    }
}
