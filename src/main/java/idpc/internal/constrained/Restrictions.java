package idpc.internal.constrained;

import static java.util.Objects.requireNonNull;

import idpc.internal.task.Diversity;
import idpc.internal.task.Resource;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The single constraints of an infeasible task, numbered so that a {@link ConflictSearch} can drop any of them. In a
 * group, dropping a member's {@code disjoint} drops the member. Each risk that matters is a constraint, and they come
 * last, because the members have them in common.
 */
final class Restrictions {
    private final Task task;
    /** Each member's constraints, without their risks. */
    private final List<TaskSpec> ofMembers = new ArrayList<>();

    private final List<String> risks;

    /** Of the task's risks it keeps those that the proof rests on, and those of any route to be diverse from. */
    Restrictions(Task task, Set<Resource> contested) {
        this.task = task;
        Set<Resource> matter = new LinkedHashSet<>(contested);
        for (int place = 0; place < (task.isGroup() ? task.routesPerAnswer() : 1); place++) {
            Task member = task.member(place);
            Diversity own = member.required().diversity();
            if (own != null && own.others() instanceof Diversity.Given given) {
                matter.addAll(given.barred());
            }
            ofMembers.add(requireNonNull(member.asked().constraints()).with(draft -> {
                draft.risks = null;
                draft.riskValues = null;
            }));
        }
        risks = matter.stream()
                .filter(resource -> resource.kind() == Resource.Kind.RISK && !task.allowsOverlap())
                .map(risk -> requireNonNull(task.asked().risks()).lists().name(risk.number()))
                .toList();
    }

    int count() {
        return ofMembers.stream().mapToInt(TaskSpec::restrictionCount).sum() + risks.size();
    }

    /** The chosen constraints of each member. */
    List<TaskSpec> chosen(BitSet kept) {
        int firstRisk = count() - risks.size();
        List<String> keptRisks =
                kept.get(firstRisk, count()).stream().mapToObj(risks::get).toList();
        List<TaskSpec> chosen = new ArrayList<>();
        int first = 0;
        for (TaskSpec member : ofMembers) {
            chosen.add(member.restrictions(kept.get(first, first + member.restrictionCount()))
                    .with(draft -> {
                        if (draft.disjoint != null && !keptRisks.isEmpty()) {
                            draft.risks =
                                    requireNonNull(task.asked().constraints()).risks();
                            draft.riskValues = keptRisks;
                        }
                    }));
            first += member.restrictionCount();
        }
        return chosen;
    }

    /** The task under the chosen constraints. Null if they leave a group no member. */
    @Nullable
    Task under(BitSet kept) {
        List<TaskSpec> chosen = chosen(kept);
        if (!task.isGroup()) {
            return task.under(chosen.get(0));
        }
        List<Task> members = IntStream.range(0, chosen.size())
                .filter(place -> chosen.get(place).group() != null)
                .mapToObj(place -> task.member(place).under(chosen.get(place)))
                .toList();
        return members.isEmpty() ? null : Task.ofGroup(members);
    }
}
