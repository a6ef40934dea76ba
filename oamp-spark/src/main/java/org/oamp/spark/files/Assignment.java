package org.oamp.spark.files;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.oamp.common.ReadOptions;
import org.oamp.data.LineAxis;
import org.oamp.data.storage.Lines;
import org.oamp.data.storage.Shard;
import org.oamp.data.storage.local.Memory;
import org.oamp.io.MatrixFiles;
import org.oamp.io.parts.Destinations;
import org.oamp.io.spi.FileLayout;
import org.oamp.spark.blocks.Piece;

/** What one task reads: a range of a .npy or .bed, or the whole of another file. */
sealed interface Assignment extends Serializable {
    /** The entries, with the matrix's rows as lines. */
    Piece read();

    /** The vectors of a file from {@code from} up to {@code to}, with their places and those of their elements. */
    record Band(HadoopFile file, FileLayout layout, int from, int to, Destinations vectors, Destinations elements)
            implements Assignment {
        /** The vectors as lines, each at its place among the matrix's rows or columns. */
        Shard asShard() {
            Lines lines = MatrixFiles.naming(file, () -> layout.readLines(file, layout.vectorAxis(), from, to));
            if (vectors.isShift() && elements.isShift()) {
                return Shard.of(vectors.first(), lines);
            }
            Shard placed =
                    Shard.of(vectors.first(), Memory.allocate(layout.encoding(), vectors.count(), elements.count()));
            placed.take(Shard.of(0, lines), vectors::at, at -> elements.at(at) - elements.first());
            return placed;
        }

        @Override
        public Piece read() {
            return Piece.of(asShard(), elements.first()).turnedIf(layout.vectorAxis() == LineAxis.COLUMNS);
        }
    }

    /** A whole file, with the places of its rows and columns. */
    record Whole(HadoopFile file, ReadOptions options, Destinations rows, Destinations columns) implements Assignment {
        @Override
        public Piece read() {
            // The copy must last while the entries are visited, since they may be streamed from it.
            return new Piece(rows.first(), rows.count(), columns.first(), columns.count(), visitor -> {
                try (LocalCopy copy = new LocalCopy(file)) {
                    copy.read(options).dataset().entries().forEachStored((i, j, value) -> {
                        if (rows.at(i) >= 0 && columns.at(j) >= 0) {
                            visitor.visit(rows.at(i), columns.at(j), value);
                        }
                    });
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }
}
