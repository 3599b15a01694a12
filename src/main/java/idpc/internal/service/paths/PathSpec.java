package idpc.internal.service.paths;

import com.fasterxml.jackson.databind.node.ObjectNode;
import idpc.internal.service.requests.JsonInput;
import idpc.internal.service.requests.SolveSpec;
import idpc.internal.task.TaskSpec;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The body of {@code POST /paths}, in which one task's fields and a solve's options stand side by side. */
public record PathSpec(TaskSpec task, SolveSpec options) {
    private static final Set<String> TASK_FIELDS = fieldsOf(TaskSpec.class);
    private static final Set<String> OPTION_FIELDS = fieldsOf(SolveSpec.class).stream()
            .filter(field -> !Set.of("tasks", "whatIf", "name", "shareBounds").contains(field))
            .collect(Collectors.toSet());

    public static PathSpec of(ObjectNode body) {
        ObjectNode task = body.objectNode();
        ObjectNode options = body.objectNode();
        body.forEachEntry((field, value) -> {
            if (!TASK_FIELDS.contains(field) && !OPTION_FIELDS.contains(field)) {
                throw JsonInput.unknownField(field, Stream.concat(TASK_FIELDS.stream(), OPTION_FIELDS.stream()));
            }
            (TASK_FIELDS.contains(field) ? task : options).set(field, value);
        });
        return new PathSpec(JsonInput.read(task, TaskSpec.class), JsonInput.read(options, SolveSpec.class));
    }

    private static Set<String> fieldsOf(Class<? extends Record> type) {
        return Arrays.stream(type.getRecordComponents())
                .map(RecordComponent::getName)
                .collect(Collectors.toSet());
    }
}
