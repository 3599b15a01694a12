package idpc.internal.pcep.wire;

import java.net.InetAddress;

/** A subobject of an ERO, an RRO, an IRO or an XRO. */
public sealed interface Hop {
    /** For messages and the log. */
    default String describe() {
        if (this instanceof Address prefix) {
            return prefix.address().getHostAddress() + (prefix.isOneAddress() ? "" : "/" + prefix.prefixLength());
        }
        if (this instanceof Label label) {
            return Integer.toString(label.label());
        }
        if (this instanceof AutonomousSystem system) {
            return "AS" + system.number();
        }
        return this instanceof Risk risk
                ? "risk " + risk.number()
                : "(a subobject of type " + ((Unknown) this).type() + ")";
    }

    /** An IPv4 or IPv6 prefix, which is one address at its full length. */
    record Address(InetAddress address, int prefixLength, boolean isLoose) implements Hop {
        public boolean isOneAddress() {
            return prefixLength == 8 * address.getAddress().length;
        }
    }

    /** An SR-MPLS segment (RFC 8664). */
    record Label(int label) implements Hop {}

    record AutonomousSystem(long number) implements Hop {}

    /** A shared risk link group, in an XRO. */
    record Risk(long number) implements Hop {}

    /** One that is not understood, or a segment without a label. */
    record Unknown(int type) implements Hop {}
}
