package idpc.internal.pcep.session;

import idpc.internal.pcep.wire.Fault;
import idpc.internal.pcep.wire.Report;
import idpc.internal.pcep.wire.Update;
import java.net.InetAddress;

/** A router whose session is up. Any thread may use it, and no method blocks. */
public interface Peer {
    InetAddress address();

    /** Whether it has announced that it reports its paths. */
    boolean isStateful();

    /** Whether it has announced that it takes updates. */
    boolean takesUpdates();

    /** How many labels it can push, as it has announced. {@link Integer#MAX_VALUE} if it has no limit. */
    int mostLabels();

    /** Queues an update. A session whose router lets too many wait is closed. */
    void send(Update update);

    /** Queues a PCErr about a report, with its LSP object. */
    void refuse(Report report, Fault fault);

    /** Sends Close and ends the session. The reason is for the log. */
    void close(String reason);

    /** Tells the router that it has more paths than it may, and ends the session, as RFC 8231 prescribes. */
    void closeOverLimit(String reason);
}
