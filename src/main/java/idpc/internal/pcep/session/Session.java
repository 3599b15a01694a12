package idpc.internal.pcep.session;

import akka.util.ByteString;
import idpc.internal.pcep.wire.CloseReason;
import idpc.internal.pcep.wire.Encoder;
import idpc.internal.pcep.wire.Fault;
import idpc.internal.pcep.wire.Incoming;
import idpc.internal.pcep.wire.MalformedMessage;
import idpc.internal.pcep.wire.Open;
import idpc.internal.pcep.wire.Report;
import idpc.internal.pcep.wire.Update;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * The state machine and the timers of one connection (RFC 5440, appendix A). {@link SessionStage} drives it from one
 * thread at a time. Other threads use only the methods of {@link Peer}, which go through {@link #later}.
 */
final class Session implements Peer {
    /** How often the timers are looked at. */
    static final Duration TICK = Duration.ofMillis(250);

    /** How long a second connection waits for its router's first session to turn out dead. */
    private static final Duration CLAIM_WAIT = Duration.ofSeconds(1);

    private enum State {
        OPEN_WAIT,
        CLAIMING,
        KEEP_WAIT,
        UP,
        ENDED
    }

    private final InetAddress address;
    private final int id;
    private final PcepSettings settings;
    private final PeerAcceptor acceptor;
    private final Routers routers;
    private final Monitor monitor;
    private final Inbox inbox;
    private final Outbox outbox;
    private final TokenBucket rate;

    private final Queue<Runnable> events = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean isWoken = new AtomicBoolean();
    private final AtomicBoolean hasOverflowed = new AtomicBoolean();
    private volatile Runnable waker = () -> {};
    private volatile Open theirs = new Open(0, 0, 0, false, false, Open.NO_LIMIT);

    private State state = State.OPEN_WAIT;
    private @Nullable Conversation conversation;
    private int keepalive;
    private boolean hasRenegotiated;
    private boolean needsBytes = true;
    private boolean isThrottled;

    // Times, as System.nanoTime gives them.
    private long now = System.nanoTime();
    private long stateSince = now;
    private long lastHeard = now;
    private long lastSent = now;

    /** When the router last took bytes, or had none to take. */
    private long lastDrained = now;

    Session(
            InetAddress address,
            int id,
            PcepSettings settings,
            PeerAcceptor acceptor,
            Routers routers,
            Monitor monitor) {
        this.address = address;
        this.id = id;
        this.settings = settings;
        this.acceptor = acceptor;
        this.routers = routers;
        this.monitor = monitor;
        inbox = new Inbox(settings.maxMessageSize(), monitor);
        outbox = new Outbox(settings.maxWaitingUpdates(), monitor);
        rate = new TokenBucket(settings.maxRate(), settings.maxRate(), now);
        keepalive = settings.keepalive();
    }

    @Override
    public InetAddress address() {
        return address;
    }

    @Override
    public boolean isStateful() {
        return theirs.isStateful();
    }

    @Override
    public boolean takesUpdates() {
        return theirs.takesUpdates();
    }

    @Override
    public int mostLabels() {
        return theirs.mostLabels();
    }

    @Override
    public void send(Update update) {
        try {
            queue(Encoder.update(update));
        } catch (IllegalArgumentException tooLong) {
            close("an update is too long for PCEP");
        }
    }

    @Override
    public void refuse(Report report, Fault fault) {
        monitor.errorSent(fault);
        queue(Encoder.error(report, fault));
    }

    @Override
    public void close(String reason) {
        later(() -> end(CloseReason.UNEXPLAINED, reason));
    }

    @Override
    public void closeOverLimit(String reason) {
        later(() -> {
            answer(Encoder.resourceLimitExceeded());
            end(CloseReason.UNEXPLAINED, reason);
        });
    }

    private void queue(byte[] message) {
        if (outbox.offerUpdate(message)) {
            wake();
        } else if (!hasOverflowed.getAndSet(true)) {
            later(() -> abandon("it leaves too many updates unread"));
        }
    }

    /** Runs an action on the session's thread, unless the session has ended by then. */
    void later(Runnable action) {
        events.add(action);
        wake();
    }

    private void wake() {
        if (!isWoken.getAndSet(true)) {
            waker.run();
        }
    }

    /** Sends our Open. The waker must lead to a call of {@link #advance}, from whichever thread it is run. */
    void start(Runnable waker) {
        this.waker = waker;
        answer(Encoder.open(keepalive, 4 * keepalive, id));
    }

    void receive(ByteString bytes) {
        if (state != State.ENDED) {
            inbox.add(bytes);
        }
    }

    /** Does all that can be done now. */
    void advance() {
        isWoken.set(false);
        now = System.nanoTime();
        if (outbox.isEmpty() || state != State.UP) {
            lastDrained = now;
        }
        if (!needsBytes) {
            // The router's silence counts only while we listen.
            lastHeard = now;
        }
        runEvents();
        if (state == State.CLAIMING) {
            claim();
        }
        try {
            read();
        } catch (MalformedMessage e) {
            if (state == State.UP) {
                end(CloseReason.MALFORMED_MESSAGE, String.valueOf(e.getMessage()));
            } else {
                fail(Fault.INVALID_OPEN, String.valueOf(e.getMessage()));
            }
        }
        checkTimers();
    }

    boolean needsBytes() {
        return needsBytes || state == State.ENDED;
    }

    /** Whether it waits for something that will not wake it, and should be advanced again soon. */
    boolean isWaiting() {
        return state == State.CLAIMING || (isThrottled && state != State.ENDED);
    }

    boolean hasEnded() {
        return state == State.ENDED;
    }

    boolean hasOutput() {
        return !outbox.isEmpty();
    }

    ByteString takeOutput() {
        lastSent = now;
        lastDrained = now;
        return outbox.takeBatch();
    }

    /** The connection is gone. */
    void disconnected(String reason) {
        try {
            finish(reason);
        } finally {
            outbox.clear();
            routers.remove(this);
        }
    }

    private void runEvents() {
        for (Runnable event = events.poll(); event != null; event = events.poll()) {
            if (state != State.ENDED) {
                event.run();
            }
        }
    }

    private void read() {
        needsBytes = false;
        isThrottled = false;
        while (state != State.ENDED
                && state != State.CLAIMING
                && outbox.hasRoom()
                && (conversation == null || conversation.hasRoom())) {
            needsBytes = !inbox.hasNext();
            isThrottled = !needsBytes && !rate.take(now);
            if (needsBytes || isThrottled) {
                return;
            }
            lastHeard = now;
            Incoming incoming = inbox.next();
            if (incoming != null) {
                handle(incoming);
            }
            runEvents();
        }
    }

    private void handle(Incoming incoming) {
        if (incoming instanceof Incoming.Complaint complaint) {
            monitor.errorReceived(complaint.fault());
        }
        if (incoming instanceof Incoming.Closed closed) {
            outbox.clear();
            finish("the router closed it, with reason " + closed.reason());
        } else if (conversation != null) {
            conversation.handle(incoming, now);
        } else if (state == State.OPEN_WAIT && incoming instanceof Open open) {
            theirs = open;
            enter(State.CLAIMING);
            claim();
        } else if (state == State.OPEN_WAIT && incoming instanceof Incoming.Invalid invalid && invalid.endsSession()) {
            fail(invalid.fault(), "its Open has error " + invalid.fault().code());
        } else if (state == State.KEEP_WAIT && incoming instanceof Incoming.Keepalive) {
            conversation = new Conversation(this, acceptor.accept(this), monitor);
            enter(State.UP);
            monitor.opened(address);
        } else if (incoming instanceof Incoming.Complaint complaint) {
            renegotiate(complaint);
        } else {
            fail(Fault.INVALID_OPEN, "it did not begin with Open and Keepalive");
        }
    }

    /**
     * A router has one session, and RFC 5440 keeps the first. But a router that has restarted does not know of its
     * first. So a second connection makes the first send Keepalives, which a restarted router's TCP answers with a
     * reset. That ends the first session, and the second takes its place.
     */
    private void claim() {
        Session first = routers.claim(this);
        if (first == null) {
            answer(Encoder.keepalive());
            enter(State.KEEP_WAIT);
        } else if (now - stateSince > CLAIM_WAIT.toNanos()) {
            fail(Fault.SECOND_SESSION, "it has a session already");
        } else {
            first.later(first::probe);
        }
    }

    private void probe() {
        if (outbox.isEmpty() && now - lastSent >= TICK.toNanos() / 2) {
            answer(Encoder.keepalive());
        }
    }

    /** Takes the timers that the router proposes in place of ours, once. */
    private void renegotiate(Incoming.Complaint complaint) {
        Open proposal = complaint.proposal();
        if (!complaint.fault().equals(Fault.NEGOTIABLE_OPEN)) {
            finish("it answered our Open with error " + complaint.fault().code());
        } else if (proposal == null || hasRenegotiated) {
            fail(Fault.UNACCEPTABLE_PROPOSAL, "it does not accept our Open");
        } else {
            hasRenegotiated = true;
            keepalive = proposal.keepalive();
            answer(Encoder.open(keepalive, proposal.deadTimer(), id));
            enter(state);
        }
    }

    private void checkTimers() {
        boolean isOverdue = now - stateSince > settings.openWait().toNanos();
        if (state == State.OPEN_WAIT && isOverdue) {
            fail(Fault.NO_OPEN, "it sent no Open");
        } else if (state == State.KEEP_WAIT && isOverdue) {
            fail(Fault.NO_KEEPALIVE, "it did not acknowledge our Open");
        } else if (state == State.UP) {
            if (theirs.deadTimer() != 0 && now - lastHeard > TimeUnit.SECONDS.toNanos(theirs.deadTimer())) {
                end(CloseReason.DEAD_TIMER, "it was silent for " + theirs.deadTimer() + " s");
            } else if (now - lastDrained > TimeUnit.SECONDS.toNanos(4L * settings.keepalive())) {
                abandon("it has stopped reading");
            } else if (keepalive != 0
                    && outbox.isEmpty()
                    && now - lastSent >= TimeUnit.SECONDS.toNanos(keepalive) - TICK.toNanos()) {
                answer(Encoder.keepalive());
            }
        }
    }

    private void enter(State next) {
        state = next;
        stateSince = now;
    }

    void answer(byte[] message) {
        outbox.answer(message);
    }

    void answerError(Fault fault, byte[] message) {
        monitor.errorSent(fault);
        answer(message);
    }

    /** Ends the session with a PCErr. */
    void fail(Fault fault, String reason) {
        answerError(fault, Encoder.error(fault));
        end(CloseReason.UNEXPLAINED, reason);
    }

    /** Ends the session after what is queued. Only a session that is up is ended with Close. */
    void end(CloseReason code, String reason) {
        outbox.seal();
        if (state == State.UP) {
            answer(Encoder.close(code));
        }
        finish(reason);
    }

    /** Ends the session of a router that does not read, without what is queued for it. */
    private void abandon(String reason) {
        outbox.clear();
        end(CloseReason.UNEXPLAINED, reason);
    }

    private void finish(String reason) {
        if (state == State.ENDED) {
            return;
        }
        enter(State.ENDED);
        try {
            if (conversation == null) {
                monitor.refused(address, reason);
            } else {
                monitor.closed(address, reason);
                conversation.end();
            }
        } finally {
            routers.release(this);
        }
    }
}
