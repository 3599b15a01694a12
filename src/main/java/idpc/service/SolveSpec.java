package idpc.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.node.ObjectNode;
import idpc.algorithm.Algorithm;
import idpc.algorithm.SolveOptions;
import idpc.algorithm.SolveRequest;
import idpc.evolution.Parameters;
import idpc.network.InputException;
import idpc.result.Json;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A solve as a client asks for it. Whatever is null takes its default.
 *
 * @param parameters some of the fields of {@link Parameters}
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record SolveSpec(
        @Nullable List<@Nullable TaskSpec> tasks,
        @Nullable Algorithm algorithm,
        @Nullable Long seed,
        @Nullable Long timeLimitMs,
        @Nullable Long evaluations,
        @Nullable Long stagnation,
        @Nullable Map<String, Object> parameters) {

    List<TaskSpec> requiredTasks() {
        if (tasks == null
                || tasks.isEmpty()
                || tasks.size() > SolveRequest.MOST_TASKS
                || tasks.stream().anyMatch(Objects::isNull)) {
            throw new InputException("tasks must list between 1 and " + SolveRequest.MOST_TASKS + " tasks");
        }
        return tasks;
    }

    SolveOptions options() {
        return SolveOptions.of(algorithm, seed, timeLimitMs, evaluations, stagnation, this::parametersOver);
    }

    private Parameters parametersOver(Parameters defaults) {
        if (parameters == null) {
            return defaults;
        }
        ObjectNode merged = Json.MAPPER.valueToTree(defaults);
        parameters.forEach((name, value) -> {
            if (value != null) {
                merged.set(name, Json.MAPPER.valueToTree(value));
            }
        });
        try {
            return JsonInput.read(Json.write(merged).getBytes(UTF_8), Parameters.class);
        } catch (InputException e) {
            throw e.in("parameters");
        }
    }
}
