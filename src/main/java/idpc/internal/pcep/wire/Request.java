package idpc.internal.pcep.wire;

import java.net.InetAddress;

/**
 * One request of a PCReq.
 *
 * @param flags those of its RP object
 * @param plspId the router's number for the path, if the request has an LSP object, and otherwise 0
 */
public record Request(
        long id, int flags, Setup setup, InetAddress source, InetAddress target, int plspId, Constraints constraints) {
    private static final int BIDIRECTIONAL = 0x10;
    private static final int SUPPLY_OBJECTIVE = 0x80;

    public boolean isBidirectional() {
        return (flags & BIDIRECTIONAL) != 0;
    }

    public boolean wantsObjective() {
        return (flags & SUPPLY_OBJECTIVE) != 0;
    }
}
