package idpc.internal.pcep;

import idpc.internal.pcep.wire.Constraints;
import idpc.internal.pcep.wire.Setup;
import java.net.InetAddress;
import java.util.List;

/**
 * What a router wants of one path, in a request or in a report.
 *
 * @param constraints its bounds, with no objective
 * @param depth the most labels that the route may have
 */
record Question(InetAddress source, InetAddress target, Setup setup, Constraints constraints, int depth) {
    /** What to minimise: PCEP's objective function and the type of its metric, each 0 if the router names none. */
    record Aim(int function, int metric) {
        static final Aim NONE = new Aim(0, 0);

        static Aim of(Constraints asked) {
            Constraints.Objective objective = asked.objective();
            return new Aim(
                    objective == null ? 0 : objective.code(),
                    asked.metrics().stream()
                            .filter(metric -> !metric.isBound())
                            .mapToInt(Constraints.Metric::type)
                            .findFirst()
                            .orElse(0));
        }

        /** This aim, with whatever it leaves out taken from another. */
        Aim or(Aim other) {
            return new Aim(function == 0 ? other.function : function, metric == 0 ? other.metric : metric);
        }
    }

    static Question of(InetAddress source, InetAddress target, Setup setup, Constraints asked, int mostLabels) {
        List<Constraints.Metric> bounds =
                asked.metrics().stream().filter(Constraints.Metric::isBound).toList();
        int depth = bounds.stream()
                .filter(bound -> bound.type() == Constraints.Metric.SID_DEPTH)
                .mapToInt(bound -> (int) Math.max(0, bound.value()))
                .reduce(mostLabels, Math::min);
        return new Question(
                source,
                target,
                setup,
                new Constraints(
                        asked.affinities(), asked.bandwidth(), bounds, null, asked.included(), asked.excluded()),
                depth);
    }

    boolean hasWishes() {
        return constraints.excluded().stream().anyMatch(Constraints.Exclusion::isWish);
    }
}
