package idpc.internal.task;

import idpc.internal.network.Unit;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One attribute as a task sees it: a value for each arc, which may differ between a link's two directions. */
public sealed interface ArcValues {
    /** How many links have no value. */
    int lacking();

    /** NaN stands for an arc that has none. */
    record Numeric(IntToDoubleFunction ofArc, @Nullable Unit unit, int lacking) implements ArcValues {}

    /**
     * Text, in which any value may be a list.
     *
     * @param example a value that is not a number
     */
    record Lists(Function<String, IntPredicate> arcsWith, String example, int lacking) implements ArcValues {}
}
