package idpc.internal.experiment;

import idpc.internal.algorithm.Algorithm;
import idpc.internal.budget.StoppingRules;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.table.CsvOutput;
import idpc.internal.message.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the trials that its folder does not hold yet, and writes the results. */
public final class Experiment {
    private static final Duration BETWEEN_REPORTS = Duration.ofMillis(250);
    private static final Duration BETWEEN_SAVES = Duration.ofSeconds(2);

    /** The experiment's progress, in solves. The time left is null until it can be estimated. */
    public record Pace(int done, int total, @Nullable Duration left) {}

    private final Settings settings;
    private final List<Instance> instances;
    private final Path folder;
    private volatile boolean stopping;

    public Experiment(Settings settings, List<Instance> instances, Path folder) {
        this.settings = settings;
        this.instances = instances;
        this.folder = folder;
    }

    /**
     * How an experiment in this folder reads its instances. One that is resumed keeps its reading rules, so that all
     * its runs are on the same networks. Its tasks name their ends by id, so labels never come first.
     */
    public static ReadOptions reading(ReadOptions given, Path folder) {
        int rules = Journal.settingsIn(folder).map(Settings::readingRules).orElse(ReadOptions.LATEST_RULES);
        return given.with(draft -> draft.byLabel = false).withRules(rules);
    }

    /** The digests of the instances of the experiment that this folder holds, if it holds one. */
    public static List<String> digestsIn(Path folder) {
        return Journal.settingsIn(folder).stream()
                .flatMap(saved -> saved.instances().stream())
                .map(Settings.Input::sha256)
                .toList();
    }

    /** Stops the experiment, and keeps the solves that have finished. Any thread may call it. */
    public void stop() {
        stopping = true;
    }

    /** Runs the experiment. Returns the main tables in Markdown, or null if it was stopped. */
    public @Nullable String run(Backend backend, String command, Consumer<Pace> listener) throws InterruptedException {
        List<Trial> trials = Trial.plan(settings, instances);
        trials.forEach(trial -> trial.spec(settings, Instance::name).options(StoppingRules.NO_LIMIT));
        try (Journal journal = open()) {
            try {
                runAll(trials, backend, journal, listener);
            } finally {
                saveRuns(journal);
            }
            return stopping ? null : writeResults(journal, command);
        } catch (IOException e) {
            throw InputException.ofFile(folder.toString(), e);
        }
    }

    private Journal open() throws IOException {
        try {
            return new Journal(folder, settings);
        } catch (InputException | UncheckedIOException e) {
            throw new InputException(
                            e instanceof InputException
                                    ? String.valueOf(e.getMessage())
                                    : "its settings.json or journal.jsonl is damaged")
                    .in(folder.toString());
        }
    }

    private void runAll(List<Trial> trials, Backend backend, Journal journal, Consumer<Pace> listener)
            throws IOException, InterruptedException {
        List<Trial> missing =
                trials.stream().filter(trial -> !journal.has(trial)).toList();
        ExecutorService threads = Executors.newFixedThreadPool(backend.parallelism());
        CompletionService<List<Run>> finished = new ExecutorCompletionService<>(threads);
        missing.forEach(
                trial -> finished.submit(() -> trial.runsOf(backend.solve(trial, settings), settings.version())));
        long start = System.nanoTime();
        long saved = start;
        try {
            for (int done = 0; done < missing.size() && !stopping; ) {
                Future<List<Run>> next = finished.poll(BETWEEN_REPORTS.toMillis(), TimeUnit.MILLISECONDS);
                if (next != null) {
                    journal.add(next.get());
                    done++;
                }
                if (System.nanoTime() - saved > BETWEEN_SAVES.toNanos()) {
                    saveRuns(journal);
                    saved = System.nanoTime();
                }
                // The estimate is poor at first: auto's reference solves come first, and differ in length from the
                // runs.
                Duration left = done == 0
                        ? null
                        : Duration.ofNanos((System.nanoTime() - start) / done * (missing.size() - done));
                listener.accept(new Pace(trials.size() - missing.size() + done, trials.size(), left));
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            threads.shutdownNow();
            threads.awaitTermination(5, TimeUnit.SECONDS);
        }
    }

    private void saveRuns(Journal journal) throws IOException {
        StringBuilder text = new StringBuilder();
        CsvOutput csv = new CsvOutput(text);
        csv.row(
                "instance",
                "algorithm",
                "run",
                "seed",
                "status",
                "cost",
                "lower_bound",
                "evaluations",
                "elapsed_ms",
                "source",
                "target",
                "group",
                "path",
                "version");
        for (Instance instance : instances) {
            for (Algorithm algorithm : settings.algorithms()) {
                for (Run run : journal.runs(instance, algorithm, 1, settings.runs())) {
                    csv.row(
                            run.instance(),
                            algorithm,
                            run.run(),
                            run.seed(),
                            run.status(),
                            run.cost(),
                            run.lowerBound(),
                            run.evaluations(),
                            run.elapsedMs(),
                            instance.source(),
                            instance.target(),
                            String.join(" + ", run.group()),
                            String.join(" > ", run.path()),
                            run.version());
                }
            }
        }
        journal.write("runs.csv", text.toString());
    }

    private String writeResults(Journal journal, String command) throws IOException {
        Study study = Study.of(settings, instances, journal);
        List<Table> overview = Tables.overview(study);
        List<Table> all = Stream.concat(overview.stream(), Stream.of(Tables.summary(study)))
                .toList();
        for (Table table : all) {
            journal.write(table.name() + ".csv", table.csv());
        }
        journal.write("summary.md", all.stream().map(Table::markdown).collect(Collectors.joining("\n")));
        journal.write(
                "summary.tex",
                "% Needs the packages booktabs and longtable.\n"
                        + all.stream().map(Table::latex).collect(Collectors.joining("\n")));
        journal.write("report.html", Report.of(study, all, command));
        return overview.stream().limit(2).map(Table::markdown).collect(Collectors.joining("\n"));
    }
}
