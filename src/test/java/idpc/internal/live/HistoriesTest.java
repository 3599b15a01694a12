package idpc.internal.live;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import idpc.internal.result.RouteResult;
import idpc.internal.result.Status;
import idpc.internal.result.TaskResult;
import idpc.internal.task.Route;
import idpc.internal.task.RouteChecker;
import idpc.internal.task.Task;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Long random histories, against answering every circuit afresh from a file that is written anew. */
class HistoriesTest {
    private final Map<String, Integer> seen = new HashMap<>();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSettledNetworkIsWhatFreshAnswersGive(boolean withSolves) {
        for (int seed = 0; seed < Integer.getInteger("histories", 8); seed++) {
            SplittableRandom random = new SplittableRandom(withSolves ? ~seed : seed);
            World world = new World(random);
            Driver driver = new Driver(world.stored, "capacity");
            driver.outlastsItsSlice = () -> withSolves && random.nextInt(3) == 0;
            for (int step = 0; step < 80; step++) {
                String when = "seed " + seed + ", step " + step;
                List<Circuit> before = driver.circuits();
                boolean wasSettled = driver.live.report().summary().settled();
                boolean changed = act(world, driver, random, step);
                if (random.nextInt(3) == 0) {
                    // The next request comes in the middle of the searches.
                    IntStream.range(0, random.nextInt(4)).forEach(more -> driver.step());
                    if (!driver.solves.isEmpty() && random.nextBoolean()) {
                        driver.solves
                                .remove(random.nextInt(driver.solves.size()))
                                .run();
                    }
                    check(world, driver, false, when);
                    continue;
                }
                driver.settle();
                check(world, driver, true, when);
                if (changed && wasSettled) {
                    checkThatNoneMovedForNothing(world, before, driver.circuits(), when);
                }
                if (random.nextInt(10) == 0) {
                    Map<String, String> routes = driver.routes();
                    int events = driver.events.size();
                    driver.restart(world.stored);
                    assertThat(driver.live.history())
                            .isEqualTo(driver.events.stream()
                                    .filter(LiveEvent.Moved.class::isInstance)
                                    .toList());
                    driver.settle();
                    assertThat(driver.routes()).as(when).isEqualTo(routes);
                    assertThat(driver.events.subList(events, driver.events.size()))
                            .allMatch(LiveEvent.Settled.class::isInstance);
                }
            }
        }
        assertThat(Stream.of("down", "up", "pair", "group", "sticky and dearer", "room", "stayed"))
                .as("%s", seen)
                .allMatch(kind -> seen.getOrDefault(kind, 0) > 15);
    }

    /** Tells whether it changed the network, and not the circuits. */
    private static boolean act(World world, Driver driver, SplittableRandom random, int step) {
        if (step > 12 && random.nextInt(4) > 0) {
            driver.change(IntStream.range(0, random.nextInt(1, 4))
                    .mapToObj(place -> world.change(place == 0))
                    .collect(Collectors.joining(",")));
            return true;
        }
        String id = "c" + random.nextInt(16);
        if (driver.routes().containsKey(id) && random.nextBoolean()) {
            driver.live.remove(id);
        } else {
            driver.live.put(List.of(world.circuit(id)));
        }
        return false;
    }

    private static Collection<List<Circuit>> bundles(List<Circuit> all) {
        return all.stream()
                .collect(Collectors.groupingBy(
                        circuit -> requireNonNullElse(circuit.task().group(), circuit.id())))
                .values();
    }

    private static Task joint(List<Task> tasks) {
        return tasks.size() == 1 ? tasks.get(0) : Task.ofGroup(tasks);
    }

    private void check(World world, Driver driver, boolean settled, String when) {
        List<Circuit> all = driver.circuits();
        Map<String, Double> loads = new HashMap<>();
        driver.live.report().loads(1000).stream()
                .filter(arc -> arc.load() > 0)
                .forEach(arc -> loads.put(arc.place() + " " + arc.source(), arc.load()));
        assertThat(loads).as(when).isEqualTo(World.loads(all));
        for (List<Circuit> members : bundles(all)) {
            Circuit first = members.get(0);
            String which = when + ": " + first.task();
            assertThat(first.error()).as(which).isNull();
            List<Task> tasks = world.afresh(members, all);
            List<Route> routes = World.routesOf(members, tasks);
            double cost = joint(tasks).costOf(routes);
            if (first.state() == Circuit.State.UP) {
                assertThat(RouteChecker.isAnswer(joint(tasks), routes))
                        .as(which)
                        .isTrue();
                assertThat(costOf(members.stream().map(Circuit::result).toList()))
                        .as(which)
                        .isCloseTo(cost, within(1e-9));
            }
            if (settled || (first.result() != null && first.result().status().isProved() && driver.solves.isEmpty())) {
                checkAgainstBest(members, World.solve(tasks), cost, which);
            }
        }
    }

    private static double costOf(List<TaskResult> results) {
        return results.stream()
                .mapToDouble(result -> requireNonNullElse(result.cost(), Double.POSITIVE_INFINITY))
                .sum();
    }

    private void checkAgainstBest(List<Circuit> members, List<TaskResult> best, double cost, String which) {
        Circuit first = members.get(0);
        TaskResult result = first.result();
        boolean sticky = members.stream().anyMatch(Circuit::sticky) && result.status() == Status.FEASIBLE;
        seen.merge(
                sticky
                        ? "sticky and dearer"
                        : members.size() > 1
                                ? "group"
                                : first.task().isPair() ? "pair" : first.state().toString(),
                1,
                Integer::sum);
        seen.merge(String.valueOf(first.waitingFor()), 1, Integer::sum);
        if (!sticky) {
            assertThat(result.status()).as(which).isEqualTo(best.get(0).status());
            assertThat(cost).as(which).isCloseTo(costOf(best), within(1e-9));
            assertThat(result.shared() == null ? 0 : result.shared().size())
                    .as(which)
                    .isEqualTo(
                            best.get(0).shared() == null
                                    ? 0
                                    : best.get(0).shared().size());
            // Alternatives book nothing, so others may have taken their room since.
            if (first.task().alternatives() != null && first.bandwidth() == null) {
                assertThat(result.allRoutes().stream()
                                .mapToDouble(RouteResult::cost)
                                .sum())
                        .as(which)
                        .isCloseTo(
                                best.get(0).allRoutes().stream()
                                        .mapToDouble(RouteResult::cost)
                                        .sum(),
                                within(1e-9));
            }
        }
    }

    /** Circuits with a bandwidth are left out, because their old route may have had no room at the time. */
    private void checkThatNoneMovedForNothing(World world, List<Circuit> before, List<Circuit> after, String when) {
        for (List<Circuit> members : bundles(before)) {
            if (members.stream().allMatch(member -> member.bandwidth() == null && member.state() == Circuit.State.UP)) {
                List<Circuit> now = after.stream()
                        .filter(circuit ->
                                members.stream().anyMatch(member -> member.id().equals(circuit.id())))
                        .toList();
                List<Task> tasks = world.afresh(members, after);
                List<Route> old = World.routesOf(members, tasks);
                List<Route> current = World.routesOf(now, tasks);
                Task task = joint(tasks);
                boolean mustStay = members.stream().anyMatch(Circuit::sticky)
                        || (!task.allowsOverlap() && task.costOf(old) < task.costOf(current) + 1e-9);
                if (RouteChecker.isAnswer(task, old) && mustStay) {
                    seen.merge("stayed", 1, Integer::sum);
                    assertThat(current.stream().map(Route::links))
                            .as(when)
                            .containsExactlyInAnyOrderElementsOf(
                                    old.stream().map(Route::links).toList());
                }
            }
        }
    }
}
