package idpc.loadtest;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes to a live network, keeps what the server acknowledged, and holds the server to it. One thread at a time may
 * change the network, and one the circuits. A write that a kill cut short may or may not have happened.
 */
final class LiveLedger {
    private record Circuit(int source, int target, int bandwidth, boolean sticky, boolean pair) {
        static Circuit random(Random random) {
            int source = random.nextInt(LiveGrid.NODES);
            int target = (source + 1 + random.nextInt(LiveGrid.NODES - 1)) % LiveGrid.NODES;
            return new Circuit(source, target, 1 + random.nextInt(5), random.nextInt(10) == 0, random.nextInt(20) == 0);
        }

        static Circuit of(JsonNode circuit) {
            JsonNode task = circuit.get("task");
            return new Circuit(
                    task.get("source").asInt(),
                    task.get("target").asInt(),
                    circuit.get("bandwidth").asInt(),
                    circuit.get("sticky").asBoolean(),
                    task.hasNonNull("disjoint"));
        }

        String json(String id) {
            return "{\"id\": \"%s\", \"source\": \"%d\", \"target\": \"%d\", \"bandwidth\": %d, \"sticky\": %b%s}"
                    .formatted(id, source, target, bandwidth, sticky, pair ? ", \"disjoint\": \"links\"" : "");
        }
    }

    private final int size;
    private final LiveGrid grid;
    private final Random forChanges;
    private final Random forCircuits;
    private final Consumer<String> faults;
    private final Map<String, Circuit> circuits = new ConcurrentHashMap<>();
    /** What a circuit would be after the write that has no reply yet. Empty stands for its removal. */
    private final Map<String, Optional<Circuit>> unansweredCircuits = new ConcurrentHashMap<>();

    private volatile List<LiveGrid.Change> unansweredChanges = List.of();
    private volatile long revision;

    LiveLedger(int size, int capacity, Random random, Consumer<String> faults) {
        this.size = size;
        this.faults = faults;
        grid = new LiveGrid(capacity, random);
        forChanges = new Random(random.nextLong());
        forCircuits = new Random(random.nextLong());
    }

    /** The last one that was acknowledged. */
    long revision() {
        return revision;
    }

    void create(LiveClient client) {
        client.create(grid.file());
        IntStream.range(0, size).forEach(number -> circuits.put("c" + number, Circuit.random(forCircuits)));
        String all = circuits.entrySet().stream()
                .map(entry -> entry.getValue().json(entry.getKey()))
                .collect(Collectors.joining(",", "{\"circuits\": [", "]}"));
        client.send("POST", "/circuits?wait=true", all, 200);
    }

    /** Makes one change, or now and then five in one request, and waits until the circuits have moved. */
    void changeNetwork(LiveClient client) {
        unansweredChanges = IntStream.range(0, forChanges.nextInt(10) == 0 ? 5 : 1)
                .mapToObj(unused -> grid.randomChange(forChanges))
                .toList();
        String body = unansweredChanges.stream()
                .map(LiveGrid.Change::json)
                .collect(Collectors.joining(",", "{\"changes\": [", "]}"));
        acknowledge(client.send("POST", "/changes?wait=true", body, 200));
    }

    private void acknowledge(JsonNode reply) {
        long expected = revision + (unansweredChanges.isEmpty() ? 0 : 1);
        revision = reply.get("revision").asLong();
        if (revision != expected) {
            faults.accept("the revision is " + revision + ", not " + expected);
        }
        unansweredChanges.forEach(grid::apply);
        unansweredChanges = List.of();
    }

    /** Adds, replaces or removes a circuit. There are half as many ids again as circuits, so their number holds. */
    void changeCircuit(LiveClient client) {
        String id = "c" + forCircuits.nextInt(size * 3 / 2);
        boolean exists = circuits.containsKey(id);
        if (exists && forCircuits.nextBoolean()) {
            unansweredCircuits.put(id, Optional.empty());
            client.send("DELETE", "/circuits/" + id, "", 204);
            circuits.remove(id);
        } else {
            Circuit circuit = Circuit.random(forCircuits);
            unansweredCircuits.put(id, Optional.of(circuit));
            client.send("PUT", "/circuits/" + id, circuit.json(id), exists ? 200 : 201);
            circuits.put(id, circuit);
        }
        unansweredCircuits.clear();
    }

    /** This holds at every moment, so it may run beside the writes. */
    void checkLoads(LiveClient client) {
        for (JsonNode link : client.loads()) {
            if (link.get("load").asDouble() > (link.get("up").asBoolean() ? grid.capacity : 0)) {
                faults.accept("a link is overbooked: " + link);
            }
        }
    }

    /** Waits until the network has settled, and checks all of it. Nothing may write meanwhile. */
    void checkSettled(LiveClient client) {
        JsonNode description = client.get("?wait=true");
        if (description.get("revision").asLong() == revision) {
            unansweredChanges = List.of();
        }
        acknowledge(description);
        Set<String> down = new TreeSet<>();
        description
                .get("down")
                .forEach(part -> down.add(
                        part.has("link")
                                ? "link " + part.get("link").asText()
                                : "node " + part.get("node").asText()));
        if (!down.equals(grid.partsDown())) {
            faults.accept("the parts that are down are " + down + ", not " + grid.partsDown());
        }
        List<JsonNode> listed = client.circuits();
        checkNoCircuitIsLost(listed);
        double[] costs = grid.costs();
        int[] loads = new int[grid.arcs()];
        Map<JsonNode, List<Integer>> booked = new HashMap<>();
        for (JsonNode circuit : listed) {
            List<Integer> arcs = checkRoutes(circuit, costs);
            arcs.forEach(arc -> loads[arc] += Circuit.of(circuit).bandwidth());
            booked.put(circuit, arcs);
        }
        checkBookings(client, loads);
        booked.forEach((circuit, arcs) -> checkNothingIsCheaper(circuit, arcs, costs, loads));
    }

    private void checkNoCircuitIsLost(List<JsonNode> listed) {
        Map<String, Circuit> found = new HashMap<>();
        listed.forEach(circuit -> found.put(circuit.get("id").asText(), Circuit.of(circuit)));
        Set<String> ids = new HashSet<>(circuits.keySet());
        ids.addAll(found.keySet());
        for (String id : ids) {
            if (!Objects.equals(found.get(id), circuits.get(id))
                    && !Optional.ofNullable(found.get(id)).equals(unansweredCircuits.get(id))) {
                faults.accept(id + " was acknowledged as " + circuits.get(id) + ", and is " + found.get(id));
            }
        }
        unansweredCircuits.clear();
        circuits.clear();
        circuits.putAll(found);
    }

    /** Gives the arcs that the circuit books. */
    private List<Integer> checkRoutes(JsonNode listed, double[] costs) {
        List<Integer> booked = new ArrayList<>();
        if (listed.get("state").asText().equals("down")) {
            return booked;
        }
        Circuit circuit = Circuit.of(listed);
        JsonNode result = listed.path("result");
        boolean legal = true;
        for (int place = 0; place < (circuit.pair() ? 2 : 1); place++) {
            JsonNode route = circuit.pair() ? result.path("routes").path(place) : result;
            List<Integer> arcs = grid.arcsOf(route, circuit.source(), circuit.target());
            legal &= !arcs.isEmpty();
            booked.addAll(arcs);
        }
        if (!legal
                || booked.stream().map(arc -> arc / 2).distinct().count() < booked.size()
                || booked.stream().mapToDouble(arc -> costs[arc]).sum()
                        != result.path("cost").asDouble()) {
            faults.accept(listed.get("id").asText() + " has no legal route of the cost that it gives");
        }
        return booked;
    }

    private void checkBookings(LiveClient client, int[] loads) {
        double[] reported = new double[loads.length];
        for (JsonNode link : client.loads()) {
            reported[grid.arcFrom(link.get("source").asInt(), link.get("place").asInt())] =
                    link.get("load").asDouble();
        }
        for (int arc = 0; arc < loads.length; arc++) {
            if (loads[arc] > grid.capacity || loads[arc] != reported[arc]) {
                faults.accept("link %d carries %d of %d, and reports %s"
                        .formatted(arc / 2 + 1, loads[arc], grid.capacity, reported[arc]));
            }
        }
    }

    /** Checks the proof of a circuit with one route. A sticky one, or one out of time, may have none. */
    private void checkNothingIsCheaper(JsonNode listed, List<Integer> own, double[] costs, int[] loads) {
        Circuit circuit = Circuit.of(listed);
        JsonNode result = listed.path("result");
        if (circuit.pair()
                || Set.of("feasible", "unknown").contains(result.path("status").asText())) {
            return;
        }
        double[] withRoom = IntStream.range(0, costs.length)
                .mapToDouble(arc -> loads[arc] + circuit.bandwidth() <= grid.capacity || own.contains(arc)
                        ? costs[arc]
                        : Double.POSITIVE_INFINITY)
                .toArray();
        double cheapest = grid.cheapest(circuit.source(), circuit.target(), withRoom);
        if (cheapest != result.path("cost").asDouble(Double.POSITIVE_INFINITY)) {
            faults.accept("%s costs %s, and its cheapest route with room %s"
                    .formatted(listed.get("id").asText(), result.path("cost"), cheapest));
        }
    }
}
