package idpc;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts idpc as a process of its own. */
public final class Processes {
    private Processes() {}

    public static ProcessBuilder idpc(List<String> javaOptions, String... args) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(
                List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path")));
        command.addAll(javaOptions);
        command.add("idpc.cli.Main");
        command.addAll(List.of(args));
        return new ProcessBuilder(command);
    }
}
