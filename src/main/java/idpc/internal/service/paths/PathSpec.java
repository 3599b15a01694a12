package idpc.internal.service.paths;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import idpc.internal.message.InputException;
import idpc.internal.service.requests.JsonInput;
import idpc.internal.service.requests.SolveSpec;
import idpc.internal.task.TaskSpec;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The body of {@code POST /paths}, in which one task's fields and a solve's options stand side by side.
 *
 * @param live the name of a live network, in place of the task's stored one
 */
public record PathSpec(
        TaskSpec task, SolveSpec options, @Nullable String live) {
    private static final String LIVE = "live";
    private static final Set<String> TASK_FIELDS = JsonInput.fieldsOf(TaskSpec.class);
    private static final Set<String> OPTION_FIELDS = JsonInput.fieldsOf(SolveSpec.class).stream()
            .filter(field -> !Set.of("tasks", "whatIf", "name", "shareBounds", LIVE, "capacity", "scale")
                    .contains(field))
            .collect(Collectors.toSet());

    public static PathSpec of(ObjectNode body) {
        ObjectNode task = body.objectNode();
        ObjectNode options = body.objectNode();
        JsonNode live = body.remove(LIVE);
        if (live != null && !live.isNull() && (!live.isTextual() || body.hasNonNull("network"))) {
            throw new InputException("live must be the name of a live network, in place of network");
        }
        body.forEachEntry((field, value) -> {
            if (!TASK_FIELDS.contains(field) && !OPTION_FIELDS.contains(field)) {
                throw JsonInput.unknownField(
                        field,
                        Stream.of(TASK_FIELDS, OPTION_FIELDS, Set.of(LIVE)).flatMap(Set::stream));
            }
            (TASK_FIELDS.contains(field) ? task : options).set(field, value);
        });
        return new PathSpec(
                JsonInput.read(task, TaskSpec.class),
                JsonInput.read(options, SolveSpec.class),
                live == null ? null : live.textValue());
    }
}
