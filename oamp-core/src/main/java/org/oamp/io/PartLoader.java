package org.oamp.io;

import java.io.IOException;
import java.util.List;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.common.Selection;
import org.oamp.data.Dataset;
import org.oamp.io.parts.Joining;
import org.oamp.io.parts.Location;
import org.oamp.io.parts.PartFile;
import org.oamp.io.parts.Parts;
import org.oamp.io.parts.Selector;
import org.oamp.io.spi.Reading;

/** Reads the files of one matrix. A subclass says where the work is done, and where the entries are held. */
public abstract class PartLoader<F extends Location<F>> {
    /** The parts that one of the user's names stands for. */
    @FunctionalInterface
    public interface Lister<S, F> {
        List<F> partsAt(S source) throws IOException;
    }

    public final <S> Reading load(List<S> sources, Lister<S, F> lister, ReadOptions options) {
        if (sources.isEmpty()) {
            throw new InvalidInputException("there is no file to read");
        }
        List<F> files = Parts.together(sources.stream()
                .flatMap(source -> MatrixFiles.naming(source, () -> lister.partsAt(source)).stream())
                .toList());
        String name = FileWork.nameOf(sources);
        Selector selector = new Selector(options.selection());
        // Selecting while reading saves memory, but would hide columns from the settings that name them.
        Reading whole = options.ignoredColumns().isEmpty() && options.columns().isEmpty()
                ? join(name, files, selector, options)
                : join(name, files, new Selector(Selection.ALL), options.withSelection(Selection.ALL));
        if (options.selection().isAll()) {
            return whole;
        }
        Reading selected = MatrixFiles.naming(name, () -> selector.apply(whole, options.threads()));
        // What was said of the sex chromosomes may no longer hold.
        return options.chromosomes().isEmpty() ? Refinement.ofWhole(selected, ReadOptions.defaults()) : selected;
    }

    /** Applies {@link PartSurvey#of} to each file. */
    protected abstract List<PartSurvey<F>> survey(List<F> files, ReadOptions forEach, boolean byRanges);

    /** Puts the entries of the files that were last surveyed in their places. */
    protected abstract Reading read(Joining<F> joining, ReadOptions forEach);

    /** The selection may be left unfinished. */
    Reading join(String name, List<F> files, Selector selector, ReadOptions options) {
        // A choice of columns or chromosomes is about all the parts together, and may leave nothing of one.
        boolean byColumns = files.size() > 1 && Parts.isGenotypes(files.get(0));
        ReadOptions forEach = byColumns ? forGenotypes(options) : options;
        List<PartFile<F>> parts = PartSurvey.parts(survey(files, forEach, true));
        // Ranges, too, are read as they stand.
        boolean unrefined = byColumns || parts.stream().allMatch(part -> part.layout() != null);
        boolean changesEntries = !options.missing().isEmpty()
                || !options.ignoredColumns().isEmpty()
                || !options.columns().isEmpty();
        if (!unrefined && changesEntries && parts.stream().anyMatch(part -> part.layout() != null)) {
            parts = PartSurvey.parts(survey(files, options, false));
        }
        Joining<F> joining = new Joining<>(parts, selector);
        return MatrixFiles.noteRepeats(MatrixFiles.naming(name, () -> {
            Reading joined = read(joining, forEach);
            if (unrefined) {
                return Refinement.ofWhole(joined, options);
            }
            // An outline does not keep what absent variants mean.
            Dataset dataset = joined.dataset();
            return dataset.genotypes() ? joined.with(dataset.withAbsent(options.absent())) : joined;
        }));
    }

    /** The settings that only the reader of each file can obey. */
    private static ReadOptions forGenotypes(ReadOptions options) {
        ReadOptions forEach = ReadOptions.defaults()
                .withThreads(options.threads())
                .withProgress(options.progress())
                .withHardCalls(options.hardCalls())
                .withSelection(options.selection());
        return options.absent().map(forEach::withAbsent).orElse(forEach);
    }
}
