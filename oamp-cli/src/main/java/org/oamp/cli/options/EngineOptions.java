package org.oamp.cli.options;

import java.nio.file.Path;
import java.util.Optional;
import java.util.ServiceLoader;
import org.oamp.cli.terminal.Verbosity;
import org.oamp.common.Engine;
import org.oamp.common.InvalidInputException;
import picocli.CommandLine.Option;

/** The flags that say how and where the products with the matrix are taken. */
public final class EngineOptions {
    @Option(
            names = "--engine",
            paramLabel = "NAME",
            description =
                    "auto, dense, krylov, or spark for krylov on a cluster. Default: auto, whichever of dense and krylov should cost less.")
    private Engine engine = Engine.AUTO;

    @Option(
            names = "--master",
            paramLabel = "URL",
            description =
                    "Spark's master, such as 'local[2]'. Default: the one that spark-submit was given, or all of this machine.")
    private Optional<String> master = Optional.empty();

    public Engine engine() {
        return engine;
    }

    /** Connects to the cluster if one is asked for, and otherwise reads into this process. */
    public RemoteEngine.Session open() {
        if (engine != Engine.SPARK) {
            if (master.isPresent()) {
                throw new InvalidInputException("--master needs --engine spark");
            }
            return (locations, options) ->
                    InputOptions.readHere(locations.stream().map(Path::of).toList(), options);
        }
        return ServiceLoader.load(RemoteEngine.class)
                .findFirst()
                .orElseThrow(
                        () -> new InvalidInputException(
                                "this copy of oamp has no Spark; for --engine spark, run ./oamp in a checkout, or give oamp-spark-all.jar to spark-submit (see docs/spark.md)"))
                .connect(master, Verbosity.isOn());
    }
}
