package idpc.internal.constrained;

import idpc.internal.task.Resource;
import idpc.internal.task.Route;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds each member's cheapest route in a {@link Branch} under some prices, and the bound that they give. */
final class BranchBound {
    /** The routes, or null if some member has none within the cutoff. */
    interface Listener {
        void accept(Route @Nullable [] routes, double bound);
    }

    private final SearchSeries series;
    private final Members members;
    private final Branch branch;
    private final Map<Resource, Integer> forbidden;
    private final Map<Resource, Double> prices;
    private final double cutoff;
    private final Route[] routes;
    /** What each member's route costs with the prices, or at least will. */
    private final double[] costs;

    private int unknown;

    /** The branch's own prices let it keep those of its parent's routes that are still the cheapest. */
    BranchBound(SearchSeries series, Members members, Branch branch, Prices chosen, double cutoff) {
        this.series = series;
        this.members = members;
        this.branch = branch;
        this.cutoff = cutoff;
        forbidden = branch.forbidden(members);
        prices = chosen.inForce(forbidden, branch.shared());
        routes = new Route[members.count()];
        costs = new double[members.count()];
        unknown = members.all();
        if (branch.parent != null && chosen.equals(branch.parent.prices)) {
            keepRoutesOf(branch.parent);
        }
    }

    /** A route stays the cheapest if it is still allowed, and gains from every price that fell for its member. */
    private void keepRoutesOf(Branch parent) {
        Map<Resource, Double> fallen = parent.prices.inForce(parent.forbidden(members), parent.shared());
        fallen.keySet().removeAll(prices.keySet());
        for (int member = 0; member < routes.length; member++) {
            Route old = parent.route(member);
            Set<Resource> taken = members.takenBy(old);
            double missed = 0;
            for (Map.Entry<Resource, Double> price : fallen.entrySet()) {
                boolean mayUse = Branch.has(parent.prices.usersOf(price.getKey(), forbidden), member);
                missed += taken.contains(price.getKey()) ? 0 : mayUse ? price.getValue() : 0;
            }
            costs[member] = members.task.costOf(old) + sumOver(taken) - missed;
            if (missed == 0 && !(Branch.has(branch.forbiddenTo, member) && taken.contains(branch.resource))) {
                routes[member] = old;
                unknown &= ~(1 << member);
            }
        }
    }

    private double sumOver(Set<Resource> taken) {
        double sum = 0;
        for (Resource resource : taken) {
            sum += prices.getOrDefault(resource, 0.0);
        }
        return sum;
    }

    private double bound() {
        return Arrays.stream(costs).sum()
                - prices.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    void start(Listener then) {
        if (unknown == 0) {
            then.accept(routes, bound());
            return;
        }
        int member = Integer.numberOfTrailingZeros(unknown);
        int alike = branch.alike[member];
        Surcharges surcharges = Surcharges.forbidding(members.task, prices, forbidden, member);
        double most = costs[member] + (cutoff - bound()) / Integer.bitCount(alike);
        series.start(members.spaces.get(member), surcharges, most, ConstrainedLabelling.Goal.CHEAPEST, found -> {
            if (found == null) {
                then.accept(null, Double.POSITIVE_INFINITY);
                return;
            }
            for (int other = member; other < routes.length; other++) {
                if (Branch.has(alike, other)) {
                    routes[other] = found;
                    costs[other] = members.task.costOf(found) + surcharges.ofRoute(found);
                }
            }
            unknown &= ~alike;
            start(then);
        });
    }
}
