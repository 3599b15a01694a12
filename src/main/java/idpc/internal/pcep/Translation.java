package idpc.internal.pcep;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import idpc.internal.network.Amount;
import idpc.internal.network.LinkLists;
import idpc.internal.network.Names;
import idpc.internal.network.RouterIds;
import idpc.internal.network.Unit;
import idpc.internal.pcep.wire.Constraints;
import idpc.internal.pcep.wire.Fault;
import idpc.internal.pcep.wire.Hop;
import idpc.internal.pcep.wire.Reply;
import idpc.internal.pcep.wire.Setup;
import idpc.internal.task.TaskSpec;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a router's question in the network's own names. Whatever is mandatory and cannot be put so is refused. */
final class Translation {
    private static final String ADMIN_GROUP = "admin_group";
    private static final String RISKS = "srlg";
    private static final Unit MICROSECONDS = Unit.of("us");

    private final Addresses addresses;
    private final Names nodes;
    private final Question question;
    private final Set<String> filters = new LinkedHashSet<>();
    private final Set<String> avoidedNodes = new LinkedHashSet<>();
    private final Set<String> avoidedDomains = new LinkedHashSet<>();
    private final Map<String, Amount> limits = new TreeMap<>();
    final int source;
    final int target;

    /** Throws {@link Unanswerable} if an end is unknown. */
    Translation(Addresses addresses, Question question) {
        this.addresses = addresses;
        this.question = question;
        nodes = addresses.network.nodes();
        source = addresses.nodeAt(question.source());
        target = addresses.nodeAt(question.target());
        if (source < 0 || target < 0) {
            Set<Reply.Cause> causes = EnumSet.of(Reply.Cause.UNKNOWN_SOURCE, Reply.Cause.UNKNOWN_DESTINATION);
            causes.removeIf(cause -> (cause == Reply.Cause.UNKNOWN_SOURCE ? source : target) >= 0);
            throw new Unanswerable(
                    "no node has the address " + (source < 0 ? question.source() : question.target()).getHostAddress(),
                    new Reply.NoPath(causes, Constraints.NONE));
        }
    }

    /** Refuses a mandatory objective that is not supported. One that is optional is then left out. */
    static Question.Aim aimOf(Constraints asked, Addresses addresses) {
        Question.Aim aim = Question.Aim.of(asked);
        Constraints.Objective objective = asked.objective();
        boolean isKnown = aim.function() == Constraints.Objective.LEAST_COST
                || aim.function() == Constraints.Objective.FEWEST_TRANSIT_DOMAINS;
        if (objective != null && objective.isMandatory() && !isKnown) {
            throw Unanswerable.unsupported("the objective function " + objective.code());
        }
        asked.metrics().stream()
                .filter(metric ->
                        !metric.isBound() && metric.isMandatory() && addresses.metricName(metric.type()) == null)
                .findFirst()
                .ifPresent(metric -> {
                    throw unsupported(metric);
                });
        return new Question.Aim(isKnown ? aim.function() : 0, aim.metric());
    }

    private static Unanswerable unsupported(Constraints.Metric metric) {
        // RFC 8233 has an error of its own for its metrics, which are the types 12 to 17.
        boolean isOfPerformance = metric.type() >= Constraints.Metric.DELAY && metric.type() <= 17;
        return new Unanswerable(
                "the network has no values for the metric of type " + metric.type(),
                new Reply.Refused(
                        isOfPerformance ? Fault.UNSUPPORTED_PERFORMANCE_CONSTRAINT : Fault.UNSUPPORTED_PARAMETER));
    }

    /** The task between the ends, with no constraint. */
    TaskSpec ends() {
        return TaskSpec.between(nodes.id(source), nodes.id(target));
    }

    /** Null if it asks for none. */
    @Nullable
    Amount bandwidth() {
        float bytes = question.constraints().bandwidth();
        return bytes == 0
                ? null
                : new Amount(
                        new BigDecimal(Double.toString(decimal(bytes)))
                                .multiply(new BigDecimal("8e-6"))
                                .doubleValue(),
                        Unit.of("Mbit/s"));
    }

    /** The shortest decimal that gives this float, which is most likely what the operator typed. */
    private static double decimal(float value) {
        if (!(value >= 0 && value < Float.POSITIVE_INFINITY)) {
            throw Unanswerable.unsupported("the value " + value);
        }
        return Double.parseDouble(Float.toString(value));
    }

    /** Call it once. */
    TaskSpec task(Question.Aim aim, Variant variant) {
        Constraints asked = question.constraints();
        if (asked.affinities() != null) {
            addAffinities(asked.affinities());
        }
        asked.metrics().forEach(this::addBound);
        asked.excluded().stream()
                .filter(exclusion -> variant.keepsWishes() || !exclusion.isWish())
                .forEach(this::exclude);
        if (variant.isNarrowed()) {
            limit("hops", Amount.of(variant.mostHops()));
            if (variant.takesOneLabelAHop(question) && addresses.values.has(Addresses.ADJACENCY_LABEL)) {
                filters.add(Addresses.ADJACENCY_LABEL + ">=" + RouterIds.LEAST_LABEL);
            }
        }
        Set<String> via = new LinkedHashSet<>();
        Set<String> viaDomains = new LinkedHashSet<>();
        asked.included().forEach(hop -> include(hop, via, viaDomains));
        String minimised = aim.function() == Constraints.Objective.FEWEST_TRANSIT_DOMAINS
                ? "domains"
                : addresses.metricName(aim.metric());
        return ends().avoiding(List.copyOf(avoidedNodes), List.copyOf(avoidedDomains))
                .with(draft -> {
                    draft.linkFilters = List.copyOf(filters);
                    draft.max = limits;
                    draft.via = List.copyOf(via);
                    draft.viaDomains = List.copyOf(viaDomains);
                    draft.minimize = "weight".equals(minimised) ? null : minimised;
                });
    }

    private void addAffinities(Constraints.Affinities wanted) {
        if (wanted.wantsLocalProtection() && wanted.isMandatory() && question.setup() == Setup.SEGMENT_ROUTING) {
            throw Unanswerable.unsupported("a choice of protected labels");
        }
        if (!addresses.values.has(ADMIN_GROUP)) {
            if (wanted.includeAny() != 0 || wanted.includeAll() != 0) {
                throw Unanswerable.noPath(
                        "no link has an admin_group",
                        new Constraints(wanted, 0, List.of(), null, List.of(), List.of()));
            }
            return;
        }
        addBits(wanted.excludeAny(), "=0");
        addBits(wanted.includeAny(), "!=0");
        addBits(wanted.includeAll(), "=0x" + Integer.toHexString(wanted.includeAll()));
    }

    private void addBits(int mask, String test) {
        if (mask != 0) {
            filters.add(ADMIN_GROUP + "&0x" + Integer.toHexString(mask) + test);
        }
    }

    /** Whether a link filter came from the router's affinities. */
    static boolean isAffinity(String filter) {
        return filter.startsWith(ADMIN_GROUP);
    }

    private void addBound(Constraints.Metric bound) {
        String name = addresses.metricName(bound.type());
        if (name != null) {
            limit(name, new Amount(decimal(bound.value()), unitOf(bound.type(), addresses)));
        } else if (bound.isMandatory() && bound.type() != Constraints.Metric.SID_DEPTH) {
            throw unsupported(bound);
        }
    }

    /** PCEP counts microseconds. A delay whose file names no unit is taken to be in those. */
    static @Nullable Unit unitOf(int type, Addresses addresses) {
        boolean isTime = type == Constraints.Metric.DELAY || type == Constraints.Metric.DELAY_VARIATION;
        return isTime
                        && addresses
                                        .values
                                        .numbers(requireNonNull(addresses.metricName(type)))
                                        .unit()
                                != null
                ? MICROSECONDS
                : null;
    }

    private void limit(String name, Amount most) {
        limits.merge(name, most, (one, other) -> one.value() <= other.value() ? one : other);
    }

    private void exclude(Constraints.Exclusion exclusion) {
        if (exclusion.hop() instanceof Hop.Address prefix) {
            exclude(prefix, exclusion.scope());
        } else if (exclusion.hop() instanceof Hop.Risk risk) {
            excludeRisks(Long.toString(risk.number()));
        } else if (exclusion.hop() instanceof Hop.AutonomousSystem system) {
            domainOf(system).ifPresent(avoidedDomains::add);
        } else if (!exclusion.isWish()) {
            throw Unanswerable.unsupported("excluding " + exclusion.hop().describe());
        }
    }

    /** What the network does not have, no route uses. */
    private void exclude(Hop.Address prefix, Constraints.Scope scope) {
        List<Addresses.Interface> interfaces =
                addresses.interfacesWithin(prefix).toList();
        switch (scope) {
            case NODE -> interfaces.forEach(end -> avoidedNodes.add(nodes.id(end.node())));
            case INTERFACE ->
                interfaces.forEach(
                        end -> filters.add(end.attribute() + "!=" + addresses.values.text(end.attribute(), end.arc())));
            case RISKS ->
                IntStream.concat(
                                interfaces.stream().mapToInt(Addresses.Interface::arc),
                                addresses.nodesWithin(prefix).flatMap(addresses::arcsFrom))
                        .mapToObj(arc -> requireNonNullElse(addresses.values.text(RISKS, arc), ""))
                        .forEach(this::excludeRisks);
        }
        // A router id is no link's address, so as an interface it can only mean its node.
        if (scope != Constraints.Scope.RISKS) {
            addresses.nodesWithin(prefix).forEach(node -> avoidedNodes.add(nodes.id(node)));
        }
    }

    private void excludeRisks(String list) {
        if (addresses.values.has(RISKS)) {
            LinkLists.split(list, true).forEach(risk -> filters.add(RISKS + "!=" + risk));
        }
    }

    private Optional<String> domainOf(Hop.AutonomousSystem system) {
        return Stream.of("", "AS", "as")
                .map(prefix -> prefix + system.number())
                .filter(addresses.network.domains()::isId)
                .findFirst();
    }

    private void include(Hop hop, Set<String> via, Set<String> viaDomains) {
        if (hop instanceof Hop.AutonomousSystem system) {
            viaDomains.add(domainOf(system).orElseThrow(() -> notThere(hop)));
        } else if (hop instanceof Hop.Address address && address.isOneAddress()) {
            int node = addresses.nodeAt(address.address());
            if (node < 0) {
                throw notThere(hop);
            }
            via.add(nodes.id(node));
        } else {
            throw Unanswerable.unsupported("including " + hop.describe());
        }
    }

    private Unanswerable notThere(Hop hop) {
        return Unanswerable.noPath(
                "the network does not have " + hop.describe(),
                new Constraints(null, 0, List.of(), null, question.constraints().included(), List.of()));
    }
}
