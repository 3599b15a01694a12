package idpc.internal.pcep.wire;

import idpc.internal.pcep.wire.Constraints.Exclusion;
import idpc.internal.pcep.wire.Constraints.Scope;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and writes the hops of an ERO, an RRO, an IRO and an XRO. */
final class Subobjects {
    private static final int IPV4 = 1;
    private static final int IPV6 = 2;
    private static final int RECORDED_LABEL = 3;
    private static final int FOUR_BYTE_AS = 5;
    private static final int TWO_BYTE_AS = 32;
    private static final int SRLG = 34;
    private static final int SEGMENT = 36;

    /** The first bit, which is L in a route and X in an XRO. */
    private static final int LOOSE = 0x80;

    // The flags of a segment (RFC 8664, 4.3.1).
    private static final int IS_LABEL = 1;
    private static final int NO_SID = 4;
    private static final int NO_NAI = 8;

    private static final int LABEL_SHIFT = 12;

    /** The values of an exclusion's Attribute field, from 0. */
    private static final List<Scope> SCOPES = List.of(Scope.INTERFACE, Scope.NODE, Scope.RISKS);

    private Subobjects() {}

    /** The hops of an ERO, an IRO or an RRO. The labels that RSVP records between an RRO's hops are left out. */
    static List<Hop> route(PcepObject object) {
        return split(object.body(), 0).stream()
                .filter(part -> object.kind() != PcepObject.RRO || type(part) != RECORDED_LABEL)
                .map(part -> hop(part, isLoose(part)))
                .toList();
    }

    /** The hops of an XRO. One that is not understood is only a wish if the whole object is optional. */
    static List<Exclusion> exclusions(PcepObject xro) {
        List<Exclusion> exclusions = new ArrayList<>();
        for (ByteBuffer part : split(xro.body(), 4)) {
            Hop hop = hop(part, false);
            Scope scope = hop instanceof Hop.Risk ? Scope.RISKS : Scope.NODE;
            if (hop instanceof Hop.Address) {
                int attribute = part.get(part.limit() - 1) & 0xff;
                if (attribute < SCOPES.size()) {
                    scope = SCOPES.get(attribute);
                } else {
                    hop = new Hop.Unknown(type(part));
                }
            }
            exclusions.add(
                    new Exclusion(hop, scope, isLoose(part) || (hop instanceof Hop.Unknown && !xro.isMandatory())));
        }
        return List.copyOf(exclusions);
    }

    /** What is wrong with the segments of an RRO (RFC 8664, 5.3), if anything. */
    static @Nullable Fault faultOfRecorded(PcepObject rro) {
        List<ByteBuffer> parts = split(rro.body(), 0);
        List<Integer> forms = parts.stream()
                .filter(part -> type(part) == SEGMENT)
                .map(part -> part.get(3) & (IS_LABEL | NO_SID | NO_NAI))
                .toList();
        if (forms.stream().anyMatch(form -> (form & NO_SID) != 0 && (form & NO_NAI) != 0)) {
            return Fault.EMPTY_RECORDED_SEGMENT;
        }
        if (!forms.isEmpty() && forms.size() < parts.size()) {
            return Fault.MIXED_RRO;
        }
        return forms.stream().map(form -> form & ~NO_NAI).distinct().count() > 1 ? Fault.INCONSISTENT_SEGMENTS : null;
    }

    static InetAddress address(ByteBuffer bytes, int offset, int length) {
        byte[] address = new byte[length];
        bytes.get(offset, address);
        try {
            // InetAddress would make an IPv4 address of a mapped one, which would not fit its prefix length.
            return length == 4 ? InetAddress.getByAddress(address) : Inet6Address.getByAddress(null, address, -1);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException(e);
        }
    }

    private static List<ByteBuffer> split(ByteBuffer body, int offset) {
        List<ByteBuffer> parts = new ArrayList<>();
        int at = offset;
        while (at < body.limit()) {
            int length = body.get(at + 1) & 0xff;
            if (length < 4 || length % 4 != 0) {
                throw new MalformedMessage("a subobject has the length " + length);
            }
            parts.add(body.slice(at, length));
            at += length;
        }
        return parts;
    }

    private static int type(ByteBuffer part) {
        return part.get(0) & (LOOSE - 1);
    }

    private static boolean isLoose(ByteBuffer part) {
        return (part.get(0) & LOOSE) != 0;
    }

    private static Hop hop(ByteBuffer part, boolean isLoose) {
        return switch (type(part)) {
            case IPV4 -> prefix(part, 4, isLoose);
            case IPV6 -> prefix(part, 16, isLoose);
            case TWO_BYTE_AS -> new Hop.AutonomousSystem(part.getChar(part.limit() - 2));
            case FOUR_BYTE_AS -> new Hop.AutonomousSystem(Integer.toUnsignedLong(part.getInt(4)));
            case SRLG -> new Hop.Risk(Integer.toUnsignedLong(part.getInt(2)));
            case SEGMENT ->
                (part.get(3) & (IS_LABEL | NO_SID)) == IS_LABEL
                        ? new Hop.Label(part.getInt(4) >>> LABEL_SHIFT)
                        : new Hop.Unknown(SEGMENT);
            default -> new Hop.Unknown(type(part));
        };
    }

    private static Hop prefix(ByteBuffer part, int bytes, boolean isLoose) {
        int prefixLength = part.get(2 + bytes) & 0xff;
        if (part.limit() != bytes + 4 || prefixLength > 8 * bytes) {
            throw new MalformedMessage("a prefix has the wrong length");
        }
        return new Hop.Address(address(part, 2, bytes), prefixLength, isLoose);
    }

    static void writeRoute(MessageWriter out, List<Hop> route) {
        for (Hop hop : route) {
            // An autonomous system to include need not follow the hop before it at once.
            boolean isLoose =
                    hop instanceof Hop.Address address ? address.isLoose() : hop instanceof Hop.AutonomousSystem;
            write(out, hop, isLoose, 0);
        }
    }

    static void writeExclusions(MessageWriter out, List<Exclusion> exclusions) {
        for (Exclusion exclusion : exclusions) {
            write(out, exclusion.hop(), exclusion.isWish(), SCOPES.indexOf(exclusion.scope()));
        }
    }

    private static void write(MessageWriter out, Hop hop, boolean isLoose, int attribute) {
        int first = isLoose ? LOOSE : 0;
        if (hop instanceof Hop.Address prefix) {
            byte[] address = prefix.address().getAddress();
            out.int8(first | (address.length == 4 ? IPV4 : IPV6)).int8(address.length + 4);
            out.bytes(address).int8(prefix.prefixLength()).int8(attribute);
        } else if (hop instanceof Hop.Label label) {
            out.int8(first | SEGMENT).int8(8).int16(NO_NAI | IS_LABEL).int32(label.label() << LABEL_SHIFT);
        } else if (hop instanceof Hop.AutonomousSystem system && system.number() <= 0xffff) {
            out.int8(first | TWO_BYTE_AS).int8(4).int16((int) system.number());
        } else if (hop instanceof Hop.AutonomousSystem system) {
            out.int8(first | FOUR_BYTE_AS).int8(8).int16(0).int32((int) system.number());
        } else if (hop instanceof Hop.Risk risk) {
            out.int8(first | SRLG).int8(8).int32((int) risk.number()).int16(SCOPES.indexOf(Scope.RISKS));
        }
        // A hop that was not understood has lost its bytes, so it cannot be written back.
    }
}
