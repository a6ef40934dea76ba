package org.oamp.projection;

import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.zip.CRC32;
import java.util.zip.Checksum;
import org.oamp.data.Variant;
import org.oamp.io.Decimals;
import org.oamp.numerics.censored.CensoredGaussian;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.outcome.Fingerprints;
import org.oamp.prepare.Design;
import org.oamp.projection.StoredFit.Column;
import org.oamp.projection.StoredFit.LearnedMixture;
import org.oamp.projection.StoredFit.Named;
import org.oamp.projection.StoredFit.StoredPrior;
import org.oamp.solver.noise.Neighbours.Innovation;
import org.oamp.solver.prior.Mixture.Cluster;

/** Writes a stored fit, as docs/stored-fit.md lays it out. All text is percent-encoded, so no field needs quotes. */
public final class StoredFitWriter {
    static final String MAGIC = "oamp-fit";
    static final int VERSION = 6;

    private final Writer out;
    private final Checksum checksum = new CRC32();

    private StoredFitWriter(Writer out) {
        this.out = out;
    }

    public static void write(StoredFit fit, Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            new StoredFitWriter(out).fit(fit);
        }
    }

    private void fit(StoredFit fit) throws IOException {
        put(line(MAGIC, VERSION));
        StoredFit.Noise noise = fit.noise();
        StoredFit.RowRecipe recipe = fit.rows();
        StringBuilder rows = line("rows", recipe.targetTotal(), recipe.logged(), recipe.centered(), recipe.scaled());
        put(rows.append(line("", noise.usual(), noise.largest(), noise.bound(), noise.inside(), noise.observed())));
        put(line("priors", fit.priors().size()));
        for (StoredPrior prior : fit.priors()) {
            prior(prior);
        }
        put(line("columns", fit.columns().size(), fit.named()));
        for (Column own : fit.columns()) {
            CensoredGaussian low = own.low();
            StringBuilder line = line("column", encoded(own.name()), own.offset(), own.spread(), own.weight());
            line.append(line("", orBlank(low.fill()), orBlank(low.limit()), low.deviation(), orBlank(low.floor())));
            put(line, own.loadings());
        }
        put(line("components", fit.rank()));
        for (StoredFit.Reported own : fit.readouts()) {
            put(
                    line("component", own.unit(), own.variance(), own.linearVariance(), own.reach(), own.share()),
                    own.weights());
        }
        put(line("variants", fit.variants().size()));
        for (Variant own : fit.variants()) {
            String chromosome = encoded(own.chromosome());
            put(line("variant", chromosome, own.position(), encoded(own.counted()), encoded(own.other())));
        }
        Fingerprints.Digest digest = fit.digest();
        put(line("digest", digest.rows(), digest.stride(), Long.toUnsignedString(digest.sum()), digest.rounded()));
        put(line("neighbours", fit.neighbours().innovations().size()));
        for (Innovation own : fit.neighbours().innovations()) {
            StringBuilder line = line("innovation", own.line(), own.scale(), own.parents().length);
            Arrays.stream(own.parents()).forEach(parent -> line.append(',').append(parent));
            put(line, SmallMatrix.row(own.coefficients()));
        }
        put(line("effects", fit.effects().size()));
        for (StoredFit.Effect effect : fit.effects()) {
            Design.Regressor term = effect.term();
            String level = encoded(term.level().orElse(""));
            put(line("effect", encoded(term.covariate()), level, term.mean()), effect.sizes());
        }
        put(line("tables", fit.tables().size()));
        for (String name : new TreeSet<>(fit.tables().keySet())) {
            SmallMatrix table = Objects.requireNonNull(fit.tables().get(name));
            put(line("table", name, table.rows(), table.columns()), table);
        }
        put(line("end", checksum.getValue()));
    }

    private void prior(StoredPrior prior) throws IOException {
        if (prior instanceof Named named) {
            put(line("prior", "named", encoded(named.spec())));
        } else if (prior instanceof LearnedMixture learned) {
            List<Cluster> clusters = learned.mixture().clusters();
            put(line("prior", "mixture", learned.width(), clusters.size()));
            for (Cluster cluster : clusters) {
                put(line("cluster", cluster.weight()), cluster.mean(), cluster.covariance());
            }
        }
    }

    private static Object orBlank(double value) {
        return Double.isFinite(value) ? value : "";
    }

    private static StringBuilder line(String key, Object... fields) {
        StringBuilder line = new StringBuilder(key);
        for (Object field : fields) {
            line.append(',').append(field instanceof Double number ? Decimals.of(number) : field);
        }
        return line;
    }

    /** Writes the line, followed by each matrix row by row. */
    private void put(StringBuilder line, SmallMatrix... matrices) throws IOException {
        for (SmallMatrix matrix : matrices) {
            for (int i = 0; i < matrix.rows(); i++) {
                line.append(Decimals.fields(matrix.copyOfRow(i)));
            }
        }
        String text = line.append('\n').toString();
        checksum.update(text.getBytes(StandardCharsets.UTF_8));
        out.write(text);
    }

    /** Percent-encoding loses nothing, and leaves nothing that a spreadsheet would run. */
    private static String encoded(String text) {
        String encoded = URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
        return encoded.startsWith("-") ? "%2D" + encoded.substring(1) : encoded;
    }
}
