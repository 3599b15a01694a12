package idpc.internal.constrained;

import static java.util.Objects.requireNonNull;

import idpc.internal.network.LinkLists;
import idpc.internal.network.Network;
import idpc.internal.task.Resource;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a search must pay on top for some resources. An infinite surcharge forbids one. Immutable. */
final class Surcharges {
    static final Surcharges NONE = new Surcharges();

    private final @Nullable Network network;
    /** Null unless some risk has a surcharge. */
    private final @Nullable LinkLists risks;

    private final StateIds ids = new StateIds();
    private final double[] amounts;
    private boolean hasNodes;
    private boolean hasDomains;

    private Surcharges() {
        network = null;
        risks = null;
        amounts = new double[0];
    }

    /** A domain's or a risk's surcharge falls on each of its arcs, so a finite one is only good for guessing. */
    Surcharges(Task task, Map<Resource, Double> amounts) {
        this.network = task.network();
        this.amounts = new double[amounts.size()];
        boolean hasRisks = false;
        for (Map.Entry<Resource, Double> entry : amounts.entrySet()) {
            Resource.Kind kind = entry.getKey().kind();
            this.amounts[ids.add(key(kind, entry.getKey().number()))] = entry.getValue();
            hasNodes |= kind == Resource.Kind.NODE;
            hasDomains |= kind == Resource.Kind.DOMAIN;
            hasRisks |= kind == Resource.Kind.RISK;
        }
        risks = hasRisks
                ? requireNonNull(requireNonNull(task.required().diversity()).risks())
                        .lists()
                : null;
    }

    /** Some amounts, with the resources that are forbidden to a member. */
    static Surcharges forbidding(
            Task task, Map<Resource, Double> amounts, Map<Resource, Integer> forbidden, int member) {
        Map<Resource, Double> all = new HashMap<>(amounts);
        forbidden.forEach((resource, to) -> {
            if (Branch.has(to, member)) {
                all.put(resource, Double.POSITIVE_INFINITY);
            }
        });
        return new Surcharges(task, all);
    }

    double ofArc(int arc) {
        if (network == null) {
            return 0;
        }
        int link = network.links().of(arc);
        double sum = of(Resource.Kind.LINK, network.links().physical(link))
                + (hasNodes ? of(Resource.Kind.NODE, network.graph().head(arc)) : 0)
                + (hasDomains ? of(Resource.Kind.DOMAIN, network.domainAfter(arc)) : 0);
        for (int index = 0; risks != null && index < risks.countOf(link); index++) {
            sum += of(Resource.Kind.RISK, risks.entryOf(link, index));
        }
        return sum;
    }

    double ofRoute(Route route) {
        double sum = 0;
        for (int hop = 0; hop < route.hops(); hop++) {
            sum += ofArc(route.arc(hop));
        }
        return sum;
    }

    private double of(Resource.Kind kind, int number) {
        int id = ids.find(key(kind, number));
        return id < 0 ? 0 : amounts[id];
    }

    @SuppressWarnings("EnumOrdinal")
    private static long key(Resource.Kind kind, int number) {
        return 4L * number + kind.ordinal();
    }
}
