package idpc.internal.pcep.session;

import akka.util.ByteString;
import idpc.internal.pcep.wire.Decoder;
import idpc.internal.pcep.wire.Incoming;
import idpc.internal.pcep.wire.MalformedMessage;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** What a router has sent and its session has not yet handled. It decodes one message at a time. */
final class Inbox {
    private final Decoder decoder = new Decoder();
    private final Queue<Incoming> decoded = new ArrayDeque<>();
    private final int maxMessageSize;
    private final Monitor monitor;
    private ByteString bytes = ByteString.emptyByteString();

    Inbox(int maxMessageSize, Monitor monitor) {
        this.maxMessageSize = maxMessageSize;
        this.monitor = monitor;
    }

    void add(ByteString more) {
        bytes = bytes.concat(more);
    }

    /** Whether a whole message is here, or a part of one that has been decoded. Throws {@link MalformedMessage}. */
    boolean hasNext() {
        return !decoded.isEmpty() || (bytes.size() >= Decoder.HEADER && bytes.size() >= nextLength());
    }

    /** The next thing to handle, or null for a message that needs nothing. Throws {@link MalformedMessage}. */
    @Nullable
    Incoming next() {
        if (decoded.isEmpty()) {
            byte[] message = bytes.take(nextLength()).toArray();
            bytes = bytes.drop(message.length);
            monitor.received(message);
            decoded.addAll(decoder.decode(message));
        }
        return decoded.poll();
    }

    private int nextLength() {
        int length = Decoder.length(bytes.take(Decoder.HEADER).toArray());
        if (length > maxMessageSize) {
            throw new MalformedMessage("a message of " + length + " bytes is past idpc.pcep.max-message-size");
        }
        return length;
    }
}
