package idpc.api;

import idpc.internal.format.input.ReadOptions;
import java.util.function.Consumer;

/** How to read a file, where its content does not settle that. Immutable. */
public final class Reading {
    final ReadOptions options;

    private Reading(ReadOptions options) {
        this.options = options;
    }

    public static Reading defaults() {
        return new Reading(ReadOptions.NONE);
    }

    /** Weighs links by "km", "degrees", "hops", or one of their attributes. */
    public Reading weight(String weight) {
        return with(draft -> draft.weight = weight);
    }

    /** Takes the domains from this attribute. */
    public Reading domain(String attribute) {
        return with(draft -> draft.domain = attribute);
    }

    /** Makes links one-way, in a file that does not say. */
    public Reading directed() {
        return with(draft -> draft.directed = true);
    }

    /** Settles whether 1,234 is a fraction (true) or thousands (false). */
    public Reading decimalComma(boolean comma) {
        return with(draft -> draft.decimal = comma ? ReadOptions.DecimalMark.COMMA : ReadOptions.DecimalMark.POINT);
    }

    /** Takes a link's ends from these columns of a table. A column is a name, or a number from 1. */
    public Reading endColumns(String source, String target) {
        return with(draft -> {
            draft.sourceColumn = source;
            draft.targetColumn = target;
        });
    }

    /** Names the column of the node table that holds the links' ends, by its name or its number from 1. */
    public Reading idColumn(String column) {
        return with(draft -> draft.idColumn = column);
    }

    /** Takes the nodes' labels from this attribute. A table's column may also be named by its number from 1. */
    public Reading label(String column) {
        return with(draft -> draft.label = column);
    }

    /** Drops the links that have no weight, rather than refusing the file. */
    public Reading skipUnweighted() {
        return with(draft -> draft.skipUnweighted = true);
    }

    /** Takes a name in a query as a node's label before it takes it as an id. Then "id:7" names the id 7. */
    public Reading byLabel() {
        return with(draft -> draft.byLabel = true);
    }

    private Reading with(Consumer<ReadOptions.Draft> changes) {
        return new Reading(options.with(changes));
    }
}
