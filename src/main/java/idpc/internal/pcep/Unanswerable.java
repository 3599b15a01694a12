package idpc.internal.pcep;

import idpc.internal.pcep.wire.Fault;
import java.util.Set;
import idpc.internal.pcep.wire.Reply;
import idpc.internal.pcep.wire.Constraints;

/** A question that gets its reply without a search. The message is for the log. */
final class Unanswerable extends RuntimeException {
    final transient Reply reply;

    Unanswerable(String why, Reply reply) {
        super(why, null, false, false);
        this.reply = reply;
    }

    static Unanswerable unsupported(String what) {
        return new Unanswerable(what + " is not supported", new Reply.Refused(Fault.UNSUPPORTED_PARAMETER));
    }

    static Unanswerable noPath(String why, Constraints unmet) {
        return new Unanswerable(why, new Reply.NoPath(Set.of(), unmet));
    }
}
