package idpc.internal.pcep.session;

import idpc.internal.message.InputException;
import idpc.internal.pcep.wire.Fault;
import idpc.internal.pcep.wire.MessageType;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.InetAddress;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The metrics and the log of all sessions. */
final class Monitor {
    private static final Logger LOG = LoggerFactory.getLogger(PcepServer.class);

    private final MeterRegistry meters;
    private final Map<MessageType, Counter> received = new EnumMap<>(MessageType.class);
    private final Map<MessageType, Counter> sent = new EnumMap<>(MessageType.class);
    private final AtomicInteger sessions = new AtomicInteger();
    private final Counter refusals;
    private final Lines sessionLines;
    private final Lines troubleLines = new Lines(0.1, 20);

    Monitor(MeterRegistry meters, int maxSessions) {
        this.meters = meters;
        for (MessageType type : MessageType.values()) {
            String name = type.name().toLowerCase(Locale.ROOT);
            received.put(type, meters.counter("idpc.pcep.messages", "type", name, "direction", "in"));
            sent.put(type, meters.counter("idpc.pcep.messages", "type", name, "direction", "out"));
        }
        Gauge.builder("idpc.pcep.sessions", sessions, AtomicInteger::get)
                .strongReference(true)
                .register(meters);
        refusals = meters.counter("idpc.pcep.refused");
        sessionLines = new Lines(1, 2.0 * maxSessions);
    }

    void received(byte[] message) {
        Objects.requireNonNull(received.get(MessageType.of(message))).increment();
    }

    void sent(byte[] message) {
        Objects.requireNonNull(sent.get(MessageType.of(message))).increment();
    }

    void errorReceived(Fault fault) {
        countError(fault, "in");
    }

    void errorSent(Fault fault) {
        countError(fault, "out");
    }

    private void countError(Fault fault, String direction) {
        meters.counter("idpc.pcep.errors", "type", Integer.toString(fault.type()), "direction", direction)
                .increment();
    }

    void opened(InetAddress router) {
        sessions.incrementAndGet();
        sessionLines.write(LOG::info, "Opened a PCEP session with " + router.getHostAddress());
    }

    void closed(InetAddress router, String reason) {
        sessions.decrementAndGet();
        sessionLines.write(LOG::info, "Closed the PCEP session with " + router.getHostAddress() + ": " + reason);
    }

    void refused(InetAddress router, String reason) {
        refusals.increment();
        troubleLines.write(LOG::warn, "No PCEP session with " + router.getHostAddress() + ": " + reason);
    }

    void failed(InetAddress router, Throwable failure) {
        troubleLines.write(line -> LOG.warn(line, failure), "Could not serve the router " + router.getHostAddress());
    }

    /** Lines of one kind. Past their rate they are only counted, so that no router can fill the log. */
    private static final class Lines {
        private final TokenBucket allowance;
        private long leftOut;

        Lines(double perSecond, double burst) {
            allowance = new TokenBucket(perSecond, burst, System.nanoTime());
        }

        synchronized void write(Consumer<String> log, String line) {
            if (allowance.take(System.nanoTime())) {
                log.accept(InputException.printable(line)
                        + (leftOut == 0 ? "" : " (" + leftOut + " such lines were left out)"));
                leftOut = 0;
            } else {
                leftOut++;
            }
        }
    }
}
