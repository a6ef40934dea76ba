package org.oamp.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.oamp.common.InvalidInputException;

/** A table with a header, and then a row's name and what is known of it on each line. */
public record SampleSheet(List<String> names, Map<String, List<String>> columns) {
    /** PLINK starts its header as a comment, and may name a person's family first. */
    private static final Pattern PLINK_HEADER = Pattern.compile("#[FI]ID");

    public static SampleSheet read(Rows rows) throws IOException {
        List<List<String>> lines = new ArrayList<>();
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (row.size() > 0
                    && (!row.isComment() || PLINK_HEADER.matcher(row.name(0)).matches())) {
                lines.add(IntStream.range(0, row.size()).mapToObj(row::name).toList());
            }
        }
        if (lines.size() < 2 || lines.stream().allMatch(line -> line.size() < 2)) {
            throw new InvalidInputException(
                    "covariates need a header, and then a line with each row's name and its values");
        }
        List<List<String>> body = lines.subList(1, lines.size());
        List<String> header = new ArrayList<>(lines.get(0));
        // R leaves the names' column out of the header.
        if (body.stream().allMatch(line -> line.size() == header.size() + 1)) {
            header.add(0, "");
        }
        int names = header.size() > 2
                        && header.get(0).matches("#?FID")
                        && header.get(1).equals("IID")
                ? 1
                : 0;
        Map<String, List<String>> columns = new LinkedHashMap<>();
        for (int column = names + 1; column < header.size(); column++) {
            if (columns.put(header.get(column), column(body, column)) != null) {
                throw new InvalidInputException("two covariates are named '" + header.get(column) + "'");
            }
        }
        if (body.stream().anyMatch(line -> line.stream().skip(header.size()).anyMatch(field -> !field.isBlank()))) {
            throw new InvalidInputException("a line has more fields than the header's " + header.size());
        }
        return new SampleSheet(column(body, names), columns);
    }

    private static List<String> column(List<List<String>> lines, int index) {
        return lines.stream()
                .map(line -> index < line.size() ? line.get(index) : "")
                .toList();
    }
}
