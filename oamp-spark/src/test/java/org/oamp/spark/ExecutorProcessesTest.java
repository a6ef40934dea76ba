package org.oamp.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.storage.BlockManager;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.oamp.Covariates;
import org.oamp.Fit;
import org.oamp.Matrix;
import org.oamp.Oamp;
import org.oamp.common.Use;
import org.oamp.numerics.kernel.Kernel;
import org.oamp.spark.blocks.Parcel;
import scala.Tuple2;

/** Two executors, each in a process of its own. */
class ExecutorProcessesTest extends OnSpark {
    @Override
    SparkConf configure(SparkConf conf) {
        return conf.setMaster("local-cluster[2,1,1024]")
                .set("spark.executor.extraClassPath", System.getProperty("java.class.path"))
                .set("spark.cores.max", "2")
                .set("spark.default.parallelism", "2");
    }

    /** A test may have killed an executor, and blocks that are cached before its successor is up all go to the other. */
    @BeforeEach
    @Timeout(120)
    void awaitBothExecutors() throws InterruptedException {
        while (spark.sc().getExecutorIds().size() < 2) {
            Thread.sleep(50);
        }
    }

    @Test
    void theAnswerIsTheLocalOneAndSurvivesTheLossOfAnExecutor(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("y.npy");
        Matrix.of(Samples.measured(600, 1_500, 1.2)).write(file);
        Map<String, Long> largestResults = new ConcurrentHashMap<>();
        spark.sc().addSparkListener(new SparkListener() {
            @Override
            public void onTaskEnd(SparkListenerTaskEnd task) {
                if (task.taskInfo().successful()) {
                    largestResults.merge(
                            task.taskInfo().executorId(), task.taskMetrics().resultSize(), Math::max);
                }
            }
        });
        try (SparkMatrix data = SparkMatrix.read(spark, file.toString())) {
            // A noise model reads a bounded sample of the entries, which in so small a matrix is most of them.
            Samples.assertAgree(
                    krylov().noise("mp").build().denoise(data.matrix()),
                    krylov().noise("mp").build().denoise(Matrix.read(file)));
            spark.sc().listenerBus().waitUntilEmpty();
            assertThat(largestResults).hasSize(2);
            assertThat(Collections.max(largestResults.values()))
                    .as("the driver gets only vectors")
                    .isLessThan(Files.size(file) / 50);
            Fit undisturbed = krylov().build().denoise(data.matrix());
            Samples.assertAgree(undisturbed, krylov().build().denoise(Matrix.read(file)));

            assertSurvivesALoss(krylov(), data.matrix(), "Step 2", undisturbed);
        }
    }

    @Test
    void aLinkedCohortWithFamiliesAndCovariatesGivesTheLocalAnswer(@TempDir Path folder) throws Exception {
        Path file = Samples.writeGenotypes(folder, "cohort", Samples.linkedCalls(300, 200), 0, 4_000);
        Oamp.Builder settings = krylov().covariates(Covariates.of(
                "plate", IntStream.range(0, 300).mapToObj(i -> "p" + i % 3).toList()));
        Fit local = settings.build().denoise(Matrix.read(file));
        List<Integer> held = new ArrayList<>();
        try (SparkMatrix data = SparkMatrix.read(spark, file.toString())) {
            int before = ourBroadcasts();
            Fit fit = settings.progress(stage -> held.add(ourBroadcasts()))
                    .build()
                    .denoise(data.matrix());
            assertThat(fit.choices().stream().filter(choice -> choice.used()).map(choice -> choice.part()))
                    .contains("neighbouring-columns", "relatives");
            assertThat(fit.relatives()).isNotEmpty().isEqualTo(local.relatives());
            Samples.assertAgree(fit, local);
            assertThat(before).isPositive();
            assertThat(Collections.max(held))
                    .as("a pass leaves no broadcast behind")
                    .isLessThan(before + 4);
            assertSurvivesALoss(settings, data.matrix(), "Whitening the noise of neighbours", fit);
        }
    }

    /** The rows are the stored lines, so the levels' indicators travel as layers, and their products are sums over groups. */
    @Test
    void aCategoryOfManyLevelsGivesTheLocalAnswer(@TempDir Path folder) throws Exception {
        RandomGenerator random = new SplittableRandom(1);
        double[][] cells = new double[900][40];
        for (int i = 0; i < cells.length; i++) {
            double score = random.nextGaussian();
            for (int j = 0; j < cells[i].length; j++) {
                cells[i][j] = score * Math.cos(j) + 3 * Math.sin(j * (i % 100)) + random.nextGaussian();
            }
        }
        Path file = folder.resolve("y.npy");
        Matrix.of(cells).write(file);
        List<String> litters =
                IntStream.range(0, cells.length).mapToObj(i -> "l" + i % 100).toList();
        Oamp oamp = krylov().covariates(Covariates.of("litter", litters)).build();

        try (SparkMatrix data = SparkMatrix.read(spark, file.toString())) {
            Fit fit = oamp.denoise(data.matrix());

            assertThat(fit.rank()).isOne();
            Samples.assertAgree(fit, oamp.denoise(Matrix.read(file)));
        }
    }

    private void assertSurvivesALoss(Oamp.Builder settings, Matrix matrix, String when, Fit undisturbed) {
        List<Tuple2<Long, String>> executors = spark.parallelize(List.of(1, 2), 2)
                .map(task -> new Tuple2<>(
                        ProcessHandle.current().pid(), Kernel.best().name()))
                .collect();
        assertThat(executors).extracting(Tuple2::_2).containsOnly("vector");
        ProcessHandle victim = ProcessHandle.current()
                .descendants()
                .filter(process -> process.pid() == executors.get(0)._1())
                .findFirst()
                .orElseThrow();
        Fit disturbed = settings.progress(stage -> {
                    if (stage.equals(when)) {
                        victim.destroyForcibly();
                        victim.onExit().join();
                    }
                })
                .build()
                .denoise(matrix);
        assertThat(victim.isAlive()).isFalse();
        assertThat(disturbed.u()).isDeepEqualTo(undisturbed.u());
        assertThat(disturbed.v()).isDeepEqualTo(undisturbed.v());
    }

    /** Those that the driver holds, less Spark's own of each job's code. */
    private static int ourBroadcasts() {
        BlockManager blocks = SparkEnv.get().blockManager();
        return blocks.getMatchingBlockIds(id -> id.isBroadcast()
                        && !id.name().contains("piece")
                        && blocks.memoryStore().getValues(id).exists(values -> values.next() instanceof Parcel))
                .size();
    }

    @Test
    void sharedNoiseAndCovariatesGiveTheLocalAnswer(@TempDir Path folder) throws Exception {
        double[][] cells = Samples.measured(300, 900, 1.2);
        for (int i = 0; i < cells.length; i++) {
            double before = 0;
            for (int j = 0; j < cells[i].length; j++) {
                before = 0.8 * before + (Double.isNaN(cells[i][j]) ? 0 : cells[i][j] - 5);
                cells[i][j] += before + Math.sin(j * (i % 3));
            }
        }
        Path file = folder.resolve("y.npy");
        Matrix.of(cells).write(file);
        Oamp oamp = krylov().covariates(Covariates.of(
                        "batch",
                        IntStream.range(0, 300).mapToObj(i -> "b" + i % 3).toList()))
                .neighbouringColumns(Use.ALWAYS)
                .build();

        try (SparkMatrix data = SparkMatrix.read(spark, file.toString())) {
            Fit fit = oamp.denoise(data.matrix());

            assertThat(fit.choices()).anyMatch(choice -> choice.part().equals("neighbouring-columns") && choice.used());
            Samples.assertAgree(fit, oamp.denoise(Matrix.read(file)));
        }
    }
}
