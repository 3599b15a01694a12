package idpc.internal.service.requests;

import idpc.internal.message.InputException;

/** A request that is well formed but cannot be granted. The message is for the user. */
public final class Refusal extends RuntimeException {
    /** Why. */
    public enum Kind {
        NOT_FOUND,
        CONFLICT,
        KEY_REUSED,
        BUSY,
        STOPPING
    }

    private final Kind kind;

    public Refusal(Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    public static Refusal notFound(String what, String id) {
        return new Refusal(Kind.NOT_FOUND, "there is no " + what + " " + InputException.quote(id));
    }

    public Kind kind() {
        return kind;
    }
}
