package org.oamp.benchmarks;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.NullMarked;
import org.oamp.common.Axis;
import org.oamp.data.EntriesBuilder;
import org.oamp.data.Operator;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.prepare.Preparation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Y Y' X on an 8,000 x 16,000 matrix, for each kind of storage. One entry in twenty of the sparse one is stored, and one call in 500 of the gapped genotypes is missing. */
@NullMarked
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 8, time = 1)
@Fork(
        value = 1,
        jvmArgs = {"--add-modules=jdk.incubator.vector", "-XX:+UseParallelGC", "-Xms2g", "-XX:+UseTransparentHugePages"
        })
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class FusedPass {
    private static final int ROWS = 8_000;
    private static final int COLUMNS = 16_000;

    @Param({"float", "packed", "gapped", "dosages", "sparse"})
    public String storage;

    @Param({"1", "16"})
    public int vectors;

    private Workers workers;
    private Operator operator;
    private Block input;

    @Setup
    public void fill() {
        RandomGenerator random = new SplittableRandom(1);
        boolean sparse = storage.equals("sparse");
        boolean gapped = storage.equals("gapped");
        EntriesBuilder entries = switch (storage) {
            case "packed", "gapped" -> EntriesBuilder.genotypes(ROWS, COLUMNS);
            case "dosages" -> EntriesBuilder.dosages(ROWS, COLUMNS);
            case "sparse" -> EntriesBuilder.sparse(ROWS, COLUMNS, ROWS * COLUMNS / 20);
            default -> new EntriesBuilder(ROWS, COLUMNS, Axis.COLUMNS, storage.equals("float"));
        };
        for (int column = 0; column < COLUMNS; column++) {
            for (int row = 0; row < ROWS; row++) {
                int value = sparse ? random.nextInt(20) / 19 : random.nextInt(3);
                entries.set(row, column, gapped && random.nextInt(500) == 0 ? Double.NaN : value);
            }
        }
        workers = new Workers(Runtime.getRuntime().availableProcessors());
        operator = new Preparation(entries.build(workers), column -> 1)
                .run(Axis.COLUMNS, Axis.NONE)
                .operator();
        input = Block.of(ROWS, vectors, (i, j) -> random.nextGaussian());
    }

    @TearDown
    public void stop() {
        workers.close();
    }

    @Benchmark
    public Block pass() {
        return workers.lendingTo(() -> operator.gramTimes(input));
    }
}
