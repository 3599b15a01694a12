package idpc.internal.config;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.layout.TTLLLayout;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import java.util.List;
import org.slf4j.ILoggerFactory;
import org.slf4j.LoggerFactory;

/**
 * Keeps idpc's and Akka's log lines off the standard output of a program that embeds idpc. Logback, which the runnable
 * jar contains, prints everything there when it finds no configuration.
 */
public final class EmbeddedLogging {
    private EmbeddedLogging() {}

    /**
     * If Logback runs without a configuration, sends idpc's and Akka's warnings and errors to standard error and drops
     * their other lines. It changes none of the program's own loggers, and nothing in a configured Logback.
     */
    public static synchronized void keepOffStandardOutput() {
        ILoggerFactory factory = LoggerFactory.getILoggerFactory();
        // Compared by name, because Logback need not be on the class path.
        if (factory.getClass().getName().equals("ch.qos.logback.classic.LoggerContext")) {
            Logback.redirectIfUnconfigured(factory);
        }
    }

    /**
     * The code that uses Logback. It is a class of its own, so that Logback's classes are loaded only where they exist.
     */
    private static final class Logback {
        static void redirectIfUnconfigured(ILoggerFactory factory) {
            LoggerContext context = (LoggerContext) factory;
            // This appender and layout are what Logback's BasicConfigurator sets up for want of a configuration.
            if (context.getLogger(Logger.ROOT_LOGGER_NAME).getAppender("console")
                            instanceof ConsoleAppender<ILoggingEvent> console
                    && console.getEncoder() instanceof LayoutWrappingEncoder<ILoggingEvent> encoder
                    && encoder.getLayout() instanceof TTLLLayout) {
                // Akka logs an actor's failure under the actor's class name, so both prefixes are needed.
                for (String name : List.of("akka", "idpc.internal")) {
                    redirect(context.getLogger(name), encoder);
                }
            }
        }

        private static void redirect(Logger logger, LayoutWrappingEncoder<ILoggingEvent> encoder) {
            if (logger.iteratorForAppenders().hasNext()) {
                // The program, or an earlier call, has chosen where these lines go.
                return;
            }
            ConsoleAppender<ILoggingEvent> standardError = new ConsoleAppender<>();
            standardError.setContext(logger.getLoggerContext());
            standardError.setName("idpc-stderr");
            standardError.setTarget("System.err");
            standardError.setEncoder(encoder);
            standardError.start();
            logger.addAppender(standardError);
            logger.setAdditive(false);
            if (logger.getLevel() == null) {
                logger.setLevel(Level.WARN);
            }
        }
    }
}
