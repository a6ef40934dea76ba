import org.jspecify.annotations.NullMarked;

/** The {@code oamp} command. It exports nothing. */
@NullMarked
module org.oamp.cli {
    requires org.oamp.api;
    requires java.management;
    requires org.oamp.core;
    requires ch.qos.logback.classic;
    requires ch.qos.logback.core;
    requires com.fasterxml.jackson.core;
    requires info.picocli;
    requires org.slf4j;

    opens org.oamp.cli to
            info.picocli;
    opens org.oamp.cli.commands to
            info.picocli;
    opens org.oamp.cli.options to
            info.picocli;

    uses org.oamp.cli.options.RemoteEngine;

    provides ch.qos.logback.classic.spi.Configurator with
            org.oamp.cli.terminal.Logging;
}
