package org.oamp.io.sheet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.common.InvalidInputException;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.PersonIds;
import org.oamp.io.spi.TextColumn;
import org.oamp.io.table.layout.Vocabulary;

/** A table whose lines are matched to a matrix's rows by name. The names also show which of its columns holds them. */
public final class NamedSheet implements SampleSheet {
    private final TextTable table;

    /** One way to name the lines: by a column, or by PLINK's family and then that column. */
    private record Key(int column, boolean withFamily) {
        String of(List<String> line) {
            return (withFamily ? field(line, column - 1) + "_" : "") + field(line, column);
        }
    }

    /** The lines that each of the rows has: none, one, or several if the sheet repeats it. */
    private record Match(Key key, boolean headed, List<List<List<String>>> lines) {}

    public NamedSheet(TextTable table) {
        this.table = table;
    }

    @Override
    public List<Covariate> about(List<String> rows) {
        Match match = match(rows);
        int width = table.header().size();
        for (int i = 0; i < rows.size(); i++) {
            if (match.lines.get(i).stream()
                    .flatMap(line -> line.stream().skip(width))
                    .anyMatch(text -> !text.isEmpty())) {
                throw new InvalidInputException(
                        "the line of " + Names.quoted(rows.get(i)) + " has more fields than the header's " + width
                                + "; put quotes around a value that holds the separator");
            }
        }
        List<Covariate> found = new ArrayList<>();
        for (int j : traits(match, rows)) {
            TextColumn values = new TextColumn(
                    values(match, j, rows), TextColumn.declaredBy(field(table.types(), j)), table.commaLocale());
            found.add(new Covariate(title(match, j), rows, values));
        }
        if (found.isEmpty()) {
            throw new InvalidInputException("the sheet names the rows, but has no column of covariates");
        }
        return found;
    }

    /** The first thing that is known of each row, or blank. */
    public List<String> labels(List<String> rows) {
        Match match = match(rows);
        List<Integer> traits = traits(match, rows);
        int after = match.key.column + 1;
        int column =
                traits.stream().filter(j -> j >= after).findFirst().orElse(traits.isEmpty() ? after : traits.get(0));
        return values(match, column, rows);
    }

    private Match match(List<String> rows) {
        return rows instanceof PersonIds people ? asPlink(people).orElseGet(() -> byName(rows)) : byName(rows);
    }

    /** For a sheet that has plink2's header, or else has no header and starts with FID and IID. */
    private Optional<Match> asPlink(PersonIds people) {
        List<String> first = table.header();
        List<String> fields = PersonIds.headedBy(first);
        boolean headed = !fields.isEmpty();
        List<List<List<String>>> lines = people.linesOfEach(
                fields,
                Stream.concat(Stream.of(first).skip(headed ? 1 : 0), table.lines().stream())
                        .toList());
        long found = lines.stream().filter(own -> !own.isEmpty()).count();
        if (headed && found == 0) {
            throw noneMatches(people.spelled(" "));
        }
        // The first line may be about somebody who is not among the rows.
        boolean startsWithData = lines.stream().anyMatch(own -> own.contains(first))
                || first.stream().skip(2).anyMatch(text -> text.matches("-?[\\d.]+([eE][-+]?\\d+)?"));
        return headed
                        || (startsWithData
                                && first.size() > 2
                                && found >= Math.max(1, matched(new Key(0, false), new HashSet<>(people))))
                ? Optional.of(
                        new Match(new Key(headed ? fields.indexOf("IID") : 1, true), headed, paired(people, lines)))
                : Optional.empty();
    }

    private Match byName(List<String> rows) {
        Set<String> wanted = new HashSet<>(rows);
        Key key = keys(areNumbers(rows)).stream()
                .map(own -> Map.entry(own, matched(own, wanted)))
                .reduce((best, next) -> next.getValue() > best.getValue() ? next : best)
                .filter(best -> best.getValue() > 0)
                .orElseThrow(() -> noneMatches(rows))
                .getKey();
        Map<String, List<List<String>>> byName = table.lines().stream().collect(Collectors.groupingBy(key::of));
        String first = key.of(table.header());
        boolean headed = !wanted.contains(first) || (byName.containsKey(first) && Vocabulary.headsRowNames(first));
        if (!headed) {
            byName.computeIfAbsent(first, name -> new ArrayList<>()).add(0, table.header());
        }
        return new Match(
                key,
                headed,
                paired(
                        rows,
                        rows.stream()
                                .map(name -> byName.getOrDefault(name, List.of()))
                                .toList()));
    }

    /** A name that both repeat as often pairs up in order. */
    private static List<List<List<String>>> paired(List<String> rows, List<List<List<String>>> found) {
        Map<String, Long> counts = rows.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
        Map<String, Integer> seen = new HashMap<>();
        List<List<List<String>>> lines = new ArrayList<>();
        for (String name : rows) {
            List<List<String>> own = found.get(lines.size());
            int repeat = seen.merge(name, 1, Integer::sum) - 1;
            lines.add(own.size() == counts.getOrDefault(name, 0L) ? List.of(own.get(repeat)) : own);
        }
        return lines;
    }

    private static InvalidInputException noneMatches(List<String> rows) {
        return new InvalidInputException(
                "none of the sheet's names is that of a row, such as " + Names.quoted(rows.get(0)));
    }

    /** In order of preference. Any column might hold the numbers from 1, so numbers count only where names are expected. */
    private List<Key> keys(boolean numbered) {
        int first = IntStream.range(0, table.header().size())
                .filter(j -> !heading(j).isEmpty()
                        || table.lines().stream()
                                .anyMatch(line -> !field(line, j).isEmpty()))
                .findFirst()
                .orElse(0);
        List<Key> keys = new ArrayList<>(List.of(new Key(first, false)));
        if (isFamily(first) || (numbersTheLines(first) && Vocabulary.headsRowNames(heading(first + 1)))) {
            keys.add(0, new Key(first + 1, false));
        }
        keys.add(new Key(first + 1, true));
        for (int j = first + 1; j < table.header().size() && !numbered; j++) {
            keys.add(new Key(j, false));
        }
        return keys;
    }

    private long matched(Key key, Set<String> wanted) {
        return Stream.concat(Stream.of(table.header()), table.lines().stream())
                .map(key::of)
                .filter(wanted::contains)
                .distinct()
                .count();
    }

    /** The columns that neither name nor number the lines, and are no empty margin. */
    private List<Integer> traits(Match match, List<String> rows) {
        List<List<String>> lines = match.lines.stream().flatMap(List::stream).toList();
        int key = match.key.column;
        return IntStream.range(0, table.header().size())
                .filter(j -> j != key
                        && !field(table.types(), j).equals("0")
                        && !(heading(j).equals("SID") && heading(key).endsWith("IID")))
                .filter(j -> j > key
                        || (match.headed
                                && !(match.key.withFamily
                                        || isFamily(j)
                                        || numbersTheLines(j)
                                        || Vocabulary.headsRowNames(heading(j)))))
                .filter(j -> (match.headed && !heading(j).isEmpty())
                        || lines.stream().anyMatch(line -> !field(line, j).isEmpty()))
                .filter(j ->
                        !lines.stream().allMatch(line -> field(line, j).equals(field(line, key))) || areNumbers(rows))
                .boxed()
                .toList();
    }

    private List<String> values(Match match, int column, List<String> rows) {
        List<String> values = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            List<String> given = match.lines.get(i).stream()
                    .map(line -> field(line, column))
                    .filter(text -> !text.isEmpty())
                    .distinct()
                    .toList();
            if (given.size() > 1) {
                throw new InvalidInputException(
                        "the sheet lists " + Names.quoted(rows.get(i)) + " more than once, with " + Names.listed(given)
                                + " for " + Names.quoted(title(match, column)) + "; keep one line");
            }
            values.add(given.isEmpty() ? "" : given.get(0));
        }
        return values;
    }

    private boolean isFamily(int column) {
        return heading(column).matches("#?FID|ID_1") && heading(column + 1).matches("IID|ID_2");
    }

    /** As R, pandas and readr head their own row numbers. */
    private boolean numbersTheLines(int column) {
        return heading(column).matches("|X|Unnamed: 0|\\.\\.\\.1");
    }

    private String title(Match match, int column) {
        return match.headed && !heading(column).isEmpty() ? heading(column) : Names.ofColumn(column);
    }

    private String heading(int column) {
        return field(table.header(), column);
    }

    private static boolean areNumbers(List<String> names) {
        return names.stream().allMatch(name -> name.chars().allMatch(Character::isDigit));
    }

    private static String field(List<String> line, int column) {
        return column < line.size() ? line.get(column) : "";
    }
}
