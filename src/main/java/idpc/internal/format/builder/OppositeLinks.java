package idpc.internal.format.builder;

import idpc.internal.format.input.ReadBudget;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.ArcList;
import idpc.internal.network.Names;
import idpc.internal.network.Twins;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds out whether a file lists its links once in each direction, and if so reads each two rows as one link. */
final class OppositeLinks {
    /** The heap that pairing takes for each link, of which a quarter stays if the file has twins. */
    private static final int BYTES_PER_LINK = 16;

    private OppositeLinks() {}

    /**
     * Makes twins one-way, and gives each link's twin. Null if the file has none.
     *
     * @param stated what the file says of the direction of its links
     */
    static int @Nullable [] settle(
            LinkTable table,
            LinkDirections directions,
            Direction stated,
            IntToDoubleFunction weightOf,
            Names nodes,
            ReadBudget budget,
            List<String> warnings) {
        budget.checkRoomFor((long) BYTES_PER_LINK * table.size() + 4L * nodes.size());
        ArcList ends = table.ends();
        Twins twins = new Twins(
                ends,
                nodes.size(),
                link -> directions.isTwoWayByDefault(link)
                        || (directions.goesForward(link) && !directions.goesBackward(link)),
                weightOf);
        if (twins.pairs() == 0) {
            return null;
        }
        int[] twinOf = twins.ofEachRow();
        boolean guessed = IntStream.range(0, table.size())
                .anyMatch(link -> twinOf[link] != Twins.NONE && directions.goesBackward(link));
        String example = InputException.quote(nodes.id(ends.tail(twins.example()))) + " and "
                + InputException.quote(nodes.id(ends.head(twins.example())));
        // A file that calls itself undirected is believed, unless its twins are so alike that no cost changes.
        if (stated == Direction.BOTH_WAYS ? !twins.areMostlyEqual() || twins.unequalPairs() > 0 : !twins.areTheRule()) {
            if (guessed
                    && (stated == Direction.UNSTATED
                            ? twins.unequalPairs() > 0 || 10L * twins.pairs() > table.size()
                            : twins.areTheRule())) {
                warnings.add("Found opposite links between " + Numbers.count(twins.pairs(), "pair")
                        + " of nodes, such as " + example
                        + ". They were read as parallel links that each go both ways, so the lighter one wins; "
                        + (stated == Direction.UNSTATED
                                ? "--directed keeps them one-way."
                                : "the file says that it is undirected."));
            }
            return null;
        }
        int oneWay = 0;
        for (int link = 0; link < table.size(); link++) {
            boolean alone = twinOf[link] == Twins.NONE;
            if (directions.isTwoWayByDefault(link) && (!alone || stated == Direction.UNSTATED)) {
                directions.makeOneWay(link);
                oneWay += alone && ends.tail(link) != ends.head(link) ? 1 : 0;
            }
        }
        if (guessed) {
            warnings.add("The file seems to list links once in each direction, as between " + example
                    + ". Each two such rows were read as one link"
                    + (oneWay == 0 ? "" : ", and " + Numbers.count(oneWay, "other row") + " as one-way")
                    + ". If they are parallel links, give them the attribute 'directed' with the value false.");
        }
        budget.take(4L * table.size());
        return twinOf;
    }
}
