package idpc.internal.format.input;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a user may say about a file. Whatever is null is found out from its content.
 *
 * @param weight km, degrees, hops, or the name of a link attribute
 * @param domain the name of the attribute that holds the domain
 * @param directed whether links go one way only, in a file that does not say
 * @param sourceColumn the column of a link's first end; a column is a name, or a number from 1
 * @param idColumn the column of the node table that holds the links' ends
 * @param label the column or attribute of the nodes that holds their labels
 * @param skipUnweighted whether links without a weight are dropped, rather than refused
 * @param byLabel whether a name in a task is a node's label before it is an id
 * @param firstRules whether to read as the first release did, which a network that it stored needs to keep its answers
 * @param refusedSinceStored whether the file is one that a release stored and that would now be refused. It must still
 *     open, so its tables are not {@link #screensTables screened}.
 */
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
public record ReadOptions(
        @Nullable String weight,
        @Nullable String domain,
        boolean directed,
        @Nullable DecimalMark decimal,
        @Nullable String sourceColumn,
        @Nullable String targetColumn,
        @Nullable String idColumn,
        @Nullable String label,
        boolean skipUnweighted,
        boolean byLabel,
        @JsonIgnore boolean firstRules,
        @JsonIgnore boolean refusedSinceStored) {
    /** The versions of the reading rules, as they are stored. */
    public static final int FIRST_RULES = 1;

    public static final int LATEST_RULES = 2;

    public static final ReadOptions NONE = new ReadOptions(null, null, false, null);

    public ReadOptions(
            @Nullable String weight, @Nullable String domain, boolean directed, @Nullable DecimalMark decimal) {
        this(weight, domain, directed, decimal, null, null, null, null, false, false, false, false);
    }

    /** A copy, with the changes that are made to its draft. */
    public ReadOptions with(Consumer<Draft> changes) {
        Draft draft = new Draft(this);
        changes.accept(draft);
        return new ReadOptions(
                draft.weight,
                draft.domain,
                draft.directed,
                draft.decimal,
                draft.sourceColumn,
                draft.targetColumn,
                draft.idColumn,
                draft.label,
                draft.skipUnweighted,
                draft.byLabel,
                draft.firstRules,
                draft.refusedSinceStored);
    }

    public ReadOptions withWeightAndDomain(@Nullable String weight, @Nullable String domain) {
        return with(draft -> {
            draft.weight = weight;
            draft.domain = domain;
        });
    }

    public ReadOptions withFirstRules() {
        return withRules(FIRST_RULES);
    }

    public ReadOptions withRules(int version) {
        return with(draft -> draft.firstRules = version == FIRST_RULES);
    }

    /** Whether to tell a list of links from what only looks like one: a matrix, YAML, or a table of demands. */
    public boolean screensTables() {
        return !firstRules && !refusedSinceStored;
    }

    /** The version of the reading rules. It is no part of the options' JSON, from which a network's id is made. */
    public int rules() {
        return firstRules ? FIRST_RULES : LATEST_RULES;
    }

    /** Options that can still be changed. */
    public static final class Draft {
        public @Nullable String weight;
        public @Nullable String domain;
        public boolean directed;
        public @Nullable DecimalMark decimal;
        public @Nullable String sourceColumn;
        public @Nullable String targetColumn;
        public @Nullable String idColumn;
        public @Nullable String label;
        public boolean skipUnweighted;
        public boolean byLabel;
        public boolean refusedSinceStored;
        private boolean firstRules;

        private Draft(ReadOptions from) {
            weight = from.weight;
            domain = from.domain;
            directed = from.directed;
            decimal = from.decimal;
            sourceColumn = from.sourceColumn;
            targetColumn = from.targetColumn;
            idColumn = from.idColumn;
            label = from.label;
            skipUnweighted = from.skipUnweighted;
            byLabel = from.byLabel;
            firstRules = from.firstRules;
            refusedSinceStored = from.refusedSinceStored;
        }
    }

    /** What stands between a number's whole part and its fraction. */
    public enum DecimalMark {
        POINT,
        COMMA;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
