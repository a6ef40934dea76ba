package org.oamp.projection;

import static org.oamp.projection.StoredFitWriter.MAGIC;
import static org.oamp.projection.StoredFitWriter.VERSION;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.Checksum;
import org.oamp.api.Range;
import org.oamp.common.InvalidInputException;
import org.oamp.data.Variant;
import org.oamp.numerics.censored.CensoredGaussian;
import org.oamp.numerics.linalg.NumericalBreakdownException;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.outcome.Fingerprints;
import org.oamp.prepare.Design;
import org.oamp.projection.StoredFit.Column;
import org.oamp.projection.StoredFit.LearnedMixture;
import org.oamp.projection.StoredFit.Named;
import org.oamp.projection.StoredFit.StoredPrior;
import org.oamp.solver.noise.Neighbours;
import org.oamp.solver.noise.Neighbours.Innovation;
import org.oamp.solver.prior.Mixture;
import org.oamp.solver.prior.Mixture.Cluster;

/** Reads a stored fit, as docs/stored-fit.md lays it out. Every later release must read every version. */
public final class StoredFitReader {
    /** A learned covariance may be singular, and rounding may take it this far below that. */
    private static final double COVARIANCE_ROUNDING = 1e-6;

    private final Iterator<CsvRecord> records;
    private Iterator<String> fields = Collections.emptyIterator();
    private long line;

    /** Of the fields, so that it survives a change of line ends. */
    private final Checksum checksum = new CRC32();

    private StoredFitReader(Iterator<CsvRecord> records) {
        this.records = records;
    }

    /** Refuses a file that is damaged, cut short, or from a newer release. */
    public static StoredFit read(Path file) {
        // A record can hold a number for each column, or for each pair of components.
        CsvRecordHandler anyWidth = CsvRecordHandler.of(
                limits -> limits.maxFields(Integer.MAX_VALUE).maxRecordSize(Integer.MAX_VALUE));
        try (CsvReader<CsvRecord> csv = CsvReader.builder()
                .allowExtraFields(true)
                .allowMissingFields(true)
                .build(anyWidth, file)) {
            return new StoredFitReader(csv.iterator()).fit();
        } catch (NoSuchFileException e) {
            throw new InvalidInputException(file + ": no such file, so there is no stored fit here", e);
        } catch (IOException | UncheckedIOException | CsvParseException | IllegalArgumentException e) {
            throw new InvalidInputException(file + ": " + e.getMessage(), e);
        }
    }

    private StoredFit fit() {
        int version = next(MAGIC).count();
        if (version < 1 || version > VERSION) {
            throw new InvalidInputException("this fit has format version " + version + ", and this release reads up to "
                    + VERSION + "; use a newer oamp");
        }
        StoredFit.RowRecipe rows =
                new StoredFit.RowRecipe(next("rows").magnitude(), version >= 5 && flag(), flag(), flag());
        double usual = magnitude(), largest = version < 2 ? 0 : magnitude(), bound = version < 2 ? 0 : magnitude();
        double inside = version < 3 ? 1 : number(Range.above(0)), observed = version < 6 ? 1 : number(Range.above(0));
        StoredFit.Noise noise = new StoredFit.Noise(usual, largest, bound, inside, observed);
        List<Double> signs = version < 2 ? repeat(next("signs").count(), this::sign) : List.of();
        List<StoredPrior> priors = repeat(next("priors").count(), () -> prior(version));
        int components = priors.stream().mapToInt(StoredPrior::width).sum();
        int columnCount = next("columns").count();
        boolean named = flag();
        List<Column> columns = repeat(columnCount, () -> column(components, version));
        if (signs.size() > components) {
            throw damaged("more signs than components");
        }
        List<StoredFit.Reported> readouts = version < 2
                ? Vectors.each(signs.size(), c -> signed(c, signs.get(c), columns, components))
                : repeat(next("components").count(), () -> readout(components, version));
        List<Variant> variants = version < 2 ? List.of() : variants(columnCount);
        Fingerprints.Digest digest = version < 2 ? Fingerprints.Digest.NONE : digest(version);
        Neighbours neighbours = version < 3
                ? Neighbours.NONE
                : new Neighbours(repeat(next("neighbours").count(), () -> innovation(columnCount)));
        List<StoredFit.Effect> effects =
                version < 3 ? List.of() : repeat(next("effects").count(), () -> effect(columnCount));
        Map<String, SmallMatrix> tables = new TreeMap<>();
        for (int left = version < 5 ? 0 : next("tables").count(); left > 0; left--) {
            tables.put(next("table").text(), matrix(count(), count()));
        }
        long expected = checksum.getValue();
        next("end");
        if (version >= 3 ? whole() != expected : fields.hasNext()) {
            throw damaged("a checksum that the lines before it do not have");
        }
        return new StoredFit(
                rows, noise, readouts, priors, named, columns, variants, digest, neighbours, effects, tables);
    }

    private Column column(int components, int version) {
        String name = next("column").text();
        return new Column(name, number(), magnitude(), magnitude(), censoring(version), matrix(1, components));
    }

    private CensoredGaussian censoring(int version) {
        double fill = version < 3 ? Double.NaN : orElse(Double.NaN);
        return version < 5
                ? new CensoredGaussian(fill, Double.NaN, 0, Double.NEGATIVE_INFINITY)
                : new CensoredGaussian(fill, orElse(Double.NaN), magnitude(), orElse(Double.NEGATIVE_INFINITY));
    }

    private Innovation innovation(int columns) {
        int own = next("innovation").place(columns);
        double scale = number(Range.above(0));
        int[] parents = IntStream.generate(() -> place(columns)).limit(count()).toArray();
        return new Innovation(own, scale, parents, Vectors.of(parents.length, p -> number()));
    }

    private StoredFit.Effect effect(int columns) {
        Design.Regressor term = new Design.Regressor(
                next("effect").text(), Optional.of(text()).filter(level -> !level.isEmpty()), number());
        return new StoredFit.Effect(term, matrix(1, columns));
    }

    private int place(int columns) {
        int place = count();
        if (place >= columns) {
            throw damaged("column " + place + " of " + columns);
        }
        return place;
    }

    private double orElse(double blank) {
        String field = field();
        return field.isEmpty() ? blank : parsed(field, Range.any());
    }

    private StoredFit.Reported readout(int components, int version) {
        double unit = next("component").magnitude();
        double variance = magnitude();
        double linearVariance = version < 6 ? variance : magnitude();
        double reach = magnitude();
        double share = version < 4 ? 1 : number(Range.atLeast(0).atMost(1));
        return new StoredFit.Reported(matrix(1, components), unit, variance, linearVariance, reach, share);
    }

    /** Version 1 reports its first components as they are, but for their signs. */
    private static StoredFit.Reported signed(int component, double sign, List<Column> columns, int components) {
        double[] loadings = Vectors.of(columns, column -> column.loadings().get(0, component));
        SmallMatrix weights = SmallMatrix.of(1, components, (only, a) -> a == component ? sign : 0);
        return new StoredFit.Reported(weights, Arrays.stream(loadings).reduce(0, Math::hypot), 0, 0, 0, 1);
    }

    private List<Variant> variants(int columns) {
        int count = next("variants").count();
        if (count != 0 && count != columns) {
            throw damaged(count + " variants for " + columns + " columns");
        }
        return repeat(count, () -> new Variant(next("variant").text(), whole(), text(), text()));
    }

    private Fingerprints.Digest digest(int version) {
        return new Fingerprints.Digest(
                next("digest").count(), Integer.parseInt(matching("[1-9]\\d{0,8}")), whole(), version >= 3 && flag());
    }

    private long whole() {
        String field = field();
        try {
            return Long.parseUnsignedLong(field);
        } catch (NumberFormatException e) {
            throw damaged("'" + field + "' for a whole number");
        }
    }

    private StoredPrior prior(int version) {
        if (next("prior").matching("named|mixture").equals("named")) {
            return new Named(text());
        }
        int width = count();
        Supplier<Cluster> cluster =
                () -> new Cluster(next("cluster").number(Range.above(0)), matrix(1, width), covariance(width));
        List<Cluster> clusters = repeat(count(), cluster);
        if (clusters.isEmpty() || width == 0) {
            throw damaged("an empty prior");
        }
        // Version 1 has no broad cluster, and would snap a row that lies between its groups to one of them.
        return new LearnedMixture(version < 2 ? new Mixture(clusters).withBroadCluster() : new Mixture(clusters));
    }

    /** Grows with what is really in the file, whatever a damaged count says. */
    private static <T> List<T> repeat(int count, Supplier<T> item) {
        return Stream.generate(item).limit(count).collect(Collectors.toUnmodifiableList());
    }

    private SmallMatrix matrix(int rows, int columns) {
        double[] entries =
                DoubleStream.generate(this::number).limit((long) rows * columns).toArray();
        return SmallMatrix.of(rows, columns, (i, j) -> entries[i * columns + j]);
    }

    private SmallMatrix covariance(int width) {
        SmallMatrix covariance = matrix(width, width);
        try {
            double rounding = COVARIANCE_ROUNDING * (1 + covariance.trace());
            covariance.plusIdentity(rounding).whitener();
            return covariance;
        } catch (NumericalBreakdownException e) {
            throw damaged("a covariance with a negative direction");
        }
    }

    private StoredFitReader next(String key) {
        if (fields.hasNext()) {
            throw damaged("too many fields");
        }
        if (!records.hasNext()) {
            throw damaged("the end of the file, where '" + key + "' should follow");
        }
        CsvRecord record = records.next();
        line = record.getStartingLineNumber();
        fields = record.getFields().iterator();
        checksum.update((String.join(",", record.getFields()) + "\n").getBytes(StandardCharsets.UTF_8));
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

    private double sign() {
        return Double.parseDouble(matching("-?1(\\.0*)?"));
    }

    private double magnitude() {
        return number(Range.atLeast(0));
    }

    private double number() {
        return number(Range.any());
    }

    private double number(Range range) {
        return parsed(field(), range);
    }

    private double parsed(String field, Range range) {
        try {
            double number = JavaDoubleParser.parseDouble(field);
            if (!range.contains(number)) {
                throw damaged("'" + field + "' for a number in " + range);
            }
            return number;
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
