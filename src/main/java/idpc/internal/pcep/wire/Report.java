package idpc.internal.pcep.wire;

import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One state report of a PCRpt (RFC 8231).
 *
 * @param srpId that of the update which it answers, or 0
 * @param name null where the router has given it earlier in the session
 * @param source null, as is the target, without an LSP-IDENTIFIERS TLV
 * @param route the ERO
 * @param recorded the RRO, or empty
 * @param constraints the intended attributes, with the actual bandwidth if there is no other
 * @param unsupported set if it has a mandatory object that is not supported
 * @param lspId RSVP's number for one instance of the path, or 0. A router that moves a path sets up a new instance and
 *     then reports the old one as removed, which does not remove the path.
 */
public record Report(
        long srpId,
        int plspId,
        @Nullable String name,
        Setup setup,
        boolean isDelegated,
        boolean isRemoved,
        @Nullable InetAddress source,
        @Nullable InetAddress target,
        List<Hop> route,
        List<Hop> recorded,
        Constraints constraints,
        @Nullable Fault unsupported,
        int lspId) {
    public Report undelegated() {
        return new Report(
                srpId,
                plspId,
                name,
                setup,
                false,
                isRemoved,
                source,
                target,
                route,
                recorded,
                constraints,
                unsupported,
                lspId);
    }
}
