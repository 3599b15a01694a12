package idpc.internal.algorithm;

import static java.util.Objects.requireNonNull;

import idpc.internal.task.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Every task of a search, asked for or derived, with its state. The phases keep no other list of tasks to work on. */
final class TaskTable {
    enum State {
        /** Its first search is not done, or that of a task that came with it. */
        NEW,
        /** It needs a turn with the search memory. */
        WAITING,
        /** It evolves in a family, and waits for a turn for its own proof. */
        FOLLOWING,
        /** It has its {@link Turn}. */
        OPEN,
        /** It is settled or abandoned, or its proof has nothing left to try. */
        ENDED,
        /** The search memory cannot hold the part of the network that it would have to search. */
        TOO_LARGE
    }

    /** One task. Only the table changes its state. */
    static final class Row {
        final int number;
        final BestKnown best;
        private State state = State.NEW;
        private int turnsHad;
        private @Nullable Turn turn;

        /** The time that its prover has been charged, in nanoseconds. The prover with the least goes next. */
        double timeCharged;
        /** The memory for its pruned graph that its last turn was refused, and that the next reserves beforehand. */
        long bytesRefused;

        @Nullable
        Family follows;

        @Nullable
        Family leads;

        private Row(int number, BestKnown best) {
            this.number = number;
            this.best = best;
        }

        Task task() {
            return best.task();
        }

        State state() {
            return state;
        }

        int turnsHad() {
            return turnsHad;
        }

        /** Only while it is open. */
        Turn turn() {
            return requireNonNull(turn);
        }

        /** A proved leader still needs one turn, to find the prices for its followers. */
        boolean needsATurn() {
            return !best.isSettled() || (leads != null && leads.priced == null && best.route() != null);
        }
    }

    private static final Comparator<Row> FEWEST_TURNS_FIRST =
            Comparator.comparingInt(Row::turnsHad).thenComparingInt(row -> row.number);

    private final List<Row> rows = new ArrayList<>();
    private final Map<State, NavigableSet<Row>> byState = new EnumMap<>(State.class);

    Row add(BestKnown best) {
        Row row = new Row(rows.size(), best);
        rows.add(row);
        in(State.NEW).add(row);
        return row;
    }

    int size() {
        return rows.size();
    }

    Row row(int number) {
        return rows.get(number);
    }

    /** The rows from this number on that are past their first search, up to the first that is not. */
    List<Row> searchedFrom(int number) {
        return List.copyOf(rows.subList(
                number, in(State.NEW).isEmpty() ? size() : in(State.NEW).first().number));
    }

    /** A live view, in the order in which they should get turns. Callers must not change it. */
    NavigableSet<Row> in(State state) {
        return byState.computeIfAbsent(state, absent -> new TreeSet<>(FEWEST_TURNS_FIRST));
    }

    boolean areAllSettled() {
        return rows.stream().allMatch(row -> row.best.isSettled());
    }

    /** Puts a task that has no turn into the queue where it belongs, or ends it if it needs none. */
    void queue(Row row) {
        move(row, !row.needsATurn() ? State.ENDED : row.follows == null ? State.WAITING : State.FOLLOWING);
    }

    void open(Row row, Turn turn) {
        row.turn = turn;
        move(row, State.OPEN);
    }

    /** Ends a task's turn, and queues it behind those that have had fewer. */
    void sendToTheBack(Row row) {
        in(row.state).remove(row);
        row.turnsHad++;
        queue(row);
    }

    /** A task that leaves {@link State#OPEN} gives back its turn's memory. */
    void move(Row row, State state) {
        in(row.state).remove(row);
        if (state != State.OPEN && row.turn != null) {
            row.turn.close();
            row.turn = null;
        }
        row.state = state;
        in(state).add(row);
    }
}
