package idpc.internal.pcep.session;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueType;
import idpc.internal.config.Hosts;
import idpc.internal.config.Prefix;
import idpc.internal.message.InputException;
import idpc.internal.pcep.wire.Decoder;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;

/**
 * The settings under {@code idpc.pcep} that the sessions use.
 *
 * @param keepalive in seconds
 */
record PcepSettings(
        InetSocketAddress address,
        List<Prefix> allowed,
        int maxSessions,
        int keepalive,
        Duration openWait,
        int maxMessageSize,
        int maxRate,
        int maxPaths) {
    /** The DeadTimer that we announce is four times the keepalive, and must fit in a byte. */
    private static final int LONGEST_KEEPALIVE = 63;

    static PcepSettings from(Config pcep) {
        InetSocketAddress address = Hosts.parse(pcep.getString("address"), 0, "127.0.0.1:4189");
        List<String> entries = pcep.getValue("allowed").valueType() == ConfigValueType.LIST
                ? pcep.getStringList("allowed")
                : List.of(pcep.getString("allowed").split(",", -1));
        List<Prefix> allowed = entries.stream()
                .map(String::strip)
                .filter(entry -> !entry.isEmpty())
                .map(entry -> Optional.ofNullable(Prefix.parse(entry))
                        .orElseThrow(() -> new InputException("idpc.pcep.allowed: " + InputException.quote(entry)
                                + " is not an address or a prefix such as 192.0.2.0/24")))
                .toList();
        if (allowed.isEmpty() && !address.getAddress().isLoopbackAddress()) {
            throw new InputException("PCEP has no token, so any address but loopback needs the routers' addresses in"
                    + " idpc.pcep.allowed or IDPC_PCEP_ALLOWED");
        }
        Duration openWait = pcep.getDuration("open-wait");
        inRange("open-wait, in milliseconds,", openWait.toMillis(), 1, 3_600_000);
        return new PcepSettings(
                address,
                allowed,
                inRange("max-sessions", pcep.getLong("max-sessions"), 1, 1_000_000),
                inRange("keepalive, in seconds,", pcep.getDuration("keepalive").toSeconds(), 1, LONGEST_KEEPALIVE),
                openWait,
                inRange("max-message-size", pcep.getBytes("max-message-size"), 256, Decoder.LONGEST_MESSAGE),
                inRange("max-rate", pcep.getLong("max-rate"), 1, 1_000_000_000),
                inRange("max-paths", pcep.getLong("max-paths"), 1, 1 << 20));
    }

    private static int inRange(String name, long value, int least, int most) {
        InputException.checkRange("idpc.pcep." + name, (double) value, least, most);
        return (int) value;
    }

    boolean allows(InetAddress router) {
        return allowed.isEmpty() || allowed.stream().anyMatch(prefix -> prefix.contains(router));
    }

    /** How many updates may wait for one router: every path may move twice before it has read any. */
    int maxWaitingUpdates() {
        return 2 * maxPaths + 1000;
    }

    InputException cannotListen(Throwable failure) {
        return new InputException(
                "cannot listen for PCEP on " + Hosts.inUrlForm(address.getHostString()) + ":" + address.getPort() + ": "
                        + String.valueOf(ExceptionUtils.getRootCause(failure).getMessage())
                                .replaceFirst("^\\[.*] ", ""));
    }
}
