package idpc.internal.cli;

import idpc.internal.config.Configuration;
import idpc.internal.format.input.Limits;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.service.networks.NetworkInfo;
import idpc.internal.store.Backup;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "backup",
        description = "Copies a server's networks and solves into a zip archive, while it runs or not.",
        footer = "%nTo restore, unpack the archive into a new folder, and give that to idpc serve --data-dir.")
final class BackupCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(names = "--data-dir", paramLabel = "DIR", description = "The server's data folder. Default: idpc-data.")
    @Nullable
    Path dataDir;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            required = true,
            description = "The archive. An existing one is replaced.")
    Path output = Path.of("");

    @Override
    public Integer call() {
        if (output.toString().equals("-")) {
            throw new InputException("a backup cannot go to standard output; name a file");
        }
        Path folder =
                dataDir == null ? Path.of(Configuration.load(Map.of()).getString("idpc.server.data-dir")) : dataDir;
        Backup.Summary written;
        Shutdown shutdown = Shutdown.onSignal(Thread.currentThread()::interrupt);
        try (shutdown) {
            written = Backup.write(
                    folder, output, (row, file) -> NetworkInfo.of(row).matches(file, Limits.NONE));
        }
        Main.warn(
                spec,
                written.damaged().stream()
                        .map(id -> "The file of network " + id
                                + " is damaged or missing, in the backup too. Upload it again to repair it.")
                        .toList());
        spec.commandLine()
                .getOut()
                .println("Wrote the database and " + Numbers.count(written.networks(), "network") + " to " + output
                        + ", a zip archive of " + FileUtils.byteCountToDisplaySize(written.bytes()) + ".");
        return Main.OK;
    }
}
