package org.oamp.spark.files;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.oamp.common.ReadOptions;
import org.oamp.data.LineAxis;
import org.oamp.data.storage.Shard;
import org.oamp.io.MatrixFiles;
import org.oamp.io.spi.FileLayout;
import org.oamp.spark.blocks.Piece;

/** What one task reads: a range of a .npy or .bed, or the whole of another file. */
sealed interface Assignment extends Serializable {
    /** The cells, with the matrix's rows as lines. */
    Piece read();

    /** Some vectors of a file, whose first cell lies at this row and column of the matrix. */
    record Band(HadoopFile file, FileLayout layout, int from, int to, int row, int column) implements Assignment {
        /** The vectors as lines, each at its place among the matrix's rows or columns. */
        Shard asShard() {
            return Shard.of(
                    from + layout.vectorAxis().line(row, column),
                    MatrixFiles.naming(file, () -> layout.readVectors(file, from, to)));
        }

        @Override
        public Piece read() {
            return Piece.of(asShard(), layout.vectorAxis().position(row, column))
                    .turnedIf(layout.vectorAxis() == LineAxis.COLUMNS);
        }
    }

    /** A file of this size, whose first cell lies at this row and column of the matrix. */
    record Whole(HadoopFile file, ReadOptions options, int row, int rows, int column, int columns)
            implements Assignment {
        @Override
        public Piece read() {
            // The copy must last while the cells are visited, since they may be streamed from it.
            return new Piece(row, rows, column, columns, visitor -> {
                try (LocalCopy copy = new LocalCopy(file)) {
                    copy.read(options)
                            .dataset()
                            .cells()
                            .forEachStored((i, j, value) -> visitor.visit(row + i, column + j, value));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }
}
