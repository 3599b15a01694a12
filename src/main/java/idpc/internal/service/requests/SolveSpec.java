package idpc.internal.service.requests;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.node.ObjectNode;
import idpc.internal.algorithm.Algorithm;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.message.InputException;
import idpc.internal.network.Network;
import idpc.internal.paper.Parameters;
import idpc.internal.placement.Demands;
import idpc.internal.placement.Placing;
import idpc.internal.result.Json;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import idpc.internal.task.WhatIf;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A solve as a client asks for it. Whatever is null takes its default.
 *
 * @param parameters some of the fields of {@link Parameters}
 * @param name its title in lists
 * @param capacity the link attribute that makes it a placement
 * @param scale what a placement multiplies every bandwidth by
 * @param live the live network that it optimizes. Only the server sets this.
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record SolveSpec(
        @Nullable List<@Nullable TaskSpec> tasks,
        @Nullable Algorithm algorithm,
        @Nullable Long seed,
        @Nullable Long timeLimitMs,
        @Nullable Long evaluations,
        @Nullable Long stagnation,
        @Nullable Map<String, Object> parameters,
        @Nullable WhatIf whatIf,
        @Nullable String name,
        @Nullable Boolean shareBounds,
        @Nullable String capacity,
        @Nullable Double scale,
        @Nullable String live) {

    private static final int LONGEST_NAME = 200;

    public static final SolveSpec EMPTY =
            new SolveSpec(List.of(), null, null, null, null, null, null, null, null, null, null, null, null);

    /**
     * Requests are compared as JSON, because a stored 1.0 is read back as 1. The order of the parameters does not
     * count.
     */
    public boolean asksTheSameAs(SolveSpec other) {
        return equals(other) || canonicalJson().equals(other.canonicalJson());
    }

    private String canonicalJson() {
        Map<String, Object> sorted = parameters == null ? null : new TreeMap<>(parameters);
        return Json.write(new SolveSpec(
                tasks,
                algorithm,
                seed,
                timeLimitMs,
                evaluations,
                stagnation,
                sorted,
                whatIf,
                name,
                shareBounds,
                capacity,
                scale,
                live));
    }

    /** Null if it has none, or a blank one. */
    @Nullable
    public String checkedName() {
        if (name != null && name.length() > LONGEST_NAME) {
            throw new InputException("name is longer than the limit of " + LONGEST_NAME + " characters");
        }
        return name == null || name.isBlank() ? null : name.strip();
    }

    public List<TaskSpec> requiredTasks() {
        int most = capacity == null ? SolveRequest.MOST_TASKS : Demands.MOST;
        if (tasks == null
                || tasks.isEmpty()
                || tasks.size() > most
                || tasks.stream().anyMatch(Objects::isNull)) {
            throw new InputException("tasks must list between 1 and " + most + " tasks");
        }
        return tasks;
    }

    public Set<String> networkIds() {
        return requiredTasks().stream().map(TaskSpec::networkId).collect(Collectors.toSet());
    }

    /** The request, once its networks have loaded. */
    public CompletableFuture<SolveRequest> request(
            SolveOptions options, Function<String, CompletableFuture<Network>> load, Executor executor) {
        Map<String, CompletableFuture<Network>> loading =
                networkIds().stream().collect(Collectors.toMap(id -> id, load));
        return CompletableFuture.allOf(loading.values().toArray(CompletableFuture<?>[]::new))
                .thenApplyAsync(
                        loaded -> new SolveRequest(
                                tasksOn(id -> requireNonNull(loading.get(id)).join()), options),
                        executor);
    }

    private List<Task> tasksOn(Function<String, Network> networks) {
        List<Task> resolved = new ArrayList<>();
        for (TaskSpec task : requiredTasks()) {
            try {
                resolved.add(Task.resolve(task, networks.apply(task.networkId())));
            } catch (InputException e) {
                throw e.in("tasks[" + resolved.size() + "]");
            }
        }
        return resolved;
    }

    /** More time than {@code mostMs} is refused if it is asked for, and otherwise cut. */
    public SolveOptions options(long mostMs) {
        if (timeLimitMs != null) {
            InputException.checkRange("timeLimitMs", timeLimitMs.doubleValue(), 1, (double) mostMs);
        }
        return SolveOptions.of(algorithm, seed, timeLimitMs, evaluations, stagnation, this::parametersOver)
                .withWhatIf(whatIf)
                .withShareBounds(shareBounds)
                .withPlacing(Placing.of(capacity, scale))
                .withinMs(mostMs);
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
            return JsonInput.read(merged, Parameters.class);
        } catch (InputException e) {
            throw e.in("parameters");
        }
    }
}
