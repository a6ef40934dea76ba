package org.oamp.formats.hdf5;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.oamp.common.InvalidInputException;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.TextColumn;

/**
 * The index of an .h5ad file's obs or var, and its columns as text.
 *
 * @param columns with empty text where a value is missing
 */
record Annotations(List<String> names, Map<String, List<String>> columns) {
    static Annotations read(Hdf5Node root, String path, Predicate<String> wanted) {
        Hdf5Node frame = root.get(path);
        Annotations annotations = frame.isGroup() ? fromGroup(frame, wanted) : fromRecords(root, frame);
        annotations.columns.forEach((name, values) -> {
            if (values.size() != annotations.names.size()) {
                throw frame.wrong("has " + annotations.names.size() + " names, but " + values.size() + " values of "
                        + Names.quoted(name));
            }
        });
        return annotations;
    }

    private static Annotations fromGroup(Hdf5Node frame, Predicate<String> wanted) {
        String index = frame.attribute("_index").stream().findFirst().orElse("_index");
        Map<String, List<String>> columns = new LinkedHashMap<>();
        for (String name : frame.attribute("column-order")) {
            if (wanted.test(name)) {
                texts(frame, name)
                        .<List<String>>map(values -> new TextColumn(values, TextColumn.Declared.CATEGORY))
                        .or(() -> numbers(frame.get(name)))
                        .ifPresent(values -> columns.put(name, values));
            }
        }
        return new Annotations(
                texts(frame, index).orElseGet(() -> values(frame.get(index))), Collections.unmodifiableMap(columns));
    }

    /** Before anndata 0.7, a frame was a vector of records, with its index first and its categories in uns. */
    private static Annotations fromRecords(Hdf5Node root, Hdf5Node frame) {
        Function<String, Optional<Hdf5Node>> categories = name -> root.find("uns/" + name + "_categories");
        Map<String, List<String>> columns =
                frame.array().fields(name -> categories.apply(name).isPresent());
        if (columns.isEmpty()) {
            throw frame.wrong("has no names");
        }
        List<String> names = columns.remove(columns.keySet().iterator().next());
        columns.replaceAll((name, codes) -> categories
                .apply(name)
                .<List<String>>map(labels -> new TextColumn(
                        decoded(codes.stream().mapToDouble(Double::parseDouble).toArray(), labels),
                        TextColumn.Declared.CATEGORY))
                .orElse(codes));
        return new Annotations(Objects.requireNonNull(names), Collections.unmodifiableMap(columns));
    }

    /** Empty for a column of numbers. */
    private static Optional<List<String>> texts(Hdf5Node frame, String name) {
        Hdf5Node column = frame.get(name);
        if (column.has("codes")) {
            return Optional.of(decoded(column.get("codes").array().allNumbers(), column.get("categories")));
        }
        if (column.isGroup()) {
            return column.find("values")
                    .filter(values -> values.array().isText())
                    .map(values -> values(column));
        }
        // Where anndata 0.7 kept them.
        return frame.find("__categories/" + name)
                .map(categories -> decoded(column.array().allNumbers(), categories))
                .or(() -> column.array().isText() ? Optional.of(values(column)) : Optional.empty());
    }

    /** Few are ever used, so each is turned into text only when it is asked for. A type that is no number is passed over. */
    private static Optional<List<String>> numbers(Hdf5Node column) {
        double[] values;
        double[] mask;
        try {
            values = (column.isGroup() ? column.get("values") : column).array().allNumbers();
            mask = column.isGroup() ? mask(column, values.length) : new double[0];
        } catch (InvalidInputException otherType) {
            return Optional.empty();
        }
        return Optional.of(new AbstractList<>() {
            @Override
            public String get(int index) {
                return Double.isNaN(values[index]) || (mask.length > 0 && mask[index] != 0)
                        ? ""
                        : Hdf5Array.asText(values[index]);
            }

            @Override
            public int size() {
                return values.length;
            }
        });
    }

    /** An array, or a group that has one and a mask of its missing values. */
    private static List<String> values(Hdf5Node column) {
        if (!column.isGroup()) {
            return column.array().texts();
        }
        List<String> values = column.get("values").array().texts();
        double[] mask = mask(column, values.size());
        return IntStream.range(0, mask.length)
                .mapToObj(i -> mask[i] == 0 ? values.get(i) : "")
                .toList();
    }

    private static double[] mask(Hdf5Node column, int length) {
        double[] mask = column.get("mask").array().allNumbers();
        if (mask.length != length) {
            throw column.wrong("has a mask that does not fit its values");
        }
        return mask;
    }

    private static List<String> decoded(double[] codes, Hdf5Node categories) {
        List<String> labels = values(categories);
        if (!Arrays.stream(codes).allMatch(code -> code < labels.size())) {
            throw categories.wrong("has fewer categories than are used");
        }
        return Arrays.stream(codes)
                .mapToObj(code -> code < 0 ? "" : labels.get((int) code))
                .toList();
    }
}
