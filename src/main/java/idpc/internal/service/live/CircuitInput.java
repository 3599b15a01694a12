package idpc.internal.service.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.Share;
import idpc.internal.format.QueryFiles;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.table.QueryTable;
import idpc.internal.live.CircuitSpec;
import idpc.internal.live.LiveState;
import idpc.internal.message.InputException;
import idpc.internal.network.Amount;
import idpc.internal.service.requests.JsonInput;
import idpc.internal.service.requests.Refusal;
import idpc.internal.task.TaskSpec;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The circuits in a request's body, and what was ignored or guessed in reading them. */
public record CircuitInput(List<CircuitSpec> circuits, List<String> warnings) {
    private static final Set<String> TASK_FIELDS = JsonInput.fieldsOf(TaskSpec.class);
    private static final Set<String> OWN_FIELDS = JsonInput.fieldsOf(OwnFields.class);
    private static final Pattern JSON_START = Pattern.compile("\uFEFF?\\s*[{\\[]");
    private static final int MOST_UNPACKED_MB = 32;

    private record OwnFields(@Nullable Amount bandwidth, boolean sticky) {}

    private record Many(@Nullable List<@Nullable JsonNode> circuits) {}

    /** One circuit, whose id is in its path. */
    public static CircuitSpec one(String id, ObjectNode body) {
        if (body.hasNonNull("id") && !body.get("id").asText().equals(id)) {
            throw new InputException("the body's id differs from the path's, " + InputException.quote(id));
        }
        return ofJson(body.put("id", id));
    }

    /**
     * Reads JSON or a queries file, whichever the body is. Its time grows with the body.
     *
     * @param memory counts what unpacking a file takes
     */
    public static CircuitInput many(byte[] body, MemoryBudget memory) {
        boolean isJson = JSON_START
                .matcher(new String(body, 0, Math.min(body.length, 1024), UTF_8))
                .lookingAt();
        return isJson || body.length == 0 ? ofJson(JsonInput.read(body, Many.class)) : ofFile(body, memory);
    }

    private static CircuitInput ofJson(Many body) {
        if (body.circuits() == null) {
            throw new InputException("circuits is required");
        }
        List<CircuitSpec> circuits = new ArrayList<>();
        for (JsonNode circuit : body.circuits()) {
            try {
                if (!(circuit instanceof ObjectNode fields)) {
                    throw new InputException("a circuit must be a JSON object");
                }
                circuits.add(ofJson(fields));
            } catch (InputException e) {
                throw e.in("circuits[" + circuits.size() + "]");
            }
        }
        return new CircuitInput(circuits, List.of());
    }

    private static CircuitSpec ofJson(ObjectNode fields) {
        ObjectNode task = fields.objectNode();
        ObjectNode own = fields.objectNode();
        fields.forEachEntry((field, value) -> {
            if (!TASK_FIELDS.contains(field) && !OWN_FIELDS.contains(field)) {
                throw JsonInput.unknownField(
                        field,
                        Stream.concat(TASK_FIELDS.stream(), OWN_FIELDS.stream())
                                .distinct()
                                .filter(name -> !name.equals("network")));
            }
            (OWN_FIELDS.contains(field) ? own : task).set(field, value);
        });
        OwnFields read = JsonInput.read(own, OwnFields.class);
        return addressable(new CircuitSpec(JsonInput.read(task, TaskSpec.class), read.bandwidth(), read.sticky()));
    }

    /** Refuses an id that no URL could name, for then nobody could remove the circuit. */
    private static CircuitSpec addressable(CircuitSpec circuit) {
        String id = circuit.id();
        if (id.equals(".") || id.equals("..") || !UTF_8.newEncoder().canEncode(id)) {
            throw new InputException("the id " + InputException.quote(id) + " cannot be part of a URL");
        }
        return circuit;
    }

    private static CircuitInput ofFile(byte[] file, MemoryBudget memory) {
        Rows rows = new Rows();
        ReadBudget budget = new ReadBudget(memory.ceiling() / 2, MOST_UNPACKED_MB << 20, Duration.ofSeconds(30));
        try (MemoryBudget account = memory.child()) {
            QueryFiles.read(
                    new ByteArrayInputStream(file),
                    new QueryTable(TaskSpec.between(null, null), LiveState.MOST_CIRCUITS_AT_ONCE, rows),
                    ReadOptions.NONE,
                    Limits.NONE.with(budget.drawingOn(account::tryReserveToCeiling, 0)));
        } catch (ReadBudget.Exceeded e) {
            throw budget.wasRefused()
                    ? Refusal.noMemory(Share.BODIES)
                    : new InputException("the queries file is too large once it is unpacked; the limit is "
                            + MOST_UNPACKED_MB + " MB, or less on a small heap");
        } catch (IOException e) {
            throw InputException.ofFile("the queries file", e);
        }
        return new CircuitInput(rows.circuits, rows.warnings);
    }

    private static final class Rows implements QueryTable.Receiver {
        final List<CircuitSpec> circuits = new ArrayList<>();
        final List<String> warnings = new ArrayList<>();
        private final Set<String> ids = new HashSet<>();

        @Override
        public void accept(QueryTable.Row row) {
            String id = row.id();
            if (id == null) {
                throw new InputException("a circuit needs an id, in a column id");
            }
            if (!ids.add(id)) {
                throw new InputException("an earlier row has the id " + InputException.quote(id) + " too");
            }
            TaskSpec task = row.task().withEnds(row.source(), row.target()).with(draft -> draft.id = id);
            circuits.add(addressable(new CircuitSpec(task, row.bandwidth(), row.sticky())));
        }

        @Override
        public void warn(String sentence) {
            warnings.add(sentence);
        }

        /** A circuit keeps its header's unit, because a later topology may be in another. */
        @Override
        public boolean limitsAlike(String plain, String withUnit) {
            return false;
        }

        @Override
        public boolean takesBandwidths() {
            return true;
        }
    }
}
