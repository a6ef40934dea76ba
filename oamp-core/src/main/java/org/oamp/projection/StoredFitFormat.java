package org.oamp.projection;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.common.InvalidInputException;
import org.oamp.denoiser.Cluster;
import org.oamp.denoiser.Mixture;
import org.oamp.linalg.SmallMatrix;
import org.oamp.projection.StoredFit.Column;
import org.oamp.projection.StoredFit.Learned;
import org.oamp.projection.StoredFit.Named;
import org.oamp.projection.StoredFit.StoredPrior;

/** The file of a stored fit, as docs/stored-fit.md lays it out. Every later release must read every version. */
public final class StoredFitFormat {
    private static final String MAGIC = "oamp-fit";
    private static final int VERSION = 1;

    private final Iterator<CsvRecord> records;
    private Iterator<String> fields = Collections.emptyIterator();
    private long line;

    private StoredFitFormat(Iterator<CsvRecord> records) {
        this.records = records;
    }

    public static void write(StoredFit fit, Writer out) throws IOException {
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out)) {
            put(csv, MAGIC, Stream.of(VERSION));
            put(csv, "rows", Stream.of(fit.targetTotal(), fit.centersRows(), fit.scalesRows(), fit.noise()));
            put(csv, "signs", Stream.concat(Stream.of(fit.signs().size()), fit.signs().stream()));
            put(csv, "priors", Stream.of(fit.priors().size()));
            fit.priors().forEach(prior -> putPrior(csv, prior));
            put(csv, "columns", Stream.of(fit.columns().size(), fit.named()));
            for (Column column : fit.columns()) {
                put(
                        csv,
                        "column",
                        Stream.concat(
                                Stream.of(encoded(column.name()), column.offset(), column.spread(), column.quietness()),
                                entries(column.loadings())));
            }
            put(csv, "end", Stream.of());
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Refuses a file that is damaged, cut short, or from a newer release. */
    public static StoredFit read(Path file) {
        try (CsvReader<CsvRecord> csv = CsvReader.builder()
                .allowExtraFields(true)
                .allowMissingFields(true)
                .ofCsvRecord(file)) {
            return new StoredFitFormat(csv.iterator()).fit();
        } catch (NoSuchFileException e) {
            throw new InvalidInputException(file + ": no such file, so there is no stored fit here", e);
        } catch (IOException | UncheckedIOException | CsvParseException | IllegalArgumentException e) {
            throw new InvalidInputException(file + ": " + e.getMessage(), e);
        }
    }

    private static void putPrior(CsvWriter csv, StoredPrior prior) {
        if (prior instanceof Named named) {
            put(csv, "prior", Stream.of("named", encoded(named.spec())));
        } else if (prior instanceof Learned learned) {
            put(
                    csv,
                    "prior",
                    Stream.of(
                            "mixture",
                            learned.width(),
                            learned.mixture().clusters().size()));
            for (Cluster cluster : learned.mixture().clusters()) {
                put(
                        csv,
                        "cluster",
                        Stream.of(SmallMatrix.row(cluster.weight()), cluster.mean(), cluster.covariance())
                                .flatMap(StoredFitFormat::entries));
            }
        }
    }

    private static void put(CsvWriter csv, String key, Stream<?> values) {
        csv.writeRecord(
                Stream.concat(Stream.of(key), values.map(Object::toString)).toList());
    }

    private static Stream<Double> entries(SmallMatrix matrix) {
        return IntStream.range(0, matrix.rows() * matrix.columns())
                .mapToObj(i -> matrix.get(i / matrix.columns(), i % matrix.columns()));
    }

    /** Percent-encoding loses nothing, and leaves nothing that a spreadsheet would run. */
    private static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8)
                .replace("+", "%20")
                .replaceFirst("^-", "%2D");
    }

    private StoredFit fit() {
        int version = next(MAGIC).count();
        if (version != VERSION) {
            throw new InvalidInputException("this fit has format version " + version + ", and this release reads up to "
                    + VERSION + "; use a newer oamp");
        }
        double targetTotal = next("rows").number();
        boolean centersRows = flag();
        boolean scalesRows = flag();
        double noise = number();
        List<Double> signs = repeat(next("signs").count(), this::number);
        List<StoredPrior> priors = repeat(next("priors").count(), this::prior);
        int components = priors.stream().mapToInt(StoredPrior::width).sum();
        int columnCount = next("columns").count();
        boolean named = flag();
        List<Column> columns = repeat(
                columnCount,
                () -> new Column(next("column").text(), number(), number(), number(), matrix(1, components)));
        next("end");
        if (signs.size() > components) {
            throw damaged("more signs than components");
        }
        return new StoredFit(targetTotal, centersRows, scalesRows, named, noise, signs, priors, columns);
    }

    private StoredPrior prior() {
        if (next("prior").text().equals("named")) {
            return new Named(text());
        }
        int width = count();
        List<Cluster> clusters =
                repeat(count(), () -> new Cluster(next("cluster").number(), matrix(1, width), matrix(width, width)));
        if (clusters.isEmpty() || width == 0) {
            throw damaged("an empty prior");
        }
        return new Learned(new Mixture(clusters));
    }

    /** Grows with what is really in the file, whatever a damaged count says. */
    private static <T> List<T> repeat(int count, Supplier<T> item) {
        List<T> items = new ArrayList<>();
        while (items.size() < count) {
            items.add(item.get());
        }
        return List.copyOf(items);
    }

    private SmallMatrix matrix(int rows, int columns) {
        List<List<Double>> entries = repeat(rows, () -> repeat(columns, this::number));
        return SmallMatrix.of(rows, columns, (i, j) -> entries.get(i).get(j));
    }

    private StoredFitFormat next(String key) {
        if (fields.hasNext()) {
            throw damaged("too many fields");
        }
        if (!records.hasNext()) {
            throw damaged("the end of the file, where '" + key + "' should follow");
        }
        CsvRecord record = records.next();
        line = record.getStartingLineNumber();
        fields = record.getFields().iterator();
        if (!field().equals(key)) {
            throw damaged("something other than '" + key + "'");
        }
        return this;
    }

    private String field() {
        if (!fields.hasNext()) {
            throw damaged("too few fields");
        }
        return fields.next();
    }

    private String text() {
        return URLDecoder.decode(field(), StandardCharsets.UTF_8);
    }

    private boolean flag() {
        return Boolean.parseBoolean(matching("true|false"));
    }

    private int count() {
        return Integer.parseInt(matching("\\d{1,9}"));
    }

    private double number() {
        String field = field();
        try {
            return new BigDecimal(field).doubleValue();
        } catch (NumberFormatException e) {
            throw damaged("'" + field + "' for a number");
        }
    }

    private String matching(String pattern) {
        String field = field();
        if (!field.matches(pattern)) {
            throw damaged("an unexpected '" + field + "'");
        }
        return field;
    }

    private InvalidInputException damaged(String found) {
        return new InvalidInputException("this is not a whole stored fit: line " + line + " has " + found);
    }
}
