package idpc.internal.constrained;

import idpc.internal.network.Network;
import idpc.internal.task.Route;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a search must pay on top for some links, nodes and domains. An infinite surcharge forbids one. Immutable. */
final class Surcharges {
    static final Surcharges NONE = new Surcharges();

    private final @Nullable Network network;
    private final StateIds ids = new StateIds();
    private final double[] amounts;

    private Surcharges() {
        network = null;
        amounts = new double[0];
    }

    /** A domain's surcharge falls on every arc in it, so only an infinite one makes sense. */
    Surcharges(Network network, Map<Element, Double> amounts) {
        this.network = network;
        this.amounts = new double[amounts.size()];
        amounts.forEach((element, amount) -> this.amounts[ids.add(key(element.kind(), element.number()))] = amount);
    }

    double ofArc(int arc) {
        if (network == null) {
            return 0;
        }
        return of(Element.Kind.LINK, network.links().physical(network.links().of(arc)))
                + of(Element.Kind.NODE, network.graph().head(arc))
                + of(Element.Kind.DOMAIN, network.domainAfter(arc));
    }

    double ofRoute(Route route) {
        return IntStream.range(0, route.hops())
                .mapToDouble(hop -> ofArc(route.arc(hop)))
                .sum();
    }

    private double of(Element.Kind kind, int number) {
        int id = ids.find(key(kind, number));
        return id < 0 ? 0 : amounts[id];
    }

    @SuppressWarnings("EnumOrdinal")
    private static long key(Element.Kind kind, int number) {
        return 3L * number + kind.ordinal();
    }
}
