package idpc.internal.live;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.message.InputException;
import idpc.internal.network.Amount;
import idpc.internal.network.Network;
import idpc.internal.task.LinkValues;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is routed at once: a single circuit, or all of a group. When its members change, another bundle replaces it. */
final class Bundle {
    static final long NO_PASS = Long.MAX_VALUE;

    /** Oldest first. */
    final List<Member> members;
    /** What each member books. */
    final double[] needs;
    /** The keys of the attributes that it minimises, that it limits or filters by, and that list its risks. */
    final String objective;

    final Set<String> tested;
    final @Nullable String risks;
    /** Each member's source and target. Empty if they could not be looked up. */
    private final List<Network.Ends> ends;

    private final boolean isSticky;
    private final boolean needsRoom;

    Booking booking = Booking.none(this, Proof.NONE);

    @Nullable
    String error;
    /** Its place on the {@link Agenda}. */
    long pass = NO_PASS;
    /** Whether its proof no longer holds. Otherwise it needs a search only if one of the arcs that woke it is open. */
    boolean isOutdated;
    /** The blockers that have opened since its last turn, and by which it might gain. */
    final Set<Integer> wokenBy = new HashSet<>(2);

    /** What last gave it a reason to move. */
    String reason = "";

    private Bundle(List<Member> members, Revision revision, List<Network.Ends> ends, double[] needs) {
        this.members = members;
        this.ends = ends;
        this.needs = needs;
        isSticky = members.stream().anyMatch(member -> member.spec.sticky());
        needsRoom = Arrays.stream(needs).anyMatch(need -> need > 0);
        LinkValues values = new LinkValues(revision.network());
        TaskSpec first = members.get(0).spec.task();
        objective = first.minimize() == null ? LinkValues.WEIGHT : values.key(first.minimize());
        risks = first.risks() == null ? null : values.key(first.risks());
        tested = Set.copyOf(members.stream()
                .flatMap(member -> values.keysTestedBy(member.spec.task()).stream())
                .toList());
    }

    /** Looks up the members' names, and throws if any is wrong or they do not go together. */
    static Bundle of(List<Member> members, Revision revision, SolveOptions options) {
        List<Task> tasks = new ArrayList<>();
        double[] needs = new double[members.size()];
        for (Member member : members) {
            try {
                Amount bandwidth = member.spec.bandwidth();
                needs[tasks.size()] = bandwidth == null
                        ? 0
                        : bandwidth.in(
                                revision.capacity.unit(),
                                requireNonNullElse(revision.origin().capacity(), "capacity"));
                tasks.add(Task.resolve(member.spec.task(), revision.network()));
            } catch (InputException e) {
                throw e.in("circuit " + InputException.quote(member.spec.id()));
            }
        }
        SolveRequest checked = new SolveRequest(tasks, options);
        return new Bundle(
                members,
                revision,
                checked.tasks().stream()
                        .map(task -> new Network.Ends(task.source(), task.target()))
                        .toList(),
                needs);
    }

    /** For circuits that were accepted earlier. If they can no longer be asked, the bundle has an error. */
    static Bundle ofAccepted(List<Member> members, Revision revision, SolveOptions options) {
        try {
            return of(members, revision, options);
        } catch (InputException e) {
            Bundle broken = new Bundle(members, revision, List.of(), new double[members.size()]);
            broken.error = e.getMessage();
            return broken;
        }
    }

    long age() {
        return members.get(0).age;
    }

    List<Network.Ends> ends() {
        return ends;
    }

    boolean isSticky() {
        return isSticky;
    }

    /** Whether its router decides its route, so that it gets no search. */
    boolean isPinned() {
        RouterPath router = members.get(0).spec.router();
        return router != null && !router.delegated();
    }

    /** How many of a booking's routes are booked. Any others are alternatives. */
    int routesPerAnswer() {
        return members.get(0).spec.task().isPair() ? 2 : members.size();
    }

    /** Whether a route that costs more than its answer could still improve it. */
    boolean wantsMoreThanCost() {
        TaskSpec task = members.get(0).spec.task();
        return task.alternatives() != null || task.overlap() != null;
    }

    boolean needsRoom() {
        return needsRoom;
    }

    /** Each member's task under a revision's values, with nothing closed. It throws if the bundle has an error. */
    List<Task> tasks(Revision revision) {
        if (ends.isEmpty()) {
            throw new InputException(requireNonNull(error));
        }
        List<Task> tasks = new ArrayList<>(ends.size());
        for (Network.Ends own : ends) {
            tasks.add(new Task(revision.network(), own.source(), own.target())
                    .under(members.get(tasks.size()).spec.task()));
        }
        return tasks;
    }

    /** The one task whose answer has all its routes, and keeps off what is down. */
    Task joint(Revision revision) {
        List<Task> tasks = tasks(revision).stream().map(revision::restrict).toList();
        return tasks.size() == 1 ? tasks.get(0) : Task.ofGroup(tasks);
    }

    /** The routes that its clients know, in the order of an answer. Null stands for one that a member lacks. */
    List<int @Nullable []> announced() {
        List<int @Nullable []> routes = new ArrayList<>();
        int each = routesPerAnswer() / members.size();
        for (Member member : members) {
            List<int[]> held = member.held();
            for (int place = 0; place < each; place++) {
                routes.add(held == null || place >= held.size() ? null : held.get(place));
            }
        }
        return routes;
    }
}
