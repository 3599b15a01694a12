package idpc.internal.live;

import idpc.Fixtures;
import idpc.PlainLoop;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.network.Amount;
import idpc.internal.network.Network;
import idpc.internal.result.Json;
import idpc.internal.result.RouteResult;
import idpc.internal.result.TaskResult;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A small random network and what is down on it, kept apart from the product's model. It answers circuits afresh. */
final class World {
    private static final SolveOptions AUTO = SolveOptions.of(null, null, null, null, null, UnaryOperator.identity());
    private static final List<String> VALUES = List.of("weight", "delay", "capacity", "duct");

    private record Link(int tail, int head, int domain, Map<String, Object> values) {}

    final Network stored;
    private final SplittableRandom random;
    private final List<Link> links = new ArrayList<>();
    private final int[] home;
    private final boolean onEdges;
    private final int tenths;
    private final Set<String> down = new HashSet<>();

    World(SplittableRandom random) {
        this.random = random;
        home = random.ints(random.nextInt(6, 13), 0, 7).toArray();
        onEdges = random.nextInt(4) == 0;
        tenths = random.nextInt(3) == 0 ? 10 : 1;
        for (int link = 0; link < 3 * home.length; link++) {
            int tail = link % home.length;
            links.add(new Link(
                    tail, (tail + random.nextInt(1, home.length)) % home.length, random.nextInt(4), new HashMap<>()));
            VALUES.forEach(name -> links.get(links.size() - 1).values.put(name, draw(name)));
        }
        stored = network(List.of(), Map.of());
    }

    private Object draw(String name) {
        return switch (name) {
            case "duct" -> "r" + random.nextInt(25) + ";r" + random.nextInt(25);
            case "capacity" -> List.of(0.0, 5.0, 10.0, 10.0, 20.0).get(random.nextInt(5));
            default -> random.nextInt(9) / (double) tenths;
        };
    }

    /** A change as JSON, which it has made here too. */
    String change(boolean isFirst) {
        int place = random.nextInt(links.size());
        Link link = links.get(place);
        if (random.nextBoolean()) {
            String name = VALUES.get(random.nextInt(5) % 4);
            link.values.put(name, draw(name));
            return "{'link': " + (place + 1) + ", 'set': " + Json.write(Map.of(name, link.values.get(name))) + "}";
        }
        List<String> parts = new ArrayList<>(List.of(
                "link:" + (place + 1),
                "link:" + (place + 1),
                "link:" + (place + 1),
                "node:n" + link.tail,
                "domain:D" + (onEdges ? link.domain : home[link.tail])));
        String risk = risksOf(link).get(0);
        // A risk is looked up before the values of its request are set.
        parts.addAll(isFirst ? List.of("risk:" + risk) : List.of());
        down.stream().sorted().forEach(part -> parts.addAll(Collections.nCopies(4, part)));
        String part = parts.get(random.nextInt(parts.size()));
        boolean up = !down.add(part) && down.remove(part);
        return "{'" + part.replace(":", "': '") + "', 'up': " + up + "}";
    }

    private static List<String> risksOf(Link link) {
        return List.of(link.values.get("duct").toString().split(";"));
    }

    CircuitSpec circuit(String id) {
        int kind = random.nextInt(14);
        int group = random.nextInt(2);
        int source = random.nextInt(home.length);
        TaskSpec task = TaskSpec.between("n" + source, "n" + (kind == 13 ? source : random.nextInt(home.length)))
                .with(draft -> {
                    draft.id = id;
                    switch (kind) {
                        case 0 -> draft.max = Map.of("delay", Amount.of(random.nextInt(3, 12) / (double) tenths));
                        case 1 ->
                            draft.linkFilters = List.of(List.of("capacity>=10", "duct!=r3", "weight<6")
                                    .get(random.nextInt(3)));
                        case 2 ->
                            draft.minimize = List.of("delay", "hops", "domains").get(random.nextInt(3));
                        case 3 -> draft.via = List.of("n" + (source + random.nextInt(1, home.length)) % home.length);
                        case 4 -> draft.alternatives = 3;
                        case 5, 6, 7 -> {
                            draft.disjoint = TaskSpec.Disjoint.values()[random.nextInt(3)];
                            draft.risks = random.nextBoolean() ? "duct" : null;
                            draft.overlap = kind == 7 ? TaskSpec.Overlap.LEAST : null;
                        }
                        case 8, 9 -> {
                            draft.group = "g" + group;
                            draft.disjoint = TaskSpec.Disjoint.values()[group];
                        }
                        default -> {}
                    }
                });
        return new CircuitSpec(
                task, random.nextBoolean() ? Amount.of(random.nextInt(1, 9)) : null, random.nextInt(6) == 0);
    }

    private boolean isDown(int node) {
        return down.contains("node:n" + node) || (!onEdges && down.contains("domain:D" + home[node]));
    }

    /** The file as it would be now. For each member, the column openN says where there is room besides these loads. */
    private Network network(List<Circuit> members, Map<String, Double> loads) {
        StringBuilder text = new StringBuilder(
                "source,target,weight,delay,capacity,duct," + (onEdges ? "domain" : "source_domain,target_domain"));
        IntStream.range(0, members.size()).forEach(member -> text.append(",open" + member + ",reverse_open" + member));
        for (int place = 1; place <= links.size(); place++) {
            Link link = links.get(place - 1);
            text.append("|n" + link.tail + ",n" + link.head);
            VALUES.forEach(name -> text.append("," + link.values.get(name)));
            text.append(onEdges ? ",D" + link.domain : ",D" + home[link.tail] + ",D" + home[link.head]);
            boolean up = !down.contains("link:" + place)
                    && !isDown(link.tail)
                    && !isDown(link.head)
                    && !(onEdges && down.contains("domain:D" + link.domain))
                    && risksOf(link).stream().noneMatch(risk -> down.contains("risk:" + risk));
            for (Circuit member : members) {
                for (int tail : new int[] {link.tail, link.head}) {
                    boolean fits = member.bandwidth() == null
                            || loads.getOrDefault(place + " n" + tail, 0.0)
                                            + member.bandwidth().value()
                                    <= (double) link.values.get("capacity");
                    text.append(up && fits ? ",1" : ",0");
                }
            }
        }
        return Fixtures.parse(text.toString());
    }

    private static List<RouteResult> booked(Circuit circuit) {
        List<RouteResult> routes =
                circuit.state() == Circuit.State.UP ? circuit.result().allRoutes() : List.of();
        return circuit.task().alternatives() == null
                ? routes
                : routes.stream().limit(1).toList();
    }

    /** By link and tail. */
    static Map<String, Double> loads(List<Circuit> circuits) {
        Map<String, Double> loads = new HashMap<>();
        circuits.stream()
                .filter(circuit -> circuit.bandwidth() != null)
                .forEach(circuit -> booked(circuit).stream()
                        .flatMap(route -> IntStream.range(0, route.links().size())
                                .mapToObj(hop -> route.links().get(hop) + " "
                                        + route.path().get(hop)))
                        .distinct()
                        .forEach(arc -> loads.merge(arc, circuit.bandwidth().value(), Double::sum)));
        return loads;
    }

    /** The members' tasks on a fresh file, with the room that all other circuits leave. */
    List<Task> afresh(List<Circuit> members, List<Circuit> all) {
        Network network = network(
                members,
                loads(all.stream()
                        .filter(circuit ->
                                members.stream().noneMatch(member -> member.id().equals(circuit.id())))
                        .toList()));
        return IntStream.range(0, members.size())
                .mapToObj(member -> Task.resolve(
                        members.get(member).task().with(draft -> {
                            draft.linkFilters = Stream.concat(
                                            Stream.ofNullable(draft.linkFilters).flatMap(List::stream),
                                            Stream.of("open" + member + "=1"))
                                    .toList();
                            draft.avoidNodes =
                                    isDown(Integer.parseInt(draft.source.substring(1))) ? List.of(draft.source) : null;
                        }),
                        network))
                .toList();
    }

    /** The members' routes on the fresh file, as one answer. */
    static List<Route> routesOf(List<Circuit> members, List<Task> tasks) {
        return IntStream.range(0, members.size())
                .boxed()
                .flatMap(member -> booked(members.get(member)).stream()
                        .map(route -> Route.ofLinks(
                                tasks.get(member).network(),
                                tasks.get(member).source(),
                                route.links().stream()
                                        .mapToInt(link -> link - 1)
                                        .toArray())))
                .toList();
    }

    static List<TaskResult> solve(List<Task> tasks) {
        return PlainLoop.solve(new SolveRequest(tasks, AUTO)).tasks();
    }
}
