package idpc.internal.pcep;

import idpc.internal.message.InputException;
import idpc.internal.pcep.wire.Constraints;
import idpc.internal.pcep.wire.Fault;
import idpc.internal.pcep.wire.Reply;
import java.util.Set;

/** A question that gets its reply without a search. The message is for the log. */
final class Unanswerable extends InputException {
    final transient Reply reply;

    Unanswerable(String why, Reply reply) {
        super(why);
        this.reply = reply;
    }

    static Unanswerable unsupported(String what) {
        return new Unanswerable(what + " is not supported", new Reply.Refused(Fault.UNSUPPORTED_PARAMETER));
    }

    static Unanswerable noPath(String why, Constraints unmet) {
        return new Unanswerable(why, new Reply.NoPath(Set.of(), unmet));
    }
}
