package idpc.internal.pcep;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import idpc.internal.live.LiveEvent;
import idpc.internal.message.InputException;
import idpc.internal.pcep.session.Peer;
import idpc.internal.pcep.session.PeerListener;
import idpc.internal.pcep.wire.Constraints;
import idpc.internal.pcep.wire.Fault;
import idpc.internal.pcep.wire.Hop;
import idpc.internal.pcep.wire.Reply;
import idpc.internal.pcep.wire.Report;
import idpc.internal.pcep.wire.Request;
import idpc.internal.pcep.wire.Setup;
import idpc.internal.pcep.wire.Update;
import idpc.internal.task.Route;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One router's requests and paths while its session lasts (RFC 8231). Each reported path becomes a circuit, and a
 * delegated one gets an update whenever its circuit's hops differ from the router's. All its state belongs to the PCE's
 * one thread. Whatever takes longer runs as a request to the live network.
 */
final class RouterSession implements PeerListener {
    private static final Logger LOG = LoggerFactory.getLogger(RouterSession.class);
    /** One look at the live network writes at most so many routes, so that it stays short. */
    private static final int PATHS_PER_LOOK = 200;

    private static final int MOST_WARNINGS = 20;
    private static final long LAST_SRP_ID = 0xFFFFFFFEL;

    /** What all sessions of a PCE share. */
    record Shared(
            Executor thread, RequestedAims aims, int mostLabels, int mostPaths, Consumer<RouterSession> afterClosing) {}

    final Peer peer;
    final RouterCircuits circuits;
    private final Shared shared;
    private final Planner planner;
    private final Map<Integer, Lsp> byNumber = new HashMap<>();
    private final Map<String, Lsp> byId = new HashMap<>();
    /** Those whose circuits may have other hops than the router has. */
    private final Set<Lsp> unsure = new LinkedHashSet<>();
    /** Those whose circuits were stored, and may not have had their search yet. */
    private final Set<Lsp> unsettled = new LinkedHashSet<>();

    private boolean isSettling;
    private boolean isSynchronised;
    private boolean isLooking;
    private boolean isClosed;
    private long lastSrpId;
    private int warnings;

    RouterSession(Peer peer, Planner planner, Shared shared) {
        this.peer = peer;
        this.planner = planner;
        this.shared = shared;
        circuits = new RouterCircuits(planner, peer.address().getHostAddress());
    }

    private <T> CompletableFuture<T> onThread(Supplier<CompletableFuture<T>> work) {
        return CompletableFuture.completedFuture(work).thenComposeAsync(Supplier::get, shared.thread());
    }

    /** Runs something on the PCE's thread once a request to the live network is done, unless the session has ended. */
    private <T> CompletableFuture<T> then(
            CompletableFuture<T> request, BiConsumer<@Nullable T, @Nullable Throwable> next) {
        return request.handleAsync(
                (value, failure) -> {
                    if (!isClosed) {
                        next.accept(value, failure == null ? null : ExceptionUtils.getRootCause(failure));
                    }
                    return value;
                },
                shared.thread());
    }

    private void warn(String what, Throwable why) {
        if (warnings++ < MOST_WARNINGS) {
            LOG.warn(
                    "Router {}: {}: {}",
                    circuits.router(),
                    what,
                    InputException.printable(String.valueOf(why.getMessage())));
        }
    }

    private Question questionOf(InetAddress source, InetAddress target, Setup setup, Constraints asked) {
        return Question.of(source, target, setup, asked, Math.min(shared.mostLabels(), peer.mostLabels()));
    }

    @Override
    public CompletionStage<Reply> onRequest(Request request) {
        Question question = questionOf(request.source(), request.target(), request.setup(), request.constraints());
        return onThread(() -> {
                    Lsp own = byNumber.get(request.plspId());
                    return new Replies(planner).answer(request, question, own == null ? Planner.NO_CIRCUIT : own.id);
                })
                .handleAsync(
                        (answer, failure) -> {
                            Reply reply = failure == null
                                    ? answer.reply()
                                    : replyTo(ExceptionUtils.getRootCause(failure), request);
                            if (peer.isStateful()) {
                                List<Hop> route = reply instanceof Reply.Found found ? found.route() : List.of();
                                shared.aims()
                                        .remember(
                                                peer.address(),
                                                question,
                                                route,
                                                failure == null
                                                        ? answer.aim()
                                                        : Question.Aim.of(request.constraints()));
                            }
                            return reply;
                        },
                        shared.thread());
    }

    private Reply replyTo(Throwable failure, Request request) {
        warn("request " + request.id() + " gets no path", failure);
        if (failure instanceof Unanswerable known) {
            return known.reply;
        }
        return failure instanceof InputException
                ? new Reply.Refused(Fault.UNSUPPORTED_PARAMETER)
                : new Reply.NoPath(Set.of(Reply.Cause.PCE_UNAVAILABLE), Constraints.NONE);
    }

    @Override
    public CompletionStage<?> onReport(Report report) {
        return onThread(() -> take(report).thenApply(done -> true));
    }

    private CompletableFuture<?> take(Report report) {
        Lsp known = byNumber.get(report.plspId());
        if (report.isRemoved()) {
            // After make-before-break, RSVP reports the instance that it has replaced as removed.
            boolean isCurrent = known != null && (report.lspId() == 0 || report.lspId() == known.report.lspId());
            return known != null && isCurrent ? forget(known) : CompletableFuture.completedFuture(true);
        }
        InetAddress source = report.source() == null && known != null ? known.question.source() : report.source();
        InetAddress target = report.target() == null && known != null ? known.question.target() : report.target();
        if (source == null || target == null) {
            peer.refuse(report, Fault.REPORT_NOT_PROCESSED);
            return CompletableFuture.completedFuture(true);
        }
        if (known == null && byNumber.size() >= shared.mostPaths()) {
            peer.closeOverLimit("it has more paths than the limit of " + shared.mostPaths() + " (idpc.pcep.max-paths)");
            return CompletableFuture.completedFuture(true);
        }
        Question question = questionOf(source, target, report.setup(), report.constraints());
        Lsp lsp = known == null ? add(new Lsp(circuits.router(), report, question)) : known;
        boolean offers = lsp.takeOffer(report);
        boolean isDelegated = offers && peer.takesUpdates() && report.unsupported() == null;
        Question.Aim requested = known == null || !report.route().equals(lsp.expected())
                ? shared.aims().take(peer.address(), question, report.route())
                : null;
        boolean asksAnew = known == null
                || requested != null
                || !question.equals(lsp.question)
                || isDelegated != lsp.isDelegated
                || changesAim(lsp, report);
        boolean hasMoved = lsp.sent == null
                && !(report.route().equals(lsp.report.route())
                        && report.recorded().equals(lsp.report.recorded()));
        String mismatch = lsp.mismatch;
        lsp.compare(report);
        lsp.report = report;
        if (asksAnew) {
            lsp.askAnew(question, requested, isDelegated);
        }
        if (report.unsupported() != null && offers) {
            giveBack(lsp, report.unsupported());
        }
        if (asksAnew || hasMoved) {
            return store(lsp, null);
        }
        return Objects.equals(mismatch, lsp.mismatch)
                ? CompletableFuture.completedFuture(true)
                : flag(lsp, lsp.mismatch);
    }

    private static boolean changesAim(Lsp lsp, Report report) {
        return !Question.Aim.of(report.constraints()).equals(Question.Aim.of(lsp.report.constraints()));
    }

    /** A name belongs to one path at a time, so an earlier path of that name is gone. */
    private Lsp add(Lsp lsp) {
        Lsp earlier = byId.put(lsp.id, lsp);
        if (earlier != null) {
            byNumber.remove(earlier.report.plspId());
            earlier.isDelegated = false;
        }
        byNumber.put(lsp.report.plspId(), lsp);
        return lsp;
    }

    private CompletableFuture<?> forget(Lsp lsp) {
        byNumber.remove(lsp.report.plspId());
        byId.remove(lsp.id);
        lsp.isDelegated = false;
        return planner.write(state -> RouterCircuits.remove(state, lsp.id));
    }

    private CompletableFuture<?> flag(Lsp lsp, @Nullable String mismatch) {
        lsp.mismatch = mismatch;
        return planner.write(state -> RouterCircuits.flag(state, lsp.id, mismatch));
    }

    private CompletableFuture<?> store(Lsp lsp, @Nullable Route planned) {
        RouterCircuits.Reported path = RouterCircuits.Reported.of(lsp);
        return then(planner.write(state -> circuits.store(state, path, planned)), (stored, failure) -> {
            if (stored == null) {
                warn("path " + InputException.quote(lsp.name) + " is no circuit", requireNonNull(failure));
                peer.refuse(path.report(), Fault.REPORT_NOT_PROCESSED);
            } else if (stored.refusal() != null) {
                // A later report may have withdrawn what is refused, or the delegation.
                if (!lsp.isDelegated
                        || !lsp.report.constraints().equals(path.report().constraints())) {
                    return;
                }
                warn("path " + InputException.quote(lsp.name) + " is given back", stored.refusal());
                giveBack(
                        lsp,
                        stored.refusal() instanceof Unanswerable known && known.reply instanceof Reply.Refused refused
                                ? refused.fault()
                                : Fault.UNSUPPORTED_PARAMETER);
            } else if (lsp.question.equals(path.question())) {
                lsp.aim = stored.aim();
                unsettled.add(lsp);
                doubtOnceSettled();
            }
        });
    }

    /** A circuit that keeps its route is not announced. Paths that are stored meanwhile share the next wait. */
    private void doubtOnceSettled() {
        if (isSettling || unsettled.isEmpty()) {
            return;
        }
        isSettling = true;
        List<Lsp> stored = List.copyOf(unsettled);
        unsettled.clear();
        CompletableFuture<?> unused = then(planner.network.settledIf(true), (settled, failure) -> {
            stored.forEach(this::doubt);
            isSettling = false;
            doubtOnceSettled();
        });
    }

    private void giveBack(Lsp lsp, Fault why) {
        lsp.giveBack();
        peer.refuse(lsp.report, why);
        peer.send(new Update(
                nextSrpId(), lsp.report.plspId(), lsp.report.setup(), false, lsp.report.route(), Constraints.NONE));
    }

    private long nextSrpId() {
        lastSrpId = lastSrpId % LAST_SRP_ID + 1;
        return lastSrpId;
    }

    @Override
    public CompletionStage<?> onSynchronised() {
        return onThread(() -> {
            isSynchronised = true;
            look();
            Set<String> reported = Set.copyOf(byId.keySet());
            return planner.write(state -> circuits.keepOnly(state, reported));
        });
    }

    @Override
    public void onUpdateRefused(long srpId, Fault fault) {
        shared.thread()
                .execute(() -> byId.values().stream()
                        .filter(lsp -> lsp.sent != null && lsp.sent.srpId() == srpId)
                        .toList()
                        .forEach(lsp -> {
                            CompletableFuture<?> unused =
                                    flag(lsp, "its router refused the route, with PCEP error " + fault.code());
                        }));
    }

    @Override
    public void onClosed() {
        shared.thread().execute(() -> {
            isClosed = true;
            shared.afterClosing().accept(this);
        });
    }

    /** On the PCE's thread. Events of a circuit come only to its own router. */
    void onEvent(LiveEvent event) {
        if (event instanceof LiveEvent.Moved moved && byId.containsKey(moved.id())) {
            doubtAfterChange(byId.get(moved.id()));
        } else if (event instanceof LiveEvent.Removed removed && byId.containsKey(removed.id())) {
            // The router still has the path, so its bandwidth is still taken.
            storeInBackground(byId.get(removed.id()), null);
        } else if (event instanceof LiveEvent.Replaced) {
            byId.values().forEach(lsp -> storeInBackground(lsp, null));
        } else if (event instanceof LiveEvent.Changed changed) {
            boolean setsValues = changed.count() > changed.changes().size()
                    || changed.changes().stream().anyMatch(change -> change.set() != null);
            byId.values().stream().filter(lsp -> setsValues || lsp.isFragile).forEach(this::doubtAfterChange);
        }
    }

    private void doubtAfterChange(Lsp lsp) {
        lsp.isPlanned = false;
        doubt(lsp);
    }

    private void doubt(Lsp lsp) {
        if (lsp.isDelegated) {
            unsure.add(lsp);
            look();
        }
    }

    /** Asks the live network for the hops of the paths in doubt. Doubts that arise meanwhile share the next look. */
    private void look() {
        if (isLooking || !isSynchronised || unsure.isEmpty()) {
            return;
        }
        isLooking = true;
        List<Lsp> some = unsure.stream().limit(PATHS_PER_LOOK).toList();
        some.forEach(unsure::remove);
        List<RouterCircuits.Reported> paths =
                some.stream().map(RouterCircuits.Reported::of).toList();
        CompletableFuture<?> unused = then(
                planner.read(state -> paths.stream()
                        .map(path -> Optional.ofNullable(circuits.outcomeOf(state, path)))
                        .toList()),
                (outcomes, failure) -> {
                    if (outcomes == null) {
                        peer.close("its paths cannot be read: "
                                + requireNonNull(failure).getMessage());
                        return;
                    }
                    for (int place = 0; place < some.size(); place++) {
                        Lsp lsp = some.get(place);
                        if (lsp.isDelegated
                                && !lsp.isBeingPlanned
                                && lsp.question.equals(paths.get(place).question())) {
                            outcomes.get(place).ifPresent(outcome -> follow(lsp, outcome));
                        }
                    }
                    isLooking = false;
                    look();
                });
    }

    private void follow(Lsp lsp, RouterCircuits.Outcome outcome) {
        RouteWriter.Written written = outcome.written();
        boolean isUsable = written != null && !written.hops().isEmpty();
        boolean hasOtherVariants = !lsp.variant.equals(Variant.FIRST)
                || (!isUsable && lsp.variant.next(lsp.question, written == null ? 0 : Variant.NO_ROUTE) != null);
        if (hasOtherVariants && !lsp.isPlanned) {
            plan(lsp);
            return;
        }
        lsp.isFragile = hasOtherVariants || written == null || written.followsIgp();
        List<Hop> hops = written == null ? List.of() : written.hops();
        if (!hops.equals(lsp.expected())) {
            Constraints asked = lsp.question.constraints();
            List<Constraints.Metric> metrics = Stream.concat(asked.metrics().stream(), outcome.totals().stream())
                    .toList();
            lsp.sent = new Update(
                    nextSrpId(),
                    lsp.report.plspId(),
                    lsp.question.setup(),
                    true,
                    hops,
                    new Constraints(asked.affinities(), asked.bandwidth(), metrics, null, List.of(), List.of()));
            lsp.isAcknowledged = false;
            peer.send(lsp.sent);
        }
        if ((written == null) != Lsp.UNWRITABLE.equals(lsp.mismatch)) {
            CompletableFuture<?> unused = flag(lsp, written == null ? Lsp.UNWRITABLE : null);
        }
    }

    /** Chooses the variant again. A change that comes meanwhile has it chosen once more. */
    private void plan(Lsp lsp) {
        lsp.isBeingPlanned = true;
        lsp.isPlanned = true;
        Question question = lsp.question;
        CompletableFuture<?> unused = then(
                planner.plan(lsp.id, question, requireNonNullElse(lsp.aim, Question.Aim.NONE)), (plan, failure) -> {
                    lsp.isBeingPlanned = false;
                    // Under the first variant, the circuit may hold a route of the same cost that cannot be written.
                    if (plan != null
                            && lsp.isDelegated
                            && question.equals(lsp.question)
                            && (!plan.variant().equals(lsp.variant)
                                    || (plan.route() != null && lsp.variant.equals(Variant.FIRST)))) {
                        lsp.variant = plan.variant();
                        storeInBackground(lsp, plan.route());
                    } else {
                        doubt(lsp);
                    }
                });
    }

    private void storeInBackground(Lsp lsp, @Nullable Route planned) {
        CompletableFuture<?> unused = store(lsp, planned);
    }
}
