package idpc.internal.pcep.session;

import idpc.internal.pcep.wire.CloseReason;
import idpc.internal.pcep.wire.Constraints;
import idpc.internal.pcep.wire.Constraints.Metric;
import idpc.internal.pcep.wire.Encoder;
import idpc.internal.pcep.wire.Fault;
import idpc.internal.pcep.wire.Incoming;
import idpc.internal.pcep.wire.Open;
import idpc.internal.pcep.wire.Reply;
import idpc.internal.pcep.wire.Report;
import idpc.internal.pcep.wire.Request;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Passes the requests and reports of a session that is up to its listener, and queues the answers. */
final class Conversation {
    private static final int MOST_INCOMPLETE = 64;

    /** MAX-UNKNOWN-MESSAGES and MAX-UNKNOWN-REQUESTS of RFC 5440: so many in a minute end the session. */
    private static final int MOST_UNKNOWN = 5;

    private static final Reply UNAVAILABLE = new Reply.NoPath(Set.of(Reply.Cause.PCE_UNAVAILABLE), Constraints.NONE);

    private final Session session;
    private final PeerListener listener;
    private final Monitor monitor;

    /** The requests that are neither answered nor cancelled, by their ids. */
    private final Map<Long, Request> pending = new HashMap<>();

    private final Queue<Long> unknownMessageTimes = new ArrayDeque<>();
    private final Queue<Long> unknownRequestTimes = new ArrayDeque<>();
    private int incomplete;
    private boolean isSynchronised;

    Conversation(Session session, PeerListener listener, Monitor monitor) {
        this.session = session;
        this.listener = listener;
        this.monitor = monitor;
    }

    boolean hasRoom() {
        return incomplete < MOST_INCOMPLETE;
    }

    void end() {
        listener.onClosed();
    }

    void handle(Incoming incoming, long now) {
        if (incoming instanceof Incoming.Asked asked) {
            request(asked.request());
        } else if (!session.isStateful()
                && (incoming instanceof Incoming.Reported || incoming instanceof Incoming.Synchronised)) {
            session.fail(Fault.REPORTS_NOT_ANNOUNCED, "it reported a path without the stateful capability");
        } else if (incoming instanceof Incoming.Reported reported) {
            report(reported.report());
        } else if (incoming instanceof Incoming.Synchronised) {
            synchronised();
        } else if (incoming instanceof Incoming.Cancelled cancelled) {
            cancelled.requestIds().forEach(pending::remove);
        } else if (incoming instanceof Incoming.Complaint complaint) {
            complaint.srpIds().stream()
                    .filter(id -> id != 0)
                    .forEach(id -> listener.onUpdateRefused(id, complaint.fault()));
        } else if (incoming instanceof Incoming.Invalid invalid) {
            session.answerError(invalid.fault(), invalid.answer());
            if (invalid.endsSession()) {
                session.end(
                        CloseReason.UNEXPLAINED,
                        "it was sent error " + invalid.fault().code());
            } else if (invalid.fault().equals(Fault.UNKNOWN_REQUEST) && isOneTooMany(unknownRequestTimes, now)) {
                session.end(CloseReason.UNKNOWN_REQUESTS, "it sent too many requests with the id 0");
            }
        } else if (!(incoming instanceof Incoming.Keepalive)) {
            session.answerError(Fault.UNSUPPORTED_CAPABILITY, Encoder.error(Fault.UNSUPPORTED_CAPABILITY));
            if (isOneTooMany(unknownMessageTimes, now)) {
                session.end(CloseReason.UNKNOWN_MESSAGES, "it sent too many unknown messages");
            }
        }
    }

    private static boolean isOneTooMany(Queue<Long> times, long now) {
        times.removeIf(time -> now - time > TimeUnit.MINUTES.toNanos(1));
        times.add(now);
        return times.size() >= MOST_UNKNOWN;
    }

    private void request(Request request) {
        if (exceedsDepth(request)) {
            answer(request, new Reply.Refused(Fault.DEPTH_EXCEEDS_SESSION));
            return;
        }
        pending.put(request.id(), request);
        Consumer<Reply> answer = reply -> {
            if (pending.remove(request.id(), request)) {
                answer(request, reply);
            }
        };
        await(() -> listener.onRequest(request), answer, () -> answer.accept(UNAVAILABLE));
    }

    /** A request may lower the depth that its session announced, but not raise it (RFC 8664, 4.5). */
    private boolean exceedsDepth(Request request) {
        return session.mostLabels() != Open.NO_LIMIT
                && request.constraints().metrics().stream()
                        .anyMatch(metric ->
                                metric.type() == Metric.SID_DEPTH && metric.value() > (double) session.mostLabels());
    }

    private void answer(Request request, Reply reply) {
        if (reply instanceof Reply.Refused refused) {
            monitor.errorSent(refused.fault());
        }
        try {
            session.answer(Encoder.reply(request, reply));
        } catch (IllegalArgumentException tooLong) {
            monitor.failed(session.address(), tooLong);
            session.answer(Encoder.reply(request, new Reply.NoPath(Set.of(), Constraints.NONE)));
        }
    }

    private void report(Report report) {
        boolean isRefused = report.isDelegated() && !session.takesUpdates();
        if (isRefused) {
            // The path still exists, so it counts as one that is only reported (RFC 8231, 5.4).
            session.answerError(Fault.DELEGATION_NOT_ANNOUNCED, Encoder.error(report, Fault.DELEGATION_NOT_ANNOUNCED));
        }
        boolean isPartOfSynchronisation = !isSynchronised;
        await(() -> listener.onReport(isRefused ? report.undelegated() : report), unused -> {}, () -> {
            session.answerError(Fault.REPORT_NOT_PROCESSED, Encoder.error(report, Fault.REPORT_NOT_PROCESSED));
            if (isPartOfSynchronisation) {
                endFailedSynchronisation();
            }
        });
    }

    private void synchronised() {
        if (!isSynchronised) {
            isSynchronised = true;
            await(listener::onSynchronised, unused -> {}, this::endFailedSynchronisation);
        }
    }

    /** A PCE that cannot take a router's state must end the session (RFC 8231, 5.6). */
    private void endFailedSynchronisation() {
        session.end(CloseReason.UNEXPLAINED, "its paths could not be synchronised");
    }

    /** Calls the listener, and runs one of the two actions on the session's thread once its stage is complete. */
    private <T> void await(Supplier<CompletionStage<? extends T>> call, Consumer<T> onSuccess, Runnable onFailure) {
        incomplete++;
        CompletionStage<? extends T> stage;
        try {
            stage = call.get();
        } catch (RuntimeException e) {
            stage = CompletableFuture.failedStage(e);
        }
        var unused = stage.whenComplete((result, failure) -> session.later(() -> {
            incomplete--;
            if (failure == null) {
                onSuccess.accept(result);
            } else {
                monitor.failed(session.address(), failure);
                onFailure.run();
            }
        }));
    }
}
