package org.oamp.api;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A key that users may set after a plugin's name. Keep it in a constant, and pass that to {@link Arguments#get}.
 * A key consists of ASCII letters, digits, hyphens and underscores; the factories refuse any other.
 *
 * @param <T> the type of its value
 */
public final class Parameter<T> {
    static final String KEY_PATTERN = "[\\w-]+";

    private final String name;
    private final String description;
    private final String accepts;
    private final BiFunction<String, Arguments.TableReader, T> parser;
    private final @Nullable String defaultText;

    private Parameter(
            String name,
            String description,
            String accepts,
            BiFunction<String, Arguments.TableReader, T> parser,
            @Nullable String defaultText) {
        if (!name.matches(KEY_PATTERN)) {
            throw new IllegalArgumentException(
                    "a parameter cannot be called '" + name + "': use ASCII letters, digits, hyphens and underscores");
        }
        this.name = name;
        this.description = description;
        this.accepts = accepts;
        this.parser = parser;
        this.defaultText = defaultText;
    }

    /** One number. */
    public static Parameter<Double> number(String name, String description, Range range) {
        return new Parameter<>(
                name, description, "a number in " + range, (text, tables) -> parseNumber(name, text, range), null);
    }

    /** One or more numbers, separated by slashes. */
    public static Parameter<List<Double>> numbers(String name, String description, Range range) {
        return new Parameter<>(
                name,
                description,
                "numbers in " + range + ", separated by /",
                (text, tables) -> Arrays.stream(text.split("/", -1))
                        .map(item -> parseNumber(name, item, range))
                        .toList(),
                null);
    }

    /** The path of a table of numbers. The core reads the file, and the value is its columns. */
    public static Parameter<List<double[]>> table(String name, String description) {
        return new Parameter<>(
                name, description, "the path of a table", (text, tables) -> tables.columns(Path.of(text)), null);
    }

    /** This parameter made optional, with the default written as a user would write it. */
    public Parameter<T> withDefault(String text) {
        return new Parameter<>(name, description, accepts, parser, text);
    }

    /** The key. */
    public String name() {
        return name;
    }

    /** What it means. */
    public String description() {
        return description;
    }

    /** Its type and range, in words. */
    public String accepts() {
        return accepts;
    }

    /** The default, if it has one. */
    public Optional<String> defaultText() {
        return Optional.ofNullable(defaultText);
    }

    T parse(String text, Arguments.TableReader tables) {
        return parser.apply(text, tables);
    }

    private static double parseNumber(String name, String text, Range range) {
        double value;
        try {
            // Unlike Double.parseDouble, this refuses NaN, Infinity, hexadecimals and suffixes such as "5d".
            value = new BigDecimal(text.strip()).doubleValue();
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(name + " must be a number in " + range + ", got '" + text + "'", e);
        }
        if (!range.contains(value)) {
            throw new IllegalArgumentException(name + " must lie in " + range + ", got " + text);
        }
        return value;
    }
}
