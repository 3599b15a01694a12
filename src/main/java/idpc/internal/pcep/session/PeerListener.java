package idpc.internal.pcep.session;

import idpc.internal.pcep.wire.Fault;
import idpc.internal.pcep.wire.Reply;
import idpc.internal.pcep.wire.Report;
import idpc.internal.pcep.wire.Request;
import java.util.concurrent.CompletionStage;

/**
 * Takes what one router sends. Calls come one at a time, in the order of its messages, on a stream's thread, so they
 * must not block. Once so many of the stages are incomplete, the session stops reading.
 */
public interface PeerListener {
    /** A stage that fails is answered with NO-PATH, because the PCE is unavailable. */
    CompletionStage<Reply> onRequest(Request request);

    /** A stage that fails is answered with a PCErr. During the synchronisation it also ends the session. */
    CompletionStage<?> onReport(Report report);

    /** The router has reported all its paths. */
    CompletionStage<?> onSynchronised();

    /** The router has answered an update with a PCErr. */
    void onUpdateRefused(long srpId, Fault fault);

    /** The last call, which comes exactly once. */
    void onClosed();
}
