package idpc.internal.algorithm;

import idpc.internal.algorithm.TaskTable.Row;
import idpc.internal.budget.TimeSlice;
import idpc.internal.task.Footprint;
import idpc.internal.task.Route;
import idpc.internal.task.RouteChecker;
import idpc.internal.task.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes routes and bounds between the tasks of a solve that have the same ends. Each route that is found is offered to
 * every task for which it is legal. A task whose constraints include another's inherits that one's bound, so an optimum
 * that is legal for it proves it too. The comparing and the checking run in steps, one at a time.
 */
final class Exchange implements Phase {
    /** Of the routes that wait in a group, only so many of the cheapest are kept. */
    private static final int MOST_OFFERS = 64;

    /** An answer of some task. The evaluations and the task break ties, so that no result depends on timing. */
    private record Offer(double cost, long evaluations, int task, Supplier<List<Route>> routes) {}

    /** A task as a round sees it. */
    private record Snapshot(int number, Task task, double cost, double bound) {}

    /** What a task gains. */
    private record Gain(int task, BestKnown.Checked answer, double bound) {}

    private static final class Group {
        final Set<Integer> tasks = new TreeSet<>();
        final TreeSet<Offer> offers = new TreeSet<>(Comparator.comparingDouble(Offer::cost)
                .thenComparingLong(Offer::evaluations)
                .thenComparingInt(Offer::task));
        final Set<Integer> withNewBound = new TreeSet<>();
    }

    private final TaskTable table;
    private final LongSupplier evaluations;
    private final boolean sharesRoutes;
    private final boolean sharesBounds;
    private final Map<SameEnds, Group> groups = new HashMap<>();
    private final Set<Group> withNews = new LinkedHashSet<>();
    private @Nullable Round round;
    private boolean stepOut;
    private int admitted;

    Exchange(TaskTable table, SolveOptions options, LongSupplier evaluations) {
        this.table = table;
        this.evaluations = evaluations;
        this.sharesRoutes = options.transfers();
        this.sharesBounds = options.sharesBounds();
    }

    /** Takes in the tasks that are new to it. Each group with an unsettled newcomer then shares all that it knows. */
    @Override
    public void update() {
        // Most solves end with their first searches, and need no groups.
        if (table.in(TaskTable.State.ENDED).size() == table.size()) {
            return;
        }
        Set<Group> joined = new LinkedHashSet<>();
        for (Row row : table.searchedFrom(admitted)) {
            Group group = groups.computeIfAbsent(SameEnds.of(row.task()), ends -> new Group());
            group.tasks.add(admitted++);
            if (!row.best.isSettled()) {
                joined.add(group);
            }
        }
        for (Group group : joined) {
            group.tasks.removeIf(task -> table.row(task).best.isAbandoned());
            group.tasks.forEach(task -> share(table.row(task), true));
        }
    }

    /** Passes on a task's bound, and its best answer if that is new. */
    void share(Row row, boolean hasNewAnswer) {
        Group group = groupOf(row);
        if (group != null && sharesBounds) {
            group.withNewBound.add(row.number);
            withNews.add(group);
        }
        List<Route> routes = row.best.findings().routes();
        if (hasNewAnswer && !routes.isEmpty()) {
            offer(row, row.best.cost(), () -> routes);
        }
    }

    /** Passes on an answer of a task. It need not be that task's best, for it may be legal where the best is not. */
    void offer(Row row, double cost, Supplier<List<Route>> routes) {
        Group group = groupOf(row);
        if (group != null && sharesRoutes) {
            group.offers.add(new Offer(cost, evaluations.getAsLong(), row.number, routes));
            if (group.offers.size() > MOST_OFFERS) {
                group.offers.pollLast();
            }
            withNews.add(group);
        }
    }

    /** Null if the task has nobody to share with. */
    private @Nullable Group groupOf(Row row) {
        Group group = groups.get(SameEnds.of(row.task()));
        return group == null || group.tasks.size() == 1 ? null : group;
    }

    @Override
    public boolean hasWork() {
        return round != null || !withNews.isEmpty();
    }

    @Override
    public @Nullable Step nextStep(int evaluators) {
        if (stepOut || !hasWork()) {
            return null;
        }
        if (round == null) {
            // The order of the news depends on timing, but groups do not affect one another.
            Group group = withNews.iterator().next();
            withNews.remove(group);
            round = new Round(group);
            group.offers.clear();
            group.withNewBound.clear();
        }
        stepOut = true;
        return round;
    }

    /** Another task's cheaper route is no help to a group, nor to routes that are ranked by their overlap. */
    private static boolean takesNews(Row row) {
        return !row.best.isSettled() && !row.task().isGroup() && !row.task().allowsOverlap();
    }

    private Snapshot snapshot(int task) {
        BestKnown best = table.row(task).best;
        return new Snapshot(task, best.task(), best.cost(), best.bound());
    }

    /** Hands a group's news to each of its open tasks. It runs as many times as it needs slices. */
    private final class Round implements Step {
        private final List<Offer> offers;
        private final List<Snapshot> lenders;
        private final List<Snapshot> takers;
        private final List<List<Footprint>> answers = new ArrayList<>();
        private final List<Gain> gains = new ArrayList<>();
        private int served;

        Round(Group group) {
            offers = List.copyOf(group.offers);
            lenders = group.withNewBound.stream().map(Exchange.this::snapshot).toList();
            takers = group.tasks.stream()
                    .filter(task -> takesNews(table.row(task)))
                    .map(Exchange.this::snapshot)
                    .toList();
        }

        @Override
        public void run(Workspace workspace, TimeSlice slice) {
            while (answers.size() < offers.size() && !takers.isEmpty()) {
                answers.add(offers.get(answers.size()).routes().get().stream()
                        .map(Footprint::of)
                        .toList());
            }
            for (boolean first = true; served < takers.size() && (first || !slice.isOver()); first = false) {
                Snapshot taker = takers.get(served);
                gains.add(new Gain(taker.number(), bestAnswerFor(taker), bestBoundFor(taker)));
                served++;
            }
        }

        private BestKnown.Checked bestAnswerFor(Snapshot taker) {
            Task task = taker.task();
            int routesPerAnswer = task.routesPerAnswer();
            List<Route> best = List.of();
            double costToBeat = taker.cost();
            for (List<Footprint> offered : answers) {
                for (int first = 0; first + routesPerAnswer <= offered.size(); first += routesPerAnswer) {
                    List<Route> routes = adapted(offered.subList(first, first + routesPerAnswer), task);
                    if (task.costOf(routes) < costToBeat && RouteChecker.isAnswer(task, routes)) {
                        best = routes;
                        costToBeat = task.costOf(routes);
                    }
                }
            }
            return BestKnown.checked(task, best);
        }

        /** Cheapest first. Empty if any of them is of no use to the task. */
        private static List<Route> adapted(List<Footprint> offered, Task task) {
            List<Route> routes = new ArrayList<>(offered.size());
            for (Footprint footprint : offered) {
                Route route = footprint.adaptedTo(task);
                if (route == null) {
                    return List.of();
                }
                routes.add(route);
            }
            routes.sort(Comparator.comparingDouble(task::costOf));
            return routes;
        }

        private double bestBoundFor(Snapshot taker) {
            double bound = taker.bound();
            for (Snapshot lender : lenders) {
                if (lender.bound() > bound && taker.task().includes(lender.task())) {
                    bound = lender.bound();
                }
            }
            return bound;
        }

        @Override
        public void commit() {
            for (Gain gain : gains) {
                BestKnown best = table.row(gain.task()).best;
                best.offer(gain.answer(), evaluations.getAsLong());
                best.raiseBound(gain.bound());
            }
            gains.clear();
            stepOut = false;
            round = served == takers.size() ? null : this;
        }
    }
}
