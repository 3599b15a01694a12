package idpc.internal.format.table;

import idpc.internal.format.table.CsvTable.Header;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ends of links as a device sees them, such as "Node" and "Peer Node", or local_host and remote_host. */
record PeerColumns(int own, int peer) {
    static final List<String> OWN_SIDE = List.of("local");
    static final List<String> PEER_SIDE = List.of("remote", "peer", "neighbor", "neighbour", "farend");

    private static final Pattern DEVICE =
            Pattern.compile("(?:local)?((?:node|device|router|host|switch|site|system|sys)(?:object)?(?:name|id)?)");

    /** Null if the header has no such pair. */
    static @Nullable PeerColumns in(Header header) {
        for (int own = 0; own < Math.min(header.keys().size(), Columns.MOST_PAIRED); own++) {
            Matcher device = DEVICE.matcher(header.keys().get(own));
            int peer = device.matches() ? header.column(PEER_SIDE, List.of(device.group(1), "", "name")) : -1;
            if (peer >= 0) {
                return new PeerColumns(own, peer);
            }
        }
        return null;
    }
}
