package idpc.internal.algorithm;

import static java.util.Objects.requireNonNull;

import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.Findings;
import idpc.internal.result.GroupResult;
import idpc.internal.result.TaskResult;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The coordinator of a solve in which some tasks are routed together. A group is one joint task, which takes the place
 * of its first member. The other members keep their places, and are dropped at once.
 */
final class Groups implements Coordinator {
    private static final int MOST_MEMBERS = 8;

    /** A group's results, and the findings that they were made from. */
    private record Report(Findings known, GroupResult group, List<TaskResult> members) {}

    private final List<Task> asked;
    private final Map<String, List<Integer>> placesOf;
    private final SeparateTasks tasks;
    private final Map<String, Report> reports = new HashMap<>();

    private Groups(List<Task> asked, Map<String, List<Integer>> placesOf, SeparateTasks tasks) {
        this.asked = asked;
        this.placesOf = placesOf;
        this.tasks = tasks;
    }

    /** Refuses a group that is too large, or whose tasks do not agree. */
    static Groups of(List<Task> asked) {
        Map<String, List<Integer>> placesOf = new LinkedHashMap<>();
        for (int place = 0; place < asked.size(); place++) {
            String name = asked.get(place).group();
            if (name != null) {
                placesOf.computeIfAbsent(name, absent -> new ArrayList<>()).add(place);
            }
        }
        List<Task> solved = new ArrayList<>(asked);
        placesOf.forEach((name, places) -> {
            List<Task> members = places.stream().map(asked::get).toList();
            check("group " + InputException.quote(name), members);
            solved.set(places.get(0), Task.ofGroup(members));
        });
        return new Groups(asked, placesOf, SeparateTasks.of(solved));
    }

    private static void check(String group, List<Task> members) {
        if (members.size() > MOST_MEMBERS) {
            throw new InputException(
                    group + " has " + members.size() + " tasks, which is more than the limit of " + MOST_MEMBERS);
        }
        Map<String, Function<Task, @Nullable Object>> common = new LinkedHashMap<>();
        common.put("the network", task -> task.asked().network().graph());
        common.put("disjoint", task -> rule(task).disjoint());
        common.put("risks", task -> task.asked().risks());
        common.put("overlap", task -> rule(task).overlap());
        common.put(
                "minimize",
                task -> List.of(
                        task.network().graph(), task.required().objective().getClass()));
        common.forEach((field, value) -> {
            if (members.stream().map(value).distinct().count() > 1) {
                throw new InputException("the tasks of " + group + " must agree on " + field);
            }
        });
        if (members.size() > 2 && rule(members.get(0)).overlap() != null) {
            throw new InputException(
                    "overlap is for two routes, but " + group + " has " + Numbers.count(members.size(), "task"));
        }
    }

    private static TaskSpec rule(Task member) {
        return requireNonNull(member.asked().constraints());
    }

    @Override
    public List<BestKnown> tasksToAdd(long evaluations) {
        List<BestKnown> added = tasks.tasksToAdd(evaluations);
        if (!added.isEmpty()) {
            placesOf.values()
                    .forEach(places -> places.stream().skip(1).map(added::get).forEach(BestKnown::abandon));
        }
        return added;
    }

    @Override
    public TaskResult resultOf(int place) {
        String name = asked.get(place).group();
        return name == null
                ? tasks.resultOf(place)
                : report(name).members().get(report(name).group().tasks().indexOf(place));
    }

    @Override
    public List<GroupResult> groups() {
        return placesOf.keySet().stream().map(name -> report(name).group()).toList();
    }

    private Report report(String name) {
        List<Integer> places = requireNonNull(placesOf.get(name));
        BestKnown joint = tasks.get(places.get(0));
        Findings known = joint.findings();
        return requireNonNull(reports.compute(
                name,
                (same, last) -> last != null && last.known().equals(known)
                        ? last
                        : new Report(
                                known,
                                GroupResult.of(joint.task(), places, known),
                                IntStream.range(0, places.size())
                                        .mapToObj(member -> GroupResult.ofMember(joint.task(), member, known))
                                        .toList())));
    }

    @Override
    public Checkpoint.TaskState stateOf(int place) {
        return tasks.stateOf(place);
    }

    @Override
    public long routeBytes() {
        return tasks.routeBytes();
    }

    @Override
    public Groups restoredFrom(Checkpoint checkpoint) {
        return new Groups(asked, placesOf, tasks.restoredFrom(checkpoint));
    }

    @Override
    public Groups copy() {
        return new Groups(asked, placesOf, tasks.copy());
    }
}
