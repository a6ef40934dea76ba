package org.oamp.io.table.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oamp.common.InvalidInputException;
import org.oamp.io.table.Row;
import org.oamp.io.table.Rows;
import org.oamp.numerics.kernel.Workers;

/** Threads take turns to split a batch of rows, and then parse its numbers side by side. The first fault in the file wins. */
final class ParallelParse {
    private static final int BATCH_ROWS = 4096;
    private static final int BATCH_CHARACTERS = 1 << 17;

    private final Rows rows;
    private final Layout layout;
    private final List<Batch> batches = new ArrayList<>();
    private List<Row> pending;
    private volatile boolean stopped;

    private static final class Batch {
        final List<Layout.ParsedRow> entries = new ArrayList<>();
        List<Row> rows = List.of();

        @Nullable
        InvalidInputException refusal;

        @Nullable
        IOException failure;
    }

    private ParallelParse(List<Row> first, Rows rest, Layout layout) {
        pending = first;
        rows = rest;
        this.layout = layout;
    }

    static List<Layout.ParsedRow> run(List<Row> first, Rows rest, Layout layout, Workers workers, int threads)
            throws IOException {
        ParallelParse parse = new ParallelParse(first, rest, layout);
        workers.map(threads, thread -> parse.work());
        List<Layout.ParsedRow> entries = new ArrayList<>();
        for (Batch batch : parse.batches) {
            if (batch.refusal != null) {
                throw batch.refusal;
            }
            if (batch.failure != null) {
                throw batch.failure;
            }
            entries.addAll(batch.entries);
        }
        return entries;
    }

    /** Returns the number of batches that this thread parsed. */
    private int work() {
        int parsed = 0;
        try {
            for (Batch batch = nextBatch(); batch != null; batch = nextBatch()) {
                parse(batch);
                parsed++;
            }
        } catch (OutOfMemoryError e) {
            abandon();
            throw e;
        } finally {
            stopped = true;
        }
        return parsed;
    }

    /** Frees the rows at once, since even reporting the failure takes memory. */
    private synchronized void abandon() {
        stopped = true;
        batches.clear();
    }

    private void parse(Batch batch) {
        try {
            for (Row row : batch.rows) {
                if (layout.isData(row)) {
                    batch.entries.add(layout.parse(row));
                }
            }
        } catch (InvalidInputException e) {
            batch.refusal = e;
            stopped = true;
        }
        batch.rows = List.of();
    }

    private synchronized @Nullable Batch nextBatch() {
        if (stopped || Thread.currentThread().isInterrupted()) {
            return null;
        }
        Batch batch = new Batch();
        batches.add(batch);
        try {
            batch.rows = pending.isEmpty() ? rows.take(1, BATCH_ROWS, BATCH_CHARACTERS) : pending;
            pending = List.of();
        } catch (InvalidInputException e) {
            batch.refusal = e;
        } catch (IOException e) {
            batch.failure = e;
        }
        if (batch.rows.isEmpty()) {
            stopped = true;
            return null;
        }
        return batch;
    }
}
