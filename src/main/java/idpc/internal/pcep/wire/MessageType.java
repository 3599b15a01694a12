package idpc.internal.pcep.wire;

import java.util.List;

/** The type in a message's common header. */
public enum MessageType {
    OPEN(1),
    KEEPALIVE(2),
    REQUEST(3),
    REPLY(4),
    NOTIFICATION(5),
    ERROR(6),
    CLOSE(7),
    REPORT(10),
    UPDATE(11),
    UNKNOWN(0);

    private static final List<MessageType> ALL = List.of(values());

    final int code;

    MessageType(int code) {
        this.code = code;
    }

    public static MessageType of(byte[] message) {
        for (MessageType type : ALL) {
            if (type.code == message[1]) {
                return type;
            }
        }
        return UNKNOWN;
    }
}
