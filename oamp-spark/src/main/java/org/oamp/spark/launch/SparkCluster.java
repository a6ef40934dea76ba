package org.oamp.spark.launch;

import java.util.List;
import java.util.Optional;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.oamp.Matrix;
import org.oamp.cli.options.RemoteEngine;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.spark.SparkMatrix;

/** Gives each run of the command line a Spark context of its own. */
public final class SparkCluster implements RemoteEngine {
    private static final String MASTER = "spark.master";

    @Override
    public Session connect(Optional<String> master, boolean verbose) {
        if (verbose) {
            Configurator.setRootLevel(Level.INFO);
            Configurator.setLevel("org.oamp", Level.DEBUG);
        }
        JavaSparkContext spark = start(configuration(master));
        return new Session() {
            @Override
            public Matrix read(List<String> locations, ReadOptions options) {
                if (locations.contains("-")) {
                    throw new InvalidInputException("Spark's executors cannot read standard input; give a file");
                }
                return SparkMatrix.read(spark, locations, options).matrix();
            }

            @Override
            public void close() {
                spark.close();
            }
        };
    }

    /** Whatever spark-submit or a system property has set is kept. */
    private static SparkConf configuration(Optional<String> master) {
        SparkConf conf = new SparkConf()
                .setIfMissing("spark.app.name", "oamp")
                .setIfMissing(MASTER, "local[*]")
                .setIfMissing("spark.driver.maxResultSize", "0");
        master.ifPresent(conf::setMaster);
        if (conf.get(MASTER).startsWith("local")) {
            // Nothing outside this machine takes part, so nothing outside it may connect.
            conf.setIfMissing("spark.driver.host", "127.0.0.1").setIfMissing("spark.ui.enabled", "false");
        }
        return conf.setIfMissing("spark.jars", String.join(",", JavaSparkContext.jarOfClass(SparkCluster.class)));
    }

    private static JavaSparkContext start(SparkConf conf) {
        try {
            return new JavaSparkContext(conf);
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            throw new InvalidInputException(
                    "Spark did not start with the master " + conf.get(MASTER) + ": " + e.getMessage(), e);
        }
    }
}
