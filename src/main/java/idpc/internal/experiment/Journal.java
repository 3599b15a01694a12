package idpc.internal.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import idpc.internal.algorithm.Algorithm;
import idpc.internal.message.InputException;
import idpc.internal.result.Json;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** An experiment's folder. Each finished solve is one line of the journal, so a kill loses at most those under way. */
final class Journal implements Closeable {
    private final Path folder;
    private final FileChannel lines;
    private final Map<String, Run> runs = new HashMap<>();

    Journal(Path folder, Settings settings) throws IOException {
        this.folder = Files.createDirectories(folder);
        Path saved = folder.resolve("settings.json");
        if (!Files.exists(saved) && Files.exists(folder.resolve("runs.csv"))) {
            throw new InputException("it holds a runs.csv that no experiment of idpc's wrote; choose another --out");
        }
        lines = FileChannel.open(
                folder.resolve("journal.jsonl"),
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE);
        try {
            if (lines.tryLock() == null) {
                throw new InputException("another experiment is running in it");
            }
            String difference = lines.size() > 0
                    ? settings.differenceFrom(Json.read(Files.readString(saved), Settings.class))
                    : null;
            if (difference != null) {
                throw new InputException("it holds an experiment that differs in its " + difference
                        + "; see its settings.json, or choose another --out");
            }
            write("settings.json", Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(settings) + "\n");
            readWholeLines();
        } catch (IOException | RuntimeException e) {
            lines.close();
            throw e;
        }
    }

    /** The settings of the runs that a folder holds, if it holds any. */
    static Optional<Settings> settingsIn(Path folder) {
        try {
            return Files.size(folder.resolve("journal.jsonl")) == 0
                    ? Optional.empty()
                    : Optional.of(Json.read(Files.readString(folder.resolve("settings.json")), Settings.class));
        } catch (IOException | UncheckedIOException e) {
            // The folder is new, or its damage is reported when it is opened.
            return Optional.empty();
        }
    }

    /**
     * Reads the journal, and cuts off a last line that a kill left unfinished. It reads through the locked channel,
     * because closing another channel on the same file would release the lock.
     */
    private void readWholeLines() throws IOException {
        String text = new String(Channels.newInputStream(lines).readAllBytes(), UTF_8);
        String whole = text.substring(0, text.lastIndexOf('\n') + 1);
        whole.lines().forEach(line -> remember(List.of(Json.read(line, Run[].class))));
        lines.truncate(whole.getBytes(UTF_8).length);
    }

    synchronized boolean has(Trial trial) {
        return runs.containsKey(trial.key());
    }

    synchronized void add(List<Run> ofOneSolve) throws IOException {
        ByteBuffer line = ByteBuffer.wrap((Json.write(ofOneSolve) + "\n").getBytes(UTF_8));
        while (line.hasRemaining()) {
            lines.write(line);
        }
        remember(ofOneSolve);
    }

    private void remember(List<Run> more) {
        more.forEach(run -> runs.put(Run.key(run.instance(), run.algorithm(), run.run()), run));
    }

    /** The finished runs whose numbers lie in the range, both ends included. */
    synchronized List<Run> runs(Instance instance, Algorithm algorithm, int firstRun, int lastRun) {
        return IntStream.rangeClosed(firstRun, lastRun)
                .mapToObj(run -> runs.get(Run.key(instance.name(), algorithm, run)))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Replaces a file atomically, so that a kill never leaves half of it. */
    void write(String name, String content) throws IOException {
        Files.move(
                Files.writeString(folder.resolve("." + name), content),
                folder.resolve(name),
                StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
