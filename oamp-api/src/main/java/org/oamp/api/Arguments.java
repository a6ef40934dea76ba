package org.oamp.api;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A checked value for each parameter of a provider. */
public final class Arguments {
    /** Reads the files that {@link Parameter#table} names. */
    @FunctionalInterface
    public interface TableReader {
        /** The numeric columns of the file, all of one length, with every entry finite. */
        List<double[]> columns(Path file);
    }

    private final Map<String, Object> values;

    private Arguments(Map<String, Object> values) {
        this.values = values;
    }

    /**
     * Parses settings of the form {@code key=value,key=value}, and fills in defaults.
     *
     * @throws IllegalArgumentException if a key is unknown, repeated or missing, or a value is out of range
     */
    public static Arguments parse(List<Parameter<?>> parameters, String settings, TableReader tables) {
        Map<String, String> texts =
                split(settings, parameters.stream().map(Parameter::name).toList());
        Map<String, Object> values = new HashMap<>();
        for (Parameter<?> parameter : parameters) {
            String text = Optional.ofNullable(texts.get(parameter.name()))
                    .or(parameter::defaultText)
                    .orElseThrow(() ->
                            new IllegalArgumentException(parameter.name() + " must be given: " + parameter.accepts()));
            if (values.put(parameter.name(), parameter.parse(text, tables)) != null) {
                throw new IllegalArgumentException("the provider lists two parameters called " + parameter.name());
            }
        }
        return new Arguments(values);
    }

    /** The value of a parameter that the provider lists. */
    @SuppressWarnings("unchecked") // The value under a name came from that parameter's own parser.
    public <T> T get(Parameter<T> parameter) {
        Object value = values.get(parameter.name());
        if (value == null) {
            throw new IllegalStateException("the provider does not list the parameter " + parameter.name());
        }
        return (T) value;
    }

    private static Map<String, String> split(String settings, List<String> keys) {
        Map<String, String> texts = new HashMap<>();
        if (settings.isBlank()) {
            return texts;
        }
        // A comma separates only where a key follows, so that a path may hold commas.
        for (String setting : settings.split(",(?=\\s*" + Parameter.KEY_PATTERN + "\\s*=)", -1)) {
            String[] pair = setting.split("=", 2);
            String key = pair[0].strip();
            if (!keys.contains(key)) {
                throw new IllegalArgumentException("unknown parameter '" + key + "'; "
                        + (keys.isEmpty() ? "it takes none" : "it takes " + String.join(", ", keys)));
            }
            if (pair.length < 2 || pair[1].isBlank()) {
                throw new IllegalArgumentException(key + " needs a value: write " + key + "=VALUE");
            }
            if (texts.put(key, pair[1].strip()) != null) {
                throw new IllegalArgumentException(key + " is given twice");
            }
        }
        return texts;
    }
}
