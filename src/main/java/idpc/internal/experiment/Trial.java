package idpc.internal.experiment;

import idpc.internal.algorithm.Algorithm;
import idpc.internal.paper.Mutation;
import idpc.internal.result.SolveResult;
import idpc.internal.result.TaskResult;
import idpc.internal.service.requests.SolveSpec;
import idpc.internal.task.TaskSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One solve of an experiment.
 *
 * @param run from 1; 0 for the reference, in which {@code auto} looks for one instance's optimum
 * @param counted how many of the instances, from the first, the solve is for. The rest only fill up its group.
 */
public record Trial(Algorithm algorithm, int run, long seed, List<Instance> instances, int counted) {
    static final int REFERENCE = 0;

    /**
     * Lists the trials: the reference solves first, and then run by run, so that an experiment that is stopped has
     * about as much of everything.
     */
    static List<Trial> plan(Settings settings, List<Instance> instances) {
        List<Trial> trials = new ArrayList<>();
        instances.forEach(instance -> trials.add(new Trial(
                Algorithm.AUTO, REFERENCE, Settings.derive(settings.seed(), "reference"), List.of(instance), 1)));
        int size = settings.groupSize();
        for (int run = 1; run <= settings.runs(); run++) {
            for (int first = 0; first < instances.size(); first += size) {
                List<Instance> group =
                        new ArrayList<>(instances.subList(first, Math.min(first + size, instances.size())));
                int counted = group.size();
                // As in the paper's section 5.3, a last group that is short borrows instances at random.
                if (counted < size) {
                    SplittableRandom random = new SplittableRandom(Settings.derive(settings.seed(), "partners"));
                    Arrays.stream(Mutation.shuffled(first, random))
                            .limit((long) size - counted)
                            .forEach(other -> group.add(instances.get(other)));
                }
                for (Algorithm algorithm : settings.algorithms()) {
                    trials.add(new Trial(
                            algorithm,
                            run,
                            Settings.derive(settings.seed(), run, group.get(0).name()),
                            group,
                            counted));
                }
            }
        }
        return trials;
    }

    String key() {
        return Run.key(instances.get(0).name(), algorithm, run);
    }

    /** The solve, with each network named by whatever the backend knows it by. */
    public SolveSpec spec(Settings settings, Function<Instance, String> networkId) {
        List<TaskSpec> tasks = instances.stream()
                .map(one -> TaskSpec.between(one.source(), one.target()).onNetwork(networkId.apply(one)))
                .toList();
        return run == REFERENCE
                ? new SolveSpec(
                        tasks,
                        algorithm,
                        seed,
                        settings.timeLimitMs(),
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null)
                : new SolveSpec(
                        tasks,
                        algorithm,
                        seed,
                        settings.timeLimitMs(),
                        settings.evaluations(),
                        null,
                        settings.parameters(),
                        null,
                        null,
                        null,
                        null,
                        null,
                        null);
    }

    List<Run> runsOf(SolveResult result, String version) {
        return IntStream.range(0, counted)
                .mapToObj(index -> {
                    TaskResult task = result.tasks().get(index);
                    return new Run(
                            instances.get(index).name(),
                            algorithm,
                            run,
                            seed,
                            task.status(),
                            task.cost(),
                            task.lowerBound(),
                            result.evaluations(),
                            result.elapsedMs(),
                            instances.stream().map(Instance::name).toList(),
                            task.path(),
                            task.improvements(),
                            version);
                })
                .toList();
    }
}
