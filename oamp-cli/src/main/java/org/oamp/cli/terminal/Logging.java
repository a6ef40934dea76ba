package org.oamp.cli.terminal;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import ch.qos.logback.core.spi.FilterReply;
import java.util.Locale;
import org.slf4j.Marker;

/** Sends logs to standard error. It is set up in code, because parsing XML and patterns would slow every start. */
public final class Logging extends ContextAwareBase implements Configurator {
    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                double seconds = (event.getTimeStamp() - loggers.getBirthTime()) / 1000.0;
                System.err.printf(Locale.ROOT, "%7.2f s  %s%n", seconds, event.getFormattedMessage());
                System.err.print(ThrowableProxyUtil.asString(event.getThrowableProxy()));
            }
        };
        appender.setContext(loggers);
        appender.start();
        // Asked at each log, since the first one can come before the flags are parsed.
        loggers.addTurboFilter(new TurboFilter() {
            @Override
            public FilterReply decide(
                    Marker marker, Logger logger, Level level, String format, Object[] arguments, Throwable cause) {
                return Verbosity.isOn()
                                && level.isGreaterOrEqual(Level.DEBUG)
                                && logger.getEffectiveLevel().toInt() != Level.OFF_INT
                        ? FilterReply.ACCEPT
                        : FilterReply.NEUTRAL;
            }
        });
        // What goes wrong in an HDF5 file is told in the refusal.
        loggers.getLogger("io.jhdf").setLevel(Level.OFF);
        loggers.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.WARN);
        loggers.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }
}
