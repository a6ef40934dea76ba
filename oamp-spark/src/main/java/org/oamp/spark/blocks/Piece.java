package org.oamp.spark.blocks;

import java.util.function.Consumer;
import org.oamp.data.storage.Shard;

/**
 * A rectangle of a matrix as one task has it, in whatever layout its source had. It never leaves that task.
 *
 * @param entries visits those that are stored, once, by their line and position in the whole matrix
 */
public record Piece(int firstLine, int lines, int firstPosition, int positions, Consumer<Shard.LineVisitor> entries) {
    /** A shard whose lines start at this position. */
    public static Piece of(Shard shard, int firstPosition) {
        return new Piece(
                shard.from(),
                shard.size(),
                firstPosition,
                shard.length(),
                to -> shard.forEachStored((line, at, value) -> to.visit(line, firstPosition + at, value)));
    }

    /** This piece with its lines as positions, if the condition holds. */
    public Piece turnedIf(boolean turn) {
        return turn
                ? new Piece(
                        /* firstLine= */ firstPosition,
                        /* lines= */ positions,
                        /* firstPosition= */ firstLine,
                        /* positions= */ lines,
                        to -> entries.accept((line, at, value) -> to.visit(at, line, value)))
                : this;
    }
}
