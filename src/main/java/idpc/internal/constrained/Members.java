package idpc.internal.constrained;

import static java.util.Objects.requireNonNull;

import idpc.internal.task.Diversity;
import idpc.internal.task.Resource;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The routes that a pair or a group is looking for, and what they compete for. A set of members is a bit mask. */
final class Members {
    final Task task;
    final Diversity rule;
    /** Members that ask the same have the same space. */
    final List<SearchSpace> spaces;

    private final List<Set<Resource>> ends = new ArrayList<>();
    /** What nobody competes for. Only members with an end there may use an end, unless routes may overlap. */
    private final Set<Resource> free = new HashSet<>();

    private final Map<Resource, Integer> reserved = new LinkedHashMap<>();

    Members(Task task, List<SearchSpace> spaces) {
        this.task = task;
        this.rule = requireNonNull(task.required().diversity());
        this.spaces = spaces;
        spaces.forEach(space -> ends.add(rule.ofEnds(task.network(), space.task.source(), space.task.target())));
        ends.forEach(free::addAll);
        if (rule.leastOverlap()) {
            ends.forEach(free::retainAll);
        }
    }

    int count() {
        return spaces.size();
    }

    int all() {
        return (1 << count()) - 1;
    }

    /** The members that have an end in a resource, and so cannot avoid it. */
    int endingIn(Resource resource) {
        return IntStream.range(0, count())
                .map(member -> ends.get(member).contains(resource) ? 1 << member : 0)
                .sum();
    }

    /** Forbids a resource to all but a member that cannot do without it. */
    void reserve(Resource resource, int member) {
        reserved.put(resource, all() & ~(1 << member));
    }

    Set<Resource> reserved() {
        return reserved.keySet();
    }

    /** For each end or reserved resource that is some members' own, the others. */
    Map<Resource, Integer> forbiddenAtFirst() {
        Map<Resource, Integer> forbidden = new HashMap<>(reserved);
        ends.forEach(own ->
                own.stream().filter(free::contains).forEach(end -> forbidden.put(end, all() & ~endingIn(end))));
        forbidden.values().removeIf(others -> others == 0);
        return forbidden;
    }

    boolean haveTheSameEnds() {
        return spaces.stream()
                .allMatch(space -> space.task.source() == task.source() && space.task.target() == task.target());
    }

    /** Takes resources out of the competition, because every answer shares them. */
    void setFree(Collection<Resource> unavoidable) {
        free.addAll(unavoidable);
    }

    boolean isFree(Resource resource) {
        return free.contains(resource) || !rule.counts(resource.kind());
    }

    /** What a route takes away from the others, in its own order. */
    Set<Resource> takenBy(Route route) {
        Set<Resource> taken = rule.usedBy(route);
        taken.removeIf(free::contains);
        return taken;
    }

    /** How many resources more than one of the routes takes. */
    int overlapOf(List<Route> routes) {
        Set<Resource> taken = new HashSet<>();
        return (int) routes.stream()
                .flatMap(route -> takenBy(route).stream())
                .filter(resource -> !taken.add(resource))
                .count();
    }
}
