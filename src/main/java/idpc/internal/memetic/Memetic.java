package idpc.internal.memetic;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import idpc.internal.evolution.Lesson;
import idpc.internal.evolution.Parameters;
import idpc.internal.evolution.RmpMatrix;
import idpc.internal.network.Graph;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The population, the RMP matrix and the random stream of a memetic run. Its owner only chooses parents and takes in
 * children; the work is in each {@link Offspring}, which may run anywhere. Tasks may join and leave between generations.
 */
public final class Memetic {
    private static final int MERGED_PARENTS = 4;

    private final Parameters parameters;
    private final SplittableRandom random;
    private final TreeMap<Integer, Deme> demes = new TreeMap<>();
    private RmpMatrix rmp;
    private int lastTask = -1;

    public Memetic(int taskCount, Parameters parameters, long seed) {
        this.parameters = parameters;
        this.random = new SplittableRandom(seed);
        this.rmp = RmpMatrix.filled(taskCount, parameters.initialRmp());
    }

    /** The most that a child's label search on this graph may hold. */
    static long bytesPerChild(Graph graph) {
        return Math.max(4 << 20, 16 * graph.bytes());
    }

    public void admit(int task, Terrain terrain) {
        demes.put(task, new Deme(terrain, parameters.population()));
    }

    public void retire(int task) {
        demes.remove(task);
    }

    public boolean hasTasks() {
        return !demes.isEmpty();
    }

    /** Takes in a legal path, in the network's nodes, that was found elsewhere. */
    public void adopt(int task, int[] networkPath) {
        Deme deme = demes.get(task);
        if (deme != null) {
            deme.receive(deme.terrain.member(deme.terrain.localPath(networkPath), Tactics.LABELS));
        }
    }

    public RmpMatrix rmp() {
        return rmp;
    }

    /** NaN if the task has no individuals. */
    public double meanCost(int task) {
        Deme deme = demes.get(task);
        return deme == null ? Double.NaN : deme.meanCost();
    }

    /** The next generation, dealt to the tasks in turn, with at most this many children. */
    public List<Offspring> breed(long most) {
        List<Integer> donors = demes.entrySet().stream()
                .filter(entry -> entry.getValue().size() > 0)
                .map(Map.Entry::getKey)
                .toList();
        List<Offspring> brood = new ArrayList<>();
        while (brood.size() < Math.min(most, Math.max(parameters.population(), demes.size()))) {
            Map.Entry<Integer, Deme> next = requireNonNullElse(demes.higherEntry(lastTask), demes.firstEntry());
            lastTask = next.getKey();
            brood.add(conceive(lastTask, next.getValue(), donors));
        }
        return brood;
    }

    private Offspring conceive(int task, Deme deme, List<Integer> donors) {
        boolean crosses = random.nextDouble() < parameters.crossoverRate();
        boolean improves = random.nextDouble() < parameters.mutationRate();
        // A deme that is less than half full needs new blood more than it needs refinement.
        boolean founds = (!crosses && !improves) || random.nextInt(parameters.population()) >= 2 * deme.size();
        if (founds) {
            return new Offspring(
                    task,
                    deme.terrain,
                    new Offspring.Founder(),
                    Tactics.random(random),
                    deme.effort(),
                    improves,
                    random.nextLong());
        }
        Member parent = select(deme);
        Offspring.Origin origin = crosses
                ? mate(task, deme, parent, donors.get(random.nextInt(donors.size())))
                : new Offspring.Copy(parent);
        return new Offspring(
                task,
                deme.terrain,
                origin,
                parent.tactics().forChild(random),
                deme.effort(),
                improves,
                random.nextLong());
    }

    private Offspring.Origin mate(int task, Deme deme, Member parent, int otherTask) {
        if (otherTask != task && random.nextDouble() < rmp.get(task, otherTask)) {
            Deme other = requireNonNull(demes.get(otherTask));
            boolean sameNetwork = other.terrain.problem.graph().equals(deme.terrain.problem.graph());
            return new Offspring.Transfer(parent, other.best(), otherTask, sameNetwork);
        }
        return new Offspring.Merger(Stream.concat(Stream.of(parent), Stream.generate(() -> select(deme)))
                .limit(MERGED_PARENTS)
                .toList());
    }

    private Member select(Deme deme) {
        return deme.tournament(parameters.tournamentSize(), random);
    }

    /** Ends a generation whose children are all born. */
    public void survive(List<Offspring> brood) {
        List<Lesson> lessons = new ArrayList<>();
        for (Offspring child : brood) {
            Deme deme = demes.get(child.task);
            if (deme != null) {
                deme.receive(child.member());
            }
            if (child.origin instanceof Offspring.Transfer transfer) {
                lessons.add(new Lesson(
                        child.task,
                        transfer.donorTask(),
                        child.cost() < transfer.parent().cost()));
            }
        }
        rmp = rmp.after(lessons, parameters);
    }
}
