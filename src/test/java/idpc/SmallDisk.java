package idpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/**
 * A small file system in a mount namespace of its own, which ends with its holder process. Only the commands that pass
 * through {@link #inside} see it at {@code folder}.
 */
public record SmallDisk(Process holder, Path folder, int megabytes) implements AutoCloseable {
    /** Skips the test on a machine that does not allow this. */
    public static SmallDisk mount(Path folder, int megabytes) throws IOException {
        Files.createDirectories(folder);
        String script =
                "mount -t tmpfs -o size=$1m tmpfs \"$0\" && nsenter --version >/dev/null && echo mounted && cat";
        String answer;
        try {
            Process holder = new ProcessBuilder(
                            "unshare", "-rm", "sh", "-c", script, folder.toString(), Integer.toString(megabytes))
                    .redirectErrorStream(true)
                    .start();
            answer = holder.inputReader().readLine();
            if ("mounted".equals(answer)) {
                return new SmallDisk(holder, folder, megabytes);
            }
        } catch (IOException e) {
            answer = e.getMessage();
        }
        return abort("This machine does not let a test mount a file system: " + answer);
    }

    public ProcessBuilder inside(ProcessBuilder command) {
        command.command()
                .addAll(
                        0,
                        List.of(
                                "nsenter",
                                "-t",
                                Long.toString(holder.pid()),
                                "-U",
                                "-m",
                                "-w",
                                "--preserve-credentials"));
        return command;
    }

    /** The folder as the test's own process reaches it. */
    public Path outside() {
        return Path.of("/proc/" + holder.pid() + "/root" + folder);
    }

    /** Takes every free byte. */
    public void fill() {
        assertThatIOException()
                .isThrownBy(() -> Files.write(
                        outside().resolve("filler"),
                        new byte[megabytes << 20],
                        StandardOpenOption.CREATE,
                        StandardOpenOption.APPEND));
    }

    public void removeFiller() throws IOException {
        Files.delete(outside().resolve("filler"));
    }

    public void makeReadOnly() throws IOException, InterruptedException {
        ProcessBuilder remount = new ProcessBuilder("mount", "-o", "remount,bind,ro", folder.toString());
        assertThat(inside(remount).start().waitFor()).isZero();
    }

    @Override
    public void close() throws IOException {
        holder.getOutputStream().close();
        holder.onExit().join();
    }
}
