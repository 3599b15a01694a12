package idpc.internal.live;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.Names;
import idpc.internal.network.Unit;
import idpc.internal.result.Findings;
import idpc.internal.result.GroupResult;
import idpc.internal.result.TaskResult;
import idpc.internal.result.TaskResults;
import idpc.internal.task.Route;
import idpc.internal.task.RouteChecker;
import idpc.internal.task.Task;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Describes a live network as it stands. What it returns is immutable, but it may itself be used only until the next
 * change.
 */
public final class LiveReport {
    /**
     * A live network without its circuits.
     *
     * @param capacityUnit null if the file does not say
     * @param down the parts that are down, each as the change that took it down
     */
    public record Summary(
            @JsonUnwrapped Revision.Origin origin,
            @Nullable String capacityUnit,
            boolean settled,
            Counts circuits,
            List<Change> down,
            List<String> warnings) {}

    /** How many circuits are in each state. */
    public record Counts(int total, int up, int down, int pending) {}

    /** Some circuits, how many match in all, and the offset of the next page if there is one. */
    public record Page(long revision, int total, @Nullable Integer next, List<Circuit> items) {}

    /**
     * One direction of a link.
     *
     * @param place the link's place among the file's links, from 1
     * @param capacity null if the network or the link has none
     * @param circuits how many circuits and groups have a route on it
     */
    public record Load(
            String link,
            int place,
            String source,
            String target,
            boolean up,
            double load,
            @Nullable Double capacity,
            int circuits) {}

    /** Enough to hide the rounding in a sum of fractions. */
    private static final int LOAD_DIGITS = 12;

    private final Revision revision;
    private final Roster roster;
    private final Bookings bookings;
    private final Agenda agenda;

    LiveReport(Revision revision, Roster roster, Bookings bookings, Agenda agenda) {
        this.revision = revision;
        this.roster = roster;
        this.bookings = bookings;
        this.agenda = agenda;
    }

    public Summary summary() {
        int pending = (int) agenda.all()
                .flatMap(bundle -> bundle.members.stream())
                .filter(member -> stateOf(member) == Circuit.State.PENDING)
                .count();
        int up = bookings.circuitsUp();
        int lacking = revision.capacity.lacking();
        Unit unit = revision.origin().capacity() == null ? null : revision.capacity.unit();
        return new Summary(
                revision.origin(),
                unit == null ? null : unit.symbol(),
                agenda.isEmpty(),
                new Counts(roster.size(), up, roster.size() - up - pending, pending),
                revision.outages.stream().map(Outage::asChange).toList(),
                lacking == 0
                        ? List.of()
                        : List.of("No circuit with a bandwidth can use the " + Numbers.count(lacking, "link")
                                + " without a capacity."));
    }

    private Circuit.State stateOf(Member member) {
        if (roster.bundleOf(member).booking.isUp()) {
            return Circuit.State.UP;
        }
        return member.announced != null && member.announced.isEmpty() ? Circuit.State.DOWN : Circuit.State.PENDING;
    }

    /**
     * Some circuits, oldest first.
     *
     * @param only null for those in any state
     * @param downFirst whether they are ordered by state before age
     */
    public Page circuits(Circuit.@Nullable State only, boolean downFirst, int offset, int limit) {
        Stream<Member> matching = roster.members().stream().filter(member -> only == null || stateOf(member) == only);
        List<Member> all = (downFirst ? matching.sorted(Comparator.comparing(this::stateOf)) : matching).toList();
        return new Page(
                revision.number(),
                all.size(),
                (long) offset + limit < all.size() ? offset + limit : null,
                all.stream().skip(offset).limit(limit).map(this::describe).toList());
    }

    public Circuit circuit(String id) {
        return describe(roster.member(id));
    }

    /** Null if there is no such circuit. */
    public @Nullable CircuitSpec specOf(String id) {
        return roster.has(id) ? roster.member(id).spec : null;
    }

    public Stream<CircuitSpec> specs() {
        return roster.members().stream().map(member -> member.spec);
    }

    /**
     * The routes of a circuit, which are none if it is down. Null while it is pending, or if there is no such circuit.
     */
    public @Nullable List<Route> routesOf(String id) {
        if (!roster.has(id) || stateOf(roster.member(id)) == Circuit.State.PENDING) {
            return null;
        }
        Bundle bundle = roster.bundleOf(roster.member(id));
        return bundle.booking.booked().stream()
                .map(arcs -> new Route(revision.network(), bundle.ends().get(0).source(), arcs))
                .toList();
    }

    private Circuit describe(Member member) {
        Bundle bundle = roster.bundleOf(member);
        Circuit.State state = stateOf(member);
        CircuitSpec spec = member.spec;
        String error = bundle.error;
        TaskResult result;
        try {
            error = error == null && bundle.isPinned() ? faultOf(bundle) : error;
            boolean hasResult = state != Circuit.State.PENDING && (error == null || !bundle.isPinned());
            result = hasResult ? resultOf(bundle, bundle.members.indexOf(member)) : null;
        } catch (InputException noLongerAskable) {
            result = null;
        }
        return new Circuit(
                spec.id(),
                state,
                revision.number(),
                spec.task(),
                spec.bandwidth(),
                spec.sticky(),
                result,
                state == Circuit.State.DOWN ? waitingFor(bundle) : null,
                error,
                spec.router());
    }

    /** What is wrong with a router's own route, if anything is. */
    private @Nullable String faultOf(Bundle pinned) {
        if (!pinned.booking.isUp()) {
            return "its router has reported no route that this network has";
        }
        Task task = pinned.joint(revision);
        Route route = new Route(task.network(), task.source(), pinned.booking.arcs());
        return RouteChecker.check(task, route) instanceof RouteChecker.Violation violation
                ? "on its router's route, " + violation.cause()
                : null;
    }

    private TaskResult resultOf(Bundle bundle, int place) {
        Task task = bundle.joint(revision);
        Booking booking = bundle.booking;
        // A bundle on the agenda may have a better route, so nothing is proved of it.
        RouterPath router = bundle.members.get(0).spec.router();
        Proof proof =
                bundle.pass == Bundle.NO_PASS && (router == null || !router.narrowed()) ? booking.proof : Proof.NONE;
        Stream<Route> routes = IntStream.range(0, booking.routes.size())
                .mapToObj(own -> new Route(task.network(), task.member(own).source(), booking.routes.get(own)));
        boolean isPair = bundle.members.get(0).spec.task().isPair();
        Findings known = new Findings(
                (isPair ? routes.sorted(Comparator.comparingDouble(task::costOf)) : routes).toList(),
                proof.bound(),
                proof.isComplete(),
                proof.shortest() == null ? null : new Route(task.network(), task.source(), proof.shortest()),
                proof.why());
        return (task.isGroup()
                        ? GroupResult.ofMember(task, place, known)
                        : TaskResults.describe(task, known, List.of(), null))
                .withoutUnconstrained();
    }

    private @Nullable String waitingFor(Bundle bundle) {
        int[] blockers = bundle.booking.proof.blockers();
        if (bundle.ends().stream().anyMatch(ends -> revision.hasEndDown(ends.source(), ends.target()))) {
            return "repair";
        }
        if (blockers == null) {
            return bundle.needsRoom() ? "room" : "repair";
        }
        double need = Arrays.stream(bundle.needs).min().orElseThrow();
        boolean couldFit = Arrays.stream(blockers)
                .anyMatch(arc -> !revision.closedArcs.get(arc)
                        && revision.capacity.ofArc().applyAsDouble(arc) >= need);
        if (!couldFit && Arrays.stream(blockers).anyMatch(revision.closedArcs::get)) {
            return "repair";
        }
        return blockers.length == 0 ? null : "room";
    }

    /**
     * The directions of links that are down or carry a circuit. If there are more than so many, those that are down and
     * then the fullest.
     */
    public List<Load> loads(int limit) {
        Topology topology = revision.topology;
        Names nodes = topology.network.nodes();
        IntToDoubleFunction capacity = revision.capacity.ofArc();
        return IntStream.range(0, topology.arcCount())
                .filter(arc -> revision.closedArcs.get(arc) || !bookings.isUnused(arc))
                .boxed()
                .sorted(Comparator.comparing((Integer arc) -> !revision.closedArcs.get(arc))
                        .thenComparingDouble(arc -> -bookings.load(arc) / capacity.applyAsDouble(arc)))
                .limit(limit)
                .map(arc -> new Load(
                        topology.idOf(topology.linkOf(arc)),
                        topology.linkOf(arc) + 1,
                        nodes.id(topology.tail(arc)),
                        nodes.id(topology.head(arc)),
                        !revision.closedArcs.get(arc),
                        Numbers.toDigits(bookings.load(arc), LOAD_DIGITS),
                        Double.isFinite(capacity.applyAsDouble(arc)) ? capacity.applyAsDouble(arc) : null,
                        bookings.on(arc).size()))
                .toList();
    }
}
