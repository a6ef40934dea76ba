package org.oamp.formats.bgen;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.oamp.common.Absent;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.data.Dataset;
import org.oamp.data.Entries;
import org.oamp.data.EntriesBuilder;
import org.oamp.data.Variant;
import org.oamp.formats.cohort.Cohort;
import org.oamp.io.plink.People;
import org.oamp.io.spi.Chromosomes;
import org.oamp.io.spi.MatrixFormat;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.PersonIds;
import org.oamp.io.spi.ReadSetting;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.Source;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Subset;

/** A BGEN file: a row for each person, and the expected copies of each variant's second allele. */
public final class BgenFormat implements MatrixFormat {
    /** Blocks are decoded side by side, about this many dosages at a time. */
    private static final int BATCH_DOSAGES = 1 << 21;

    private static final int LONGEST_BATCH = 1 << 10;

    @Override
    public boolean recognises(Source source) throws IOException {
        return !source.isFolder() && BgenHeader.recognises(source.start(BgenHeader.FIXED_BYTES));
    }

    @Override
    public Set<ReadSetting> settings() {
        return Set.of(ReadSetting.CHROMOSOMES);
    }

    @Override
    public Reading read(Source source, ReadOptions options) throws IOException {
        if (options.absent().equals(Optional.of(Absent.REFERENCE))) {
            throw new InvalidInputException(
                    "a BGEN does not say which allele is REF, so the setting 'absent' cannot be reference;"
                            + " say which with plink2 --bgen FILE ref-first or ref-last (as plink2 writes it) --make-pgen, and give the .pgen");
        }
        // A first pass skips the probabilities, so that a broken file is refused before the matrix is allocated.
        List<String> names = new ArrayList<>();
        List<Variant> variants = new ArrayList<>();
        BgenHeader header;
        try (BgenInput in = new BgenInput(Source.of(source.file()))) {
            header = BgenHeader.read(in);
            EntriesBuilder.refuseEmpty(header.people(), header.variants());
            for (int j = 0; j < header.variants(); j++) {
                VariantBlock block = VariantBlock.read(in, header, j, j == 0);
                if (j == 0) {
                    Probabilities.dosages(block, header);
                }
                names.add(block.name());
                variants.add(block.variant());
            }
            in.requireEnd();
        }
        People people = people(source, header);
        Chromosomes chromosomes = new Chromosomes(options);
        Subset kept = chromosomes.choose(variants, names);
        List<String> everybody = people.count() == 0 ? Dataset.numbered(header.people()) : people.names();
        Dataset dataset = new Dataset(
                dosages(source, new Cohort(everybody, options), kept, options.threads()),
                everybody,
                Names.select(names, kept),
                true,
                Names.select(variants, kept));
        Reading reading =
                new Reading(dataset, "bgen", List.of("BGEN dosages", "people as rows"), List.of(), people.traits());
        return chromosomes
                .account(Cohort.noteMultiallelic(reading))
                .withWarningIf(
                        people.count() == 0,
                        "The people are numbered, since the file names none and no .sample file of the same name is beside it.");
    }

    private static People people(Source source, BgenHeader header) throws IOException {
        Optional<People> listed = People.besideBgen(source.file());
        if (listed.isEmpty()) {
            return People.named(header.names());
        }
        PersonIds names = listed.get().names();
        if (names.size() != header.people()) {
            throw new InvalidInputException("it has " + header.people() + " people, but its .sample file lists "
                    + names.size() + "; use the two files that were written together");
        }
        if (names.areReordered(header.names())) {
            throw new InvalidInputException(
                    "its .sample file lists the people in another order; use the two files that were written together");
        }
        return listed.get();
    }

    private static Entries dosages(Source source, Cohort cohort, Subset kept, int threads) throws IOException {
        try (BgenInput in = new BgenInput(source);
                Workers workers = new Workers(threads)) {
            BgenHeader header = BgenHeader.read(in);
            EntriesBuilder entries = cohort.allocate(kept.size(), /* dosages= */ true);
            int batchSize = Math.max(threads, Math.min(LONGEST_BATCH, BATCH_DOSAGES / header.people()));
            List<VariantBlock> batch = new ArrayList<>();
            for (int j = 0, stored = 0; stored < kept.size(); j++) {
                boolean wanted = j == kept.get(stored + batch.size());
                VariantBlock block = VariantBlock.read(in, header, j, wanted);
                if (wanted) {
                    batch.add(block);
                }
                if (batch.size() == Math.min(batchSize, kept.size() - stored)) {
                    for (byte[] codes : workers.map(batch.size(), i -> Probabilities.dosages(batch.get(i), header))) {
                        entries.sink().putDosages(stored++, cohort.dosages(codes));
                    }
                    batch.clear();
                }
            }
            return entries.build(workers);
        }
    }
}
