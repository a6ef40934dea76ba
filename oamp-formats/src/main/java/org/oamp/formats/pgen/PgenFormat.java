package org.oamp.formats.pgen;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Set;
import java.util.stream.IntStream;
import org.oamp.common.ReadOptions;
import org.oamp.data.EntriesBuilder;
import org.oamp.formats.cohort.Cohort;
import org.oamp.io.plink.Fileset;
import org.oamp.io.spi.Chromosomes;
import org.oamp.io.spi.MatrixFormat;
import org.oamp.io.spi.ReadSetting;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.Source;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Subset;

/** A PLINK 2 .pgen file with its .pvar and .psam: a row for each person, and dosages or hard calls as copies of the ALT alleles. */
public final class PgenFormat implements MatrixFormat {
    private static final int BUFFER = 1 << 16;

    /** The two storage modes below 2 are those of a .bed. */
    @Override
    public boolean recognises(Source source) throws IOException {
        String start = source.startsWith("l\u001b") ? source.start(3) : "";
        return start.length() == 3 && start.charAt(2) >= 2;
    }

    @Override
    public Set<ReadSetting> settings() {
        return Set.of(ReadSetting.CHROMOSOMES, ReadSetting.HARD_CALLS);
    }

    @Override
    public Reading read(Source source, ReadOptions options) throws IOException {
        Fileset files = new Fileset(source.file(), true);
        EntriesBuilder.refuseEmpty(files.people().size(), files.variants().size());
        Chromosomes chromosomes = new Chromosomes(options);
        Subset kept = files.chosenBy(chromosomes);
        Cohort cohort = new Cohort(files.people(), options);
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(source.open(), BUFFER));
                Workers workers = new Workers(options.threads())) {
            PgenIndex index = PgenIndex.read(in, source, files);
            boolean hasDosages =
                    IntStream.range(0, kept.size()).anyMatch(j -> DosageTracks.arePresent(index.type(kept.get(j))));
            boolean dosages = hasDosages && !options.hardCalls();
            EntriesBuilder entries = cohort.allocate(kept.size(), dosages);
            RecordDecoder decoder = new RecordDecoder(files.people().size());

            for (int variant = 0; variant < files.variants().size(); variant++) {
                byte[] calls = decoder.next(in, variant, index.type(variant), index.length(variant));
                int column = kept.indexOf(variant);
                if (column >= 0 && dosages) {
                    entries.sink().putDosages(column, cohort.dosages(decoder.dosages(variant, index.type(variant))));
                } else if (column >= 0) {
                    entries.sink().putCalls(column, cohort.calls(calls));
                }
            }
            // Reaching the end also makes a compressed stream test its checksum.
            if (in.transferTo(OutputStream.nullOutputStream()) > 0 && !index.mayHaveFooter()) {
                throw PgenIndex.damaged("it goes on after its last variant");
            }
            Reading reading = files.outline(kept, "pgen", dosages ? "PLINK 2 dosages" : "PLINK 2 genotypes")
                    .with(entries.build(workers));
            return chromosomes
                    .account(Cohort.noteMultiallelic(reading))
                    .withWarningIf(
                            hasDosages && !dosages,
                            "Only the hard calls were read. Where a dosage was too uncertain for plink2 to call, the entry is missing.");
        }
    }
}
