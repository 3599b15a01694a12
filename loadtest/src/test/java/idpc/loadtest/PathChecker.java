package idpc.loadtest;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks a task's result against a file in the text format, with none of the server's code. */
final class PathChecker {
    private final List<String> ends;
    private final Map<String, Integer> domainOf = new HashMap<>();
    private final Map<List<String>, Double> weights = new HashMap<>();

    PathChecker(String file) {
        List<List<String>> rows =
                file.lines().map(line -> List.of(line.split(" "))).toList();
        int firstArc = 2 + Integer.parseInt(rows.get(0).get(1));
        ends = rows.get(1);
        for (int row = 2; row < firstArc; row++) {
            for (String node : rows.get(row)) {
                domainOf.put(node, row);
            }
        }
        rows.subList(firstArc, rows.size())
                .forEach(arc -> weights.merge(arc.subList(0, 2), Double.valueOf(arc.get(2)), Math::min));
    }

    boolean isLegal(String taskJson) {
        JsonNode task = Target.parse(taskJson);
        List<String> path = new ArrayList<>();
        task.get("path").forEach(node -> path.add(node.asText()));
        if (path.isEmpty() || !ends.equals(List.of(path.get(0), path.get(path.size() - 1)))) {
            return false;
        }
        Set<Integer> entered = new HashSet<>(Set.of(domainOf.get(path.get(0))));
        double cost = 0;
        for (int hop = 1; hop < path.size(); hop++) {
            Integer domain = domainOf.get(path.get(hop));
            if (!domain.equals(domainOf.get(path.get(hop - 1))) && !entered.add(domain)) {
                return false;
            }
            cost += weights.getOrDefault(path.subList(hop - 1, hop + 1), Double.NaN);
        }
        return cost == task.get("cost").asDouble();
    }
}
