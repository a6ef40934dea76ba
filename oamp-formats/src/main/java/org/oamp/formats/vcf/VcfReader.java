package org.oamp.formats.vcf;

import java.io.IOException;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.data.Dataset;
import org.oamp.data.Entries;
import org.oamp.data.EntriesBuilder;
import org.oamp.data.Variant;
import org.oamp.data.storage.packed.DosageLines;
import org.oamp.formats.cohort.Cohort;
import org.oamp.io.plink.Fileset;
import org.oamp.io.plink.People;
import org.oamp.io.spi.Chromosomes;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.Reading;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Subset;

/** Reads the sites of a VCF file in one pass, and keeps two bits of each call, or a byte of each dosage. */
final class VcfReader {
    static final String FIXED_COLUMNS = "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT";

    private static final int FIXED_COLUMN_COUNT = 9;

    private final TabbedLines line;
    private final ReadOptions options;
    private final Chromosomes chromosomes;
    private final List<String> names = new ArrayList<>();
    private final List<Variant> variants = new ArrayList<>();
    /** Packed calls, or the codes of dosages for the sites that are marked. */
    private final List<byte[]> sites = new ArrayList<>();

    private final List<String> uncalled = new ArrayList<>();

    /** For each site with dosages, what takes the place of its codes if haploid ones run to 2 on its chromosome. */
    private final Map<Integer, byte[]> dosed = new HashMap<>();

    private final Set<String> runningToTwo = new HashSet<>();
    private List<DosageField> fields = List.of(DosageField.DS, DosageField.HDS, DosageField.GP);

    VcfReader(TabbedLines line, ReadOptions options) {
        this.line = line;
        this.options = options;
        chromosomes = new Chromosomes(options);
    }

    Reading read() throws IOException {
        List<String> people = People.named(readHeader()).names();
        Cohort cohort = new Cohort(people, options);
        CallParser parser = new CallParser(line, people);
        while (line.next()) {
            readSite(parser, cohort);
        }
        Subset kept = chromosomes.choose(variants);
        if (uncalled.size() == names.size()) {
            throw new InvalidInputException(
                    names.isEmpty()
                            ? "there is no site below the header"
                            : options.hardCalls()
                                    ? "no site has GT calls; to read dosages, leave out the setting 'hardCalls'"
                                    : "no site has GT, DS, HDS or GP; genotype likelihoods such as GL and PL must be called or imputed first");
        }
        boolean onlyCalls = dosed.isEmpty();
        Dataset dataset =
                new Dataset(store(cohort, kept), people, Names.select(names, kept), true, Names.select(variants, kept));
        return chromosomes
                .account(Cohort.noteMultiallelic(
                        Reading.of(dataset, "vcf", onlyCalls ? "VCF genotypes" : "VCF dosages", "people as rows")))
                .withWarningIf(
                        onlyCalls && options.absent().isEmpty() && uncalled.isEmpty() && parser.hasGapsForReferences(),
                        "Some calls are ./. and none is 0/0. If ./. stands for 0/0, as in merged files, give the setting 'absent' as reference.")
                .withWarningIf(
                        !uncalled.isEmpty(),
                        "These sites have no GT" + (options.hardCalls() ? "" : " or dosage")
                                + ", so all their entries are missing: " + Names.listed(uncalled) + ".");
    }

    private List<String> readHeader() throws IOException {
        String first;
        do {
            if (!line.next()) {
                throw new InvalidInputException("the file is cut short: it has no #CHROM line; copy it again");
            }
            first = line.field().replace("\uFEFF", "");
            if (first.matches("##FORMAT=<ID=DS, ?Number=R,.*")) {
                fields = List.of(DosageField.DS_WITH_REF, DosageField.HDS, DosageField.GP);
            }
        } while (first.startsWith("##"));
        List<String> columns = new ArrayList<>(List.of(first));
        while (line.hasField()) {
            columns.add(Normalizer.normalize(line.field(), Normalizer.Form.NFC));
        }
        String header = String.join("\t", columns);
        if (!header.startsWith(FIXED_COLUMNS + "\t")) {
            throw line.isTerminated() && header.startsWith("#CHROM\tPOS\t") && columns.size() <= FIXED_COLUMN_COUNT
                    ? new InvalidInputException("it lists sites, but no people; if it is a .pvar, give the .pgen")
                    : line.wrong(
                            "must be the header, with tabs between #CHROM, POS and so on to FORMAT, and the people");
        }
        return List.copyOf(columns.subList(FIXED_COLUMN_COUNT, columns.size()));
    }

    private void readSite(CallParser parser, Cohort cohort) {
        String chromosome = line.field();
        if (chromosome.startsWith("#")) {
            throw line.wrong("is a header among the sites, as if files had been joined without bcftools concat");
        }
        long position = position(line.field());
        if (!chromosomes.mayKeep(chromosome)) {
            return;
        }
        String id = line.field();
        String reference = line.field().intern();
        Variant variant =
                new Variant(chromosome.intern(), position, line.field().intern(), reference);
        String name = Fileset.nameOf(id, variant);
        if (!names.isEmpty() && !chromosomes.isExtracted(name)) {
            return;
        }
        line.skipField(); // QUAL
        line.skipField(); // FILTER
        line.skipField(); // INFO
        List<String> keys = Arrays.asList(line.field().split(":", -1));
        int call = keys.indexOf("GT");
        Optional<DosageField> field = fields.stream()
                .filter(own -> !options.hardCalls() && keys.contains(own.key()))
                .findFirst();
        byte[] calls = field.isPresent() ? null : parser.calls(variant.counted(), call);
        if (calls == null) {
            CallParser.Dosages dosages = parser.dosages(
                    variant.counted(),
                    call,
                    field.orElse(DosageField.DS),
                    field.map(own -> keys.indexOf(own.key())).orElse(-1));
            byte[] codes = cohort.dosages(dosages.codes());
            byte[] undoubled = cohort.dosages(dosages.undoubled());
            dosed.put(sites.size(), Arrays.equals(codes, undoubled) ? codes : undoubled);
            if (dosages.runsToTwo()) {
                runningToTwo.add(chromosome);
            }
            sites.add(codes);
        } else {
            sites.add(cohort.calls(calls));
        }
        variants.add(variant);
        names.add(name);
        if (call < 0 && field.isEmpty()) {
            uncalled.add(name);
        }
    }

    private long position(String text) {
        try {
            // R writes 100000 as 1e+05.
            long position = new BigDecimal(text).longValueExact();
            if (position >= 0) {
                return position;
            }
        } catch (NumberFormatException | ArithmeticException e) {
            throw line.wrong("has " + Names.quoted(text) + " for a position");
        }
        throw line.wrong("has a negative position");
    }

    private Entries store(Cohort cohort, Subset kept) {
        EntriesBuilder entries = cohort.allocate(kept.size(), !dosed.isEmpty());
        for (int j = 0; j < kept.size(); j++) {
            byte[] site = sites.get(kept.get(j));
            if (dosed.isEmpty()) {
                entries.sink().putCalls(j, site);
            } else {
                byte[] other = dosed.get(kept.get(j));
                boolean runsToTwo =
                        runningToTwo.contains(variants.get(kept.get(j)).chromosome());
                entries.sink()
                        .putDosages(
                                j, other == null ? DosageLines.codes(site, cohort.size()) : runsToTwo ? other : site);
            }
        }
        sites.clear();
        dosed.clear();
        try (Workers workers = new Workers(options.threads())) {
            return entries.build(workers);
        }
    }
}
