package idpc.internal.pcep;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import idpc.internal.network.Amount;
import idpc.internal.network.Unit;
import idpc.internal.pcep.wire.Constraints;
import idpc.internal.pcep.wire.Hop;
import idpc.internal.pcep.wire.Reply;
import idpc.internal.pcep.wire.Request;
import idpc.internal.result.Status;
import idpc.internal.task.ArcValues;
import idpc.internal.task.Route;
import idpc.internal.task.TaskSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** Answers a router's requests. */
record Replies(Planner planner) {
    /** A reply, and the aim under which it was found. */
    record Answer(Reply reply, Question.Aim aim) {}

    /** The future fails with an {@link InputException} if the request cannot be put as a task. */
    CompletableFuture<Answer> answer(Request request, Question question, String circuit) {
        if (request.isBidirectional()) {
            return CompletableFuture.failedFuture(Unanswerable.unsupported("a bidirectional path"));
        }
        return planner.read(state -> Translation.aimOf(request.constraints(), planner.addressesOf(state.revision())))
                .thenCompose(aim -> planner.plan(circuit, question, aim)
                        .thenCompose(plan -> plan.written() == null
                                ? noPath(question, aim, plan).thenApply(none -> loggedIfTooDeep(none, question, plan))
                                : CompletableFuture.completedFuture(found(request, aim, plan)))
                        .thenApply(reply -> new Answer(reply, aim)));
    }

    /** A router does not tell its operator that its own depth was the cause. */
    private static Reply loggedIfTooDeep(Reply none, Question question, Planner.Plan plan) {
        if (plan.variant().isNarrowed()) {
            throw new Unanswerable(
                    "there is a route, but none was found within the depth of " + question.depth() + " labels", none);
        }
        return none;
    }

    private static Reply found(Request request, Question.Aim aim, Planner.Plan plan) {
        List<Hop> hops = requireNonNull(plan.written()).hops();
        List<Constraints.Metric> totals = request.constraints().metrics().stream()
                .filter(metric -> metric.isWanted() || !metric.isBound())
                .map(Constraints.Metric::type)
                .distinct()
                .flatMap(type -> totalOf(type, requireNonNull(plan.route()), hops, plan.addresses()).stream())
                .toList();
        Constraints.Objective objective = request.wantsObjective()
                ? new Constraints.Objective(
                        aim.function() == 0 ? Constraints.Objective.LEAST_COST : aim.function(), false)
                : null;
        return new Reply.Found(hops, new Constraints(null, 0, totals, objective, List.of(), List.of()));
    }

    /** A route's total of a metric, in PCEP's unit. Empty if the network has no values for it. */
    static Optional<Constraints.Metric> totalOf(int type, Route route, List<Hop> hops, Addresses addresses) {
        String name = addresses.metricName(type);
        double total = Double.NaN;
        if (type == Constraints.Metric.SID_DEPTH || type == Constraints.Metric.DOMAINS) {
            total = type == Constraints.Metric.DOMAINS ? route.crossings().length : hops.size();
        } else if (name != null) {
            ArcValues.Numeric values = addresses.values.numbers(name);
            total = Arrays.stream(route.arcs()).mapToDouble(values.ofArc()).sum();
            Unit unit = Translation.unitOf(type, addresses);
            total = unit == null ? total : new Amount(total, values.unit()).in(unit, name);
        }
        return Double.isNaN(total)
                ? Optional.empty()
                : Optional.of(new Constraints.Metric(type, (float) total, false, false, false));
    }

    /** A search that ran out of time has proved nothing, so it is the PCE that is unavailable. */
    private CompletableFuture<Reply> noPath(Question question, Question.Aim aim, Planner.Plan plan) {
        if (plan.result().status() == Status.UNKNOWN) {
            return CompletableFuture.completedFuture(
                    new Reply.NoPath(Set.of(Reply.Cause.PCE_UNAVAILABLE), Constraints.NONE));
        }
        if (plan.result().cost() != null) {
            return CompletableFuture.failedFuture(Unanswerable.noPath(
                    "the network lacks the labels or addresses to write its route", Constraints.NONE));
        }
        Constraints asked = question.constraints();
        if (asked.bandwidth() == 0) {
            return CompletableFuture.completedFuture(new Reply.NoPath(Set.of(), unmet(question, plan, 0)));
        }
        Question anyRoom = new Question(
                question.source(),
                question.target(),
                question.setup(),
                new Constraints(asked.affinities(), 0, asked.metrics(), null, asked.included(), asked.excluded()),
                question.depth());
        return planner.plan(Planner.NO_CIRCUIT, anyRoom, aim)
                .thenApply(without -> new Reply.NoPath(
                        Set.of(),
                        without.written() == null
                                ? unmet(question, without, 0)
                                : unmet(question, plan, asked.bandwidth())));
    }

    /** The objects that the search has found to be enough to leave no route. */
    private static Constraints unmet(Question question, Planner.Plan plan, float bandwidth) {
        TaskSpec conflict = requireNonNullElse(plan.result().conflict(), TaskSpec.between(null, null));
        Constraints asked = question.constraints();
        List<String> filters = requireNonNullElse(conflict.linkFilters(), List.of());
        Map<String, Amount> limits = requireNonNullElse(conflict.max(), Map.of());
        List<Constraints.Metric> bounds = new ArrayList<>(asked.metrics());
        bounds.removeIf(
                bound -> !limits.containsKey(requireNonNullElse(plan.addresses().metricName(bound.type()), "")));
        if (plan.variant().isNarrowed()) {
            bounds.add(new Constraints.Metric(Constraints.Metric.SID_DEPTH, question.depth(), true, false, false));
        }
        boolean excludes = conflict.avoidNodes() != null
                || conflict.avoidDomains() != null
                || !filters.stream().allMatch(Translation::isAffinity);
        return new Constraints(
                filters.stream().anyMatch(Translation::isAffinity) ? asked.affinities() : null,
                bandwidth,
                bounds,
                null,
                conflict.via() != null || conflict.viaDomains() != null ? asked.included() : List.of(),
                excludes ? asked.excluded() : List.of());
    }
}
