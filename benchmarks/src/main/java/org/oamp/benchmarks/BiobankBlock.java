package org.oamp.benchmarks;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.NullMarked;
import org.oamp.data.storage.Cursor;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.Shard;
import org.oamp.data.storage.local.Memory;
import org.oamp.data.storage.local.VectorSink;
import org.oamp.numerics.linalg.Block;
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
import org.openjdk.jmh.annotations.Warmup;

/** One core's fused pass over one Spark block of 500,000 people's genotypes, whose lines are too long for its cache. */
@NullMarked
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
@Fork(
        value = 1,
        jvmArgs = {"--add-modules=jdk.incubator.vector", "-XX:+UseParallelGC", "-Xms2g"})
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class BiobankBlock {
    private static final int PEOPLE = 500_000;
    private static final int VARIANTS = 2_145;

    @Param("16")
    public int vectors;

    private Shard block;
    private Block input;

    @Setup
    public void fill() {
        RandomGenerator random = new SplittableRandom(1);
        block = Shard.of(0, Memory.allocate(Encoding.CALLS, VARIANTS, PEOPLE));
        VectorSink sink = new VectorSink(block.lines(), true);
        byte[] calls = new byte[PEOPLE / 4];
        for (int variant = 0; variant < VARIANTS; variant++) {
            random.nextBytes(calls);
            sink.putCalls(variant, calls);
        }
        input = Block.of(PEOPLE, vectors, (i, j) -> random.nextGaussian());
    }

    @Benchmark
    public Block pass() {
        Cursor cursor = block.cursor(input, vectors, false);
        double[][] dots = new double[vectors][VARIANTS];
        for (int first = 0; first < VARIANTS; ) {
            first += cursor.moveTo(first, VARIANTS);
            cursor.dots(dots);
            cursor.accumulate(dots);
        }
        return cursor.sums();
    }
}
