package idpc.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import idpc.Fixtures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Network namespaces on one bridge, which stand in for machines and have no way out. They have no names, so they vanish
 * with their processes. They lie in a user namespace, so they need no root.
 */
final class Machines implements AutoCloseable {
    /** No process outlives this, even if the test's JVM is killed. */
    private static final String LIFETIME_SECONDS = "300";

    private final List<Process> processes = new ArrayList<>();
    private final Process bridge;

    /** Skips the test where namespaces cannot be made. */
    Machines() throws IOException, InterruptedException {
        String probe = "nsenter --version && unshare --map-root-user --net sh -ec "
                + "'ip link add name hub type bridge; ip link add type veth; nft add table ip cuts; curl --version'";
        Fixtures.require(
                new ProcessBuilder("sh", "-c", probe).start().waitFor() == 0,
                "network namespaces can be made, with unshare, nsenter, ip, nft and curl on the PATH");
        bridge = hold(List.of("unshare", "--map-root-user", "--net"));
        run(bridge, "ip link add name hub type bridge; ip link set dev hub up");
    }

    /** One namespace. */
    final class Machine {
        final String address;
        private final Process holder;

        private Machine(int number) throws IOException, InterruptedException {
            address = "10.0.0." + number;
            holder = hold(inside(bridge, List.of("unshare", "--net")));
            Machines.run(
                    bridge,
                    "ip link add name port%d type veth peer name eth0 netns %d; ip link set dev port%1$d master hub up"
                            .formatted(number, holder.pid()));
            run("ip address add " + address + "/24 dev eth0; ip link set dev eth0 up; ip link set dev lo up;"
                    + "nft 'add table ip cuts; add chain ip cuts input { type filter hook input priority 0; }'");
        }

        /** Runs a shell script to its end, and returns its output. */
        String run(String script) throws IOException, InterruptedException {
            return Machines.run(holder, script);
        }

        /** Starts a command. {@link Process#destroy} passes SIGTERM on to it. */
        Process start(ProcessBuilder command) throws IOException {
            command.command().addAll(0, List.of("timeout", "--foreground", "--signal=KILL", LIFETIME_SECONDS));
            Process process = command.command(inside(holder, command.command())).start();
            processes.add(process);
            return process;
        }

        /** Drops every packet between the two machines, so that neither is told. */
        void cutFrom(Machine other) throws IOException, InterruptedException {
            run("nft add rule ip cuts input ip saddr " + other.address + " drop");
            other.run("nft add rule ip cuts input ip saddr " + address + " drop");
        }

        /** Lets in the packets of every machine again. */
        void mend() throws IOException, InterruptedException {
            run("nft flush chain ip cuts input");
        }
    }

    /** Adds the machine 10.0.0.{@code number}. */
    Machine add(int number) throws IOException, InterruptedException {
        return new Machine(number);
    }

    /** Starts a process that keeps the namespace of an {@code unshare} command alive, and waits until it is made. */
    private Process hold(List<String> unshare) throws IOException {
        List<String> command = new ArrayList<>(unshare);
        command.addAll(List.of("sh", "-c", "echo made; exec sleep " + LIFETIME_SECONDS));
        Process holder = new ProcessBuilder(command).redirectErrorStream(true).start();
        processes.add(holder);
        assertThat(holder.inputReader().readLine()).isEqualTo("made");
        return holder;
    }

    private static List<String> inside(Process holder, List<String> command) {
        List<String> whole = new ArrayList<>(List.of(
                "nsenter", "--target", String.valueOf(holder.pid()), "--user", "--net", "--preserve-credentials"));
        whole.addAll(command);
        return whole;
    }

    private static String run(Process holder, String script) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(inside(holder, List.of("sh", "-ec", script)))
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as("%s: %s", script, output).isZero();
        return output;
    }

    @Override
    public void close() {
        for (Process process : processes) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().onExit().join();
        }
    }
}
