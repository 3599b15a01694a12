package idpc.internal.constrained;

import static java.util.Objects.requireNonNull;

import idpc.internal.network.Network;
import idpc.internal.task.Resource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Lagrangian prices on links and nodes. Any that are not negative give a valid bound. */
final class Prices {
    /** A price, and what else a route takes with the resource, such as its domain or its risks. */
    private record Price(double amount, List<Resource> within) {}

    private final Members members;
    private final Map<Resource, Price> byResource = new LinkedHashMap<>();

    Prices(Members members) {
        this.members = members;
    }

    /** Sets the price of an arc's link or head. */
    void put(Resource resource, double amount, int tail, int arc) {
        if (amount > 0 && !members.isFree(resource)) {
            Network network = members.task.network();
            List<Resource> within = new ArrayList<>(List.of(resource));
            // A twin may lie in another edge domain, so there only the risks are sure to go with the link.
            if (resource.kind() == Resource.Kind.LINK) {
                members.rule.forEachOfArc(network, tail, arc, within::add);
                within.removeIf(other -> other.kind() == Resource.Kind.DOMAIN
                        && network.edgeDomains() != null
                        && network.links().twinOf(resource.number()) != resource.number());
            } else if (network.edgeDomains() == null) {
                within.add(Resource.domain(network.domainAfter(arc)));
            }
            byResource.put(resource, new Price(amount, within));
        }
    }

    /** The members that may still use a priced resource, given those that some resources are forbidden to. */
    int usersOf(Resource resource, Map<Resource, Integer> forbidden) {
        int users = members.all();
        for (Resource needed : requireNonNull(byResource.get(resource)).within()) {
            users &= ~forbidden.getOrDefault(needed, 0);
        }
        return users;
    }

    /** The prices of what several members still compete for. Any other price could only lower the bound. */
    Map<Resource, Double> inForce(Map<Resource, Integer> forbidden, Set<Resource> shared) {
        Map<Resource, Double> left = new LinkedHashMap<>();
        byResource.forEach((resource, price) -> {
            if (Integer.bitCount(usersOf(resource, forbidden)) > 1 && !shared.contains(resource)) {
                left.put(resource, price.amount());
            }
        });
        return left;
    }
}
