package idpc.internal.pcep.wire;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Reads the messages of one router, in their order. */
public final class Decoder {
    public static final int HEADER = 4;
    public static final int LONGEST_MESSAGE = 65_535;
    static final int VERSION = 1;

    private final RequestReader requests = new RequestReader();

    /** The length of the message that begins with this header, which it includes. */
    public static int length(byte[] header) {
        int version = (header[0] & 0xff) >> 5;
        int length = ByteBuffer.wrap(header).getChar(2);
        if (version != VERSION) {
            throw new MalformedMessage("a message has the version " + version);
        }
        if (length < HEADER) {
            throw new MalformedMessage("a message has the length " + length);
        }
        return length;
    }

    /** What a whole message says. Throws {@link MalformedMessage} and nothing else. */
    public List<Incoming> decode(byte[] message) {
        try {
            if (length(message) != message.length) {
                throw new MalformedMessage("a message is not as long as it says");
            }
            return switch (MessageType.of(message)) {
                case OPEN -> List.of(OpenReader.read(only(PcepObject.OPEN, message)));
                case KEEPALIVE -> List.of(new Incoming.Keepalive());
                case REQUEST -> requests.read(PcepObject.allOf(message));
                case REPORT -> ReportReader.read(PcepObject.allOf(message));
                case NOTIFICATION -> cancellations(PcepObject.allOf(message));
                case ERROR -> complaints(PcepObject.allOf(message));
                case CLOSE ->
                    List.of(new Incoming.Closed(only(PcepObject.CLOSE, message).byteAt(3)));
                case REPLY, UPDATE, UNKNOWN -> List.of(new Incoming.Unrecognised());
            };
        } catch (IndexOutOfBoundsException e) {
            throw new MalformedMessage("an object is too short for its contents");
        }
    }

    private static PcepObject only(int kind, byte[] message) {
        List<PcepObject> found = PcepObject.allOf(message).stream()
                .filter(object -> object.kind() == kind)
                .toList();
        if (found.size() != 1 || !found.get(0).hasSupportedType()) {
            throw new MalformedMessage("a message needs one object of class " + kind);
        }
        return found.get(0);
    }

    /** A notification of type 1 and value 1 cancels requests. The others are not meant for a PCE. */
    private static List<Incoming> cancellations(List<PcepObject> objects) {
        // The RP objects should come first, but FRR sends them last. That is unambiguous if all notifications cancel.
        boolean allCancel = objects.stream()
                .filter(object -> object.kind() == PcepObject.NOTIFICATION)
                .allMatch(Decoder::cancels);
        List<Long> cancelled = new ArrayList<>();
        List<Long> ids = new ArrayList<>();
        boolean hasNotification = false;
        int previous = 0;
        for (PcepObject object : objects) {
            if (object.kind() == PcepObject.RP) {
                if (previous == PcepObject.NOTIFICATION && !allCancel) {
                    ids.clear();
                }
                ids.add(object.id());
            } else if (object.kind() == PcepObject.NOTIFICATION) {
                hasNotification = true;
                if (cancels(object)) {
                    cancelled.addAll(ids);
                    ids.clear();
                }
            }
            previous = object.kind();
        }
        if (!hasNotification) {
            throw new MalformedMessage("a PCNtf has no NOTIFICATION object");
        }
        if (allCancel) {
            cancelled.addAll(ids);
        }
        return cancelled.isEmpty() ? List.of() : List.of(new Incoming.Cancelled(cancelled));
    }

    private static boolean cancels(PcepObject notification) {
        return notification.byteAt(2) == 1 && notification.byteAt(3) == 1;
    }

    /** Each SRP object belongs to the first error after it, or to the last error if none follows. */
    private static List<Incoming> complaints(List<PcepObject> objects) {
        PcepObject open = PcepObject.first(objects, PcepObject.OPEN);
        Open proposal = open == null ? null : OpenReader.timers(open);
        List<Incoming> complaints = new ArrayList<>();
        List<Long> ids = new ArrayList<>();
        List<Long> idsOfLast = null;
        for (PcepObject object : objects) {
            if (object.kind() == PcepObject.SRP) {
                ids.add(object.id());
            } else if (object.kind() == PcepObject.ERROR) {
                complaints.add(new Incoming.Complaint(new Fault(object.byteAt(2), object.byteAt(3)), ids, proposal));
                idsOfLast = ids;
                ids = new ArrayList<>();
            }
        }
        if (idsOfLast == null) {
            throw new MalformedMessage("a PCErr has no PCEP-ERROR object");
        }
        idsOfLast.addAll(ids);
        return complaints;
    }
}
