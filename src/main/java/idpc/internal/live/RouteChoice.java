package idpc.internal.live;

import idpc.internal.result.Checkpoint;
import idpc.internal.result.TaskResults;
import idpc.internal.task.Diversity;
import idpc.internal.task.Requirements;
import idpc.internal.task.Route;
import idpc.internal.task.RouteChecker;
import idpc.internal.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between the routes that a bundle has and those that a search offers, so that no circuit moves without gain.
 */
final class RouteChoice {
    /** Sums of the same weights differ with their order, but by less than this share. */
    private static final double ROUNDING = 1e-12;

    private final Bundle bundle;
    private final Revision revision;
    private final Bookings bookings;
    private final Task task;
    private final List<@Nullable Route> announced = new ArrayList<>();

    RouteChoice(Bundle bundle, Revision revision, Bookings bookings) {
        this.bundle = bundle;
        this.revision = revision;
        this.bookings = bookings;
        task = bundle.joint(revision);
        bundle.announced().forEach(arcs -> announced.add(arcs == null ? null : route(announced.size(), arcs)));
    }

    private Route route(int place, int[] arcs) {
        return new Route(task.network(), task.member(place).source(), arcs);
    }

    /** The routes of a search, under this revision's weights. */
    List<Route> routesOf(Checkpoint.TaskState found) {
        List<int[]> links = found.allRoutes();
        return IntStream.range(0, links.size())
                .mapToObj(place ->
                        Route.ofLinks(task.network(), task.member(place).source(), links.get(place)))
                .toList();
    }

    /** Whether they pass the route checker on this revision, and have room. */
    boolean canBook(List<Route> routes) {
        return !routes.isEmpty()
                && RouteChecker.isAnswer(task, routes)
                && (!bundle.needsRoom() || bookings.hasRoomFor(Booking.of(bundle, task, routes, Proof.NONE), revision));
    }

    /** The routes that its clients know, if it can still have them. Otherwise none. */
    private List<Route> held() {
        List<Route> routes = announced.stream().filter(Objects::nonNull).toList();
        return routes.size() == announced.size() && canBook(routes) ? routes : List.of();
    }

    /** What it can keep until its next search. A pinned bundle keeps whatever it has. */
    Booking unproved() {
        return Booking.of(
                bundle,
                task,
                bundle.isPinned() ? announced.stream().filter(Objects::nonNull).toList() : held(),
                Proof.NONE);
    }

    /** The offered routes must be none, or such as it {@link #canBook}. */
    Booking between(List<Route> offered, Proof proof) {
        List<Route> held = held();
        boolean stays = !held.isEmpty() && (bundle.isSticky() || !isGain(offered, held));
        List<Route> chosen = stays ? withAlternatives(held, offered) : withFewestMoves(offered);
        double cost = task.costOf(chosen);
        if (isGain(offered, chosen)) {
            // The bound of an answer that shares less says nothing of one that shares more.
            return Booking.of(bundle, task, chosen, proof.withBound(task.allowsOverlap() ? 0 : proof.bound(), false));
        }
        TaskResults.checkBound(task.allowsOverlap() && offered.isEmpty() ? 0 : proof.bound(), cost);
        return Booking.of(
                bundle,
                task,
                chosen,
                proof.bound() >= cost * (1 - ROUNDING) ? proof.withBound(cost, proof.isComplete()) : proof);
    }

    private boolean isGain(List<Route> offered, List<Route> held) {
        if (!task.isBetter(offered, held)) {
            return false;
        }
        Diversity rule = task.required().diversity();
        return task.costOf(offered) < task.costOf(held) * (1 - ROUNDING)
                || (rule != null
                        && rule.leastOverlap()
                        && rule.sharedBy(offered).size() < rule.sharedBy(held).size());
    }

    private List<Route> withAlternatives(List<Route> held, List<Route> offered) {
        Requirements required = task.required();
        if (required.alternatives() == 1) {
            return held;
        }
        int[] own = required.sequenceOf(held.get(0));
        return Stream.concat(
                        held.stream(),
                        offered.stream().filter(route -> !Arrays.equals(required.sequenceOf(route), own)))
                .limit(required.alternatives())
                .toList();
    }

    /** When a pair or a group must move, each route of it stays where that costs nothing, or its circuit is sticky. */
    private List<Route> withFewestMoves(List<Route> offered) {
        List<Route> chosen = offered;
        for (int place = 0; place < announced.size() && announced.size() > 1 && !offered.isEmpty(); place++) {
            Route old = announced.get(place);
            if (old != null) {
                List<Route> trial = new ArrayList<>(chosen);
                int[] arcs = old.arcs();
                int taker = IntStream.range(0, trial.size())
                        .filter(other -> Arrays.equals(trial.get(other).arcs(), arcs))
                        .findFirst()
                        .orElse(place);
                trial.set(taker, trial.get(place));
                trial.set(place, old);
                boolean sticky = bundle.members
                        .get(Math.min(place, bundle.members.size() - 1))
                        .spec
                        .sticky();
                chosen = canBook(trial) && (sticky || !isGain(chosen, trial)) ? trial : chosen;
            }
        }
        return chosen;
    }
}
