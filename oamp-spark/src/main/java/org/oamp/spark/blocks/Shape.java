package org.oamp.spark.blocks;

import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;
import org.oamp.common.InvalidInputException;
import org.oamp.data.EntriesBuilder;
import org.oamp.data.storage.Encoding;

/** The number of a matrix's lines, their length, and how they are stored. */
public record Shape(int count, int length, Encoding encoding) implements Serializable {
    private static final String BLOCKS = "spark.oamp.blocks";

    /** Small enough for Spark's default executors, since a task may hold a block twice while it makes it. */
    private static final double LARGEST_BLOCK_BYTES = 1 << 28;

    /** With the lines along the shorter side. */
    public static Shape of(int rows, int columns, Encoding encoding) {
        EntriesBuilder.refuseEmpty(rows, columns);
        return new Shape(Math.max(rows, columns), Math.min(rows, columns), encoding);
    }

    /** How many blocks it takes for none to be large. */
    public static int fewestBlocks(long entries, Encoding encoding) {
        return (int) Math.ceil(entries * encoding.bytesPerEntry() / LARGEST_BLOCK_BYTES);
    }

    /** How many blocks to store this many entries in: one for each core, or more if those would be large. */
    public int blocks(JavaSparkContext spark, long entries) {
        int needed = fewestBlocks(entries, encoding);
        int blocks = spark.getConf().getInt(BLOCKS, Math.max(needed, spark.defaultParallelism()));
        if (blocks < 1) {
            throw new InvalidInputException(BLOCKS + " must be at least 1, got " + blocks);
        }
        return Math.min(count, blocks);
    }
}
