package idpc.internal.task;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import idpc.internal.message.InputException;
import idpc.internal.network.Amount;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A task as it is asked, in the file's own names. The command line, a queries file, HTTP, the store, the cluster and
 * the Java API all describe tasks with this record, and its components are the JSON fields. {@link Task#resolve} looks
 * its names up. Whatever is null is not given. docs/constraints.md says what each means.
 *
 * @param network the id of a stored network; only a server needs it
 * @param source an id or a label; by default the file's own source
 * @param id what the user calls the task; its result repeats it
 * @param bandwidth what it needs along its route, if its solve is a placement
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record TaskSpec(
        @Nullable String network,
        @Nullable String source,
        @Nullable String target,
        @Nullable List<String> avoidNodes,
        @Nullable List<String> avoidDomains,
        @Nullable List<List<String>> avoidLinks,
        @Nullable List<String> linkFilters,
        @Nullable List<String> via,
        @Nullable List<String> viaDomains,
        @Nullable Map<String, Amount> max,
        @Nullable String minimize,
        @Nullable Integer alternatives,
        @Nullable Distinct distinct,
        @Nullable Disjoint disjoint,
        @Nullable List<String> startFrom,
        @Nullable String id,
        @Nullable String risks,
        @Nullable List<String> riskValues,
        @Nullable String group,
        @Nullable List<String> diverseFrom,
        @Nullable Overlap overlap,
        @Nullable Amount bandwidth) {

    private static final Set<Resource.Kind> OF_LINKS = EnumSet.of(Resource.Kind.LINK);
    private static final Set<Resource.Kind> OF_NODES = EnumSet.of(Resource.Kind.LINK, Resource.Kind.NODE);
    private static final Set<Resource.Kind> OF_DOMAINS =
            EnumSet.of(Resource.Kind.LINK, Resource.Kind.NODE, Resource.Kind.DOMAIN);

    /** What must differ between alternative routes: their sequences of domains, of nodes or of links. */
    public enum Distinct {
        DOMAINS,
        NODES,
        LINKS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What to do about two routes that cannot be disjoint. */
    public enum Overlap {
        LEAST;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What routes that keep apart may not share. */
    public enum Disjoint {
        LINKS,
        NODES,
        DOMAINS;

        Set<Resource.Kind> kinds() {
            return switch (this) {
                case LINKS -> OF_LINKS;
                case NODES -> OF_NODES;
                case DOMAINS -> OF_DOMAINS;
            };
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A task's fields while they are being changed. */
    public static final class Draft {
        public @Nullable String network;
        public @Nullable String source;
        public @Nullable String target;
        public @Nullable List<String> avoidNodes;
        public @Nullable List<String> avoidDomains;
        public @Nullable List<List<String>> avoidLinks;
        public @Nullable List<String> linkFilters;
        public @Nullable List<String> via;
        public @Nullable List<String> viaDomains;
        public @Nullable Map<String, Amount> max;
        public @Nullable String minimize;
        public @Nullable Integer alternatives;
        public @Nullable Distinct distinct;
        public @Nullable Disjoint disjoint;
        public @Nullable List<String> startFrom;
        public @Nullable String id;
        public @Nullable String risks;
        public @Nullable List<String> riskValues;
        public @Nullable String group;
        public @Nullable List<String> diverseFrom;
        public @Nullable Overlap overlap;
        public @Nullable Amount bandwidth;
    }

    /** A task with no constraints. */
    public static TaskSpec between(@Nullable String source, @Nullable String target) {
        return new TaskSpec(
                null, source, target, null, null, null, null, null, null, null, null, null, null, null, null, null,
                null, null, null, null, null, null);
    }

    /** A copy with some fields changed. */
    public TaskSpec with(Consumer<Draft> change) {
        Draft draft = new Draft();
        draft.network = network;
        draft.source = source;
        draft.target = target;
        draft.avoidNodes = avoidNodes;
        draft.avoidDomains = avoidDomains;
        draft.avoidLinks = avoidLinks;
        draft.linkFilters = linkFilters;
        draft.via = via;
        draft.viaDomains = viaDomains;
        draft.max = max;
        draft.minimize = minimize;
        draft.alternatives = alternatives;
        draft.distinct = distinct;
        draft.disjoint = disjoint;
        draft.startFrom = startFrom;
        draft.id = id;
        draft.risks = risks;
        draft.riskValues = riskValues;
        draft.group = group;
        draft.diverseFrom = diverseFrom;
        draft.overlap = overlap;
        draft.bandwidth = bandwidth;
        change.accept(draft);
        return new TaskSpec(
                draft.network,
                draft.source,
                draft.target,
                draft.avoidNodes,
                draft.avoidDomains,
                draft.avoidLinks,
                draft.linkFilters,
                draft.via,
                draft.viaDomains,
                draft.max,
                draft.minimize,
                draft.alternatives,
                draft.distinct,
                draft.disjoint,
                draft.startFrom,
                draft.id,
                draft.risks,
                draft.riskValues,
                draft.group,
                draft.diverseFrom,
                draft.overlap,
                draft.bandwidth);
    }

    /** Refuses one that is negative or absurdly large. */
    public static void checkBandwidth(@Nullable Amount bandwidth) {
        if (bandwidth != null) {
            InputException.checkRange("bandwidth", bandwidth.value(), 0, LinkValues.LARGEST);
        }
    }

    public TaskSpec onNetwork(String id) {
        return with(draft -> draft.network = id);
    }

    public TaskSpec withEnds(@Nullable String from, @Nullable String to) {
        return with(draft -> {
            draft.source = from;
            draft.target = to;
        });
    }

    /** A copy for routes that keep out of just these nodes and domains. */
    public TaskSpec avoiding(List<String> nodes, List<String> domains) {
        return with(draft -> {
            draft.avoidNodes = nodes;
            draft.avoidDomains = domains;
        });
    }

    /**
     * All but the network, the ends, the id, the bandwidth and the route to start from, with no empty list. Null if
     * nothing is left.
     */
    public @Nullable TaskSpec constraints() {
        TaskSpec rest = new TaskSpec(
                null,
                null,
                null,
                some(avoidNodes),
                some(avoidDomains),
                some(avoidLinks),
                some(linkFilters),
                some(via),
                some(viaDomains),
                max == null || max.isEmpty() ? null : max,
                minimize,
                alternatives,
                distinct,
                disjoint,
                null,
                null,
                risks,
                some(riskValues),
                group,
                some(diverseFrom),
                overlap,
                null);
        return rest.equals(between(null, null)) ? null : rest;
    }

    private static <T> @Nullable List<T> some(@Nullable List<T> list) {
        return list == null || list.isEmpty() ? null : list;
    }

    /** How many single constraints it has that can rule a route out. Each entry of a list is one. */
    public int restrictionCount() {
        return Stream.<@Nullable List<?>>of(avoidNodes, avoidDomains, avoidLinks, linkFilters, via, viaDomains)
                        .mapToInt(list -> list == null ? 0 : list.size())
                        .sum()
                + (max == null ? 0 : max.size())
                + (restrictsByDisjoint() ? 1 + (risks == null ? 0 : riskValues == null ? 1 : riskValues.size()) : 0);
    }

    /** Routes that may overlap rule nothing out. In a group, it stands for being a member. */
    private boolean restrictsByDisjoint() {
        return disjoint != null && (overlap == null || group != null);
    }

    /** Whether it asks for two routes. */
    @JsonIgnore
    public boolean isPair() {
        return disjoint != null && group == null && some(diverseFrom) == null;
    }

    /** Every name and text in it but the ends. One that is malformed may hold nulls. */
    public Stream<@Nullable String> texts() {
        Stream<@Nullable Collection<String>> lists = Stream.concat(
                Stream.<@Nullable Collection<String>>of(
                        avoidNodes,
                        avoidDomains,
                        linkFilters,
                        via,
                        viaDomains,
                        startFrom,
                        riskValues,
                        diverseFrom,
                        max == null ? null : max.keySet()),
                Stream.ofNullable(avoidLinks).flatMap(List::stream));
        return Stream.concat(
                lists.flatMap(list -> list == null ? Stream.empty() : list.stream()),
                Stream.of(minimize, id, risks, group).filter(Objects::nonNull));
    }

    /** Just the chosen ones of those constraints, which are numbered in the order of the fields. */
    public TaskSpec restrictions(BitSet chosen) {
        AtomicInteger next = new AtomicInteger();
        Predicate<Object> isChosen = restriction -> chosen.get(next.getAndIncrement());
        return between(null, null).with(draft -> {
            draft.avoidNodes = filtered(avoidNodes, isChosen);
            draft.avoidDomains = filtered(avoidDomains, isChosen);
            draft.avoidLinks = filtered(avoidLinks, isChosen);
            draft.linkFilters = filtered(linkFilters, isChosen);
            draft.via = filtered(via, isChosen);
            draft.viaDomains = filtered(viaDomains, isChosen);
            Map<String, Amount> limits = new LinkedHashMap<>(requireNonNullElse(max, Map.of()));
            limits.keySet().removeIf(isChosen.negate());
            draft.max = limits.isEmpty() ? null : limits;
            if (restrictsByDisjoint() && isChosen.test(requireNonNull(disjoint))) {
                draft.disjoint = disjoint;
                draft.group = group;
                draft.overlap = overlap;
                draft.diverseFrom = diverseFrom;
                draft.riskValues = filtered(riskValues, isChosen);
                boolean hasRisks =
                        risks != null && (riskValues == null ? isChosen.test(risks) : draft.riskValues != null);
                draft.risks = hasRisks ? risks : null;
            }
        });
    }

    private static <T> @Nullable List<T> filtered(@Nullable List<T> list, Predicate<Object> isChosen) {
        return list == null ? null : some(list.stream().filter(isChosen).toList());
    }

    public String networkId() {
        if (network == null) {
            throw new InputException("network is required");
        }
        return network;
    }
}
