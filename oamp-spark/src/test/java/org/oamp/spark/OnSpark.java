package org.oamp.spark;

import java.util.Arrays;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.oamp.Oamp;
import org.oamp.common.Engine;

/** Gives a class of tests a Spark context on loopback. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class OnSpark {
    JavaSparkContext spark;

    abstract SparkConf configure(SparkConf conf);

    @BeforeAll
    void start() {
        spark = new JavaSparkContext(configure(new SparkConf()
                .setAppName("test")
                .setMaster("local[2]")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.ui.enabled", "false")));
    }

    @AfterAll
    void stop() {
        spark.close();
    }

    /** On Spark this is the spark engine. */
    static Oamp.Builder krylov() {
        return Oamp.builder().rank(1).engine(Engine.KRYLOV);
    }

    SparkMatrix distribute(double[][] rows) {
        return SparkMatrix.ofRows(spark.parallelize(Arrays.asList(rows), 3));
    }
}
