package idpc.internal.batch;

import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.format.QueryFiles;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.table.QueryTable;
import idpc.internal.message.InputException;
import idpc.internal.network.Amount;
import idpc.internal.network.Names;
import idpc.internal.network.Network;
import idpc.internal.placement.Demands;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.io.IOException;
import java.io.InputStream;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tasks of a queries file: all its rows on the first network, then all on the next. Rows with the same constraints
 * share them.
 */
public final class Queries extends AbstractList<Task> implements QueryTable.Receiver {
    public static final int MOST_ROWS = 1_000_000;

    private final List<Network> networks;
    /**
     * For each set of constraints, the task of its first row on each network. Later rows differ from that only in their
     * ends.
     */
    private final Map<TaskSpec, Task[]> firstTasks = new LinkedHashMap<>();

    private final List<Task[]> modelOfRow = new ArrayList<>();
    /** For each network, the source and the target of each row in turn. */
    private final int[][] ends;

    private final RowIds ids = new RowIds();
    private final Set<String> warnings = new LinkedHashSet<>();

    /** The task of the first row whose end could mean another node. Its warning stands for all such rows. */
    private @Nullable Task inDoubt;

    /** Each row's own, where the rows are demands. */
    private final @Nullable List<@Nullable Amount> bandwidths;

    private Queries(List<Network> networks, boolean areDemands) {
        bandwidths = areDemands ? new ArrayList<>() : null;
        this.networks = networks;
        ends = new int[networks.size()][2];
    }

    /** Looks up every name, so that a bad one is refused, with its line, before any result is printed. */
    public static Queries read(
            InputStream in,
            List<Network> networks,
            TaskSpec common,
            SolveOptions solve,
            ReadOptions options,
            Limits limits)
            throws IOException {
        Queries queries = new Queries(networks, solve.placing() != null);
        int mostRows = solve.placing() != null
                ? Demands.MOST
                : solve.algorithm().proves() ? MOST_ROWS : SolveRequest.MOST_TASKS;
        QueryFiles.read(in, new QueryTable(common, mostRows, queries), options, limits);
        InputException.checkRange(
                "the number of tasks", (double) queries.modelOfRow.size() * networks.size(), 1, Integer.MAX_VALUE);
        return queries;
    }

    /** What was ignored or guessed in the file. Each task has the warnings about its own names. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public void warn(String sentence) {
        warnings.add(sentence);
    }

    @Override
    public boolean limitsAlike(String plain, String withUnit) {
        try {
            return networks.stream().allMatch(network -> limitOfOne(network, plain) == limitOfOne(network, withUnit));
        } catch (InputException unknownMetric) {
            // The first row with a value in the column reports this, if the name with the unit is no better.
            return false;
        }
    }

    /** What a limit of 1 under a name comes to in the network's own unit. */
    private double limitOfOne(Network network, String metric) {
        Task limited = new Task(network, 0, 0)
                .under(TaskSpec.between(null, null).with(draft -> draft.max = Map.of(metric, Amount.of(1))));
        warnings.addAll(limited.asked().warnings());
        return limited.required().limits().get(0).most();
    }

    @Override
    public boolean takesBandwidths() {
        return bandwidths != null;
    }

    @Override
    public void accept(QueryTable.Row row) {
        ids.add(row.id());
        if (bandwidths != null) {
            TaskSpec.checkBandwidth(row.bandwidth());
            bandwidths.add(row.bandwidth() == null ? row.task().bandwidth() : row.bandwidth());
        }
        if (row.sticky()) {
            warn("The column sticky is for the circuits of a live network, and was ignored.");
        }
        int number = modelOfRow.size();
        modelOfRow.add(firstTasks.computeIfAbsent(
                row.task(),
                task -> networks.stream()
                        .map(network -> Task.resolve(task.withEnds(row.source(), row.target()), network))
                        .toArray(Task[]::new)));
        for (int file = 0; file < networks.size(); file++) {
            if (2 * number == ends[file].length) {
                ends[file] = Arrays.copyOf(ends[file], 4 * number);
            }
            Names nodes = networks.get(file).nodes();
            ends[file][2 * number] = nodes.find(row.source(), "node");
            ends[file][2 * number + 1] = nodes.find(row.target(), "node");
            if (inDoubt == null && (nodes.isInDoubt(row.source()) || nodes.isInDoubt(row.target()))) {
                inDoubt = Task.resolve(row.task().withEnds(row.source(), row.target()), networks.get(file));
                modelOfRow.set(number, modelOfRow.get(number).clone());
                modelOfRow.get(number)[file] = inDoubt;
            }
        }
    }

    /** Some tasks that stand for all: one of each network, and those that gave a warning. */
    List<Task> firstTasks() {
        Stream<Task> warned = Stream.concat(
                        Stream.ofNullable(inDoubt), firstTasks.values().stream().flatMap(Arrays::stream))
                .filter(task -> !task.asked().warnings().isEmpty());
        return Stream.concat(Arrays.stream(modelOfRow.get(0)), warned)
                .limit(SolveRequest.MOST_TASKS)
                .toList();
    }

    /** Whether some rows are routed together, and so must be in one solve. */
    public boolean hasGroups() {
        return firstTasks.keySet().stream().anyMatch(task -> task.group() != null);
    }

    /** The most routes that one of its tasks asks for. */
    int mostRoutes() {
        return firstTasks.values().stream()
                .mapToInt(tasks -> tasks[0].required().alternatives() * tasks[0].routesPerAnswer())
                .max()
                .orElseThrow();
    }

    @Override
    public Task get(int index) {
        int file = Objects.checkIndex(index, size()) / modelOfRow.size();
        int row = index % modelOfRow.size();
        Task model = modelOfRow.get(row)[file];
        return model.withEnds(ends[file][2 * row], ends[file][2 * row + 1])
                .ofRow(ids.get(row), bandwidths == null ? model.asked().bandwidth() : bandwidths.get(row));
    }

    @Override
    public int size() {
        return modelOfRow.size() * networks.size();
    }
}
