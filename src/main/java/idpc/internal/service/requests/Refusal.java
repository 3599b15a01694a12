package idpc.internal.service.requests;

import idpc.internal.budget.Share;
import idpc.internal.message.InputException;

/** A request that is well formed but cannot be granted. The message is for the user. */
public final class Refusal extends RuntimeException {
    /** Why a request is refused. */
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

    /** For a request that would fit once other work has ended. */
    public static Refusal noMemory(Share share) {
        return new Refusal(Kind.BUSY, "other work has taken the memory for " + share.describe());
    }

    public static Refusal stopping() {
        return new Refusal(Kind.STOPPING, "the server is shutting down");
    }

    public Kind kind() {
        return kind;
    }
}
