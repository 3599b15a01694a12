package idpc.internal.service.networks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import idpc.Fixtures;
import idpc.internal.budget.MemoryPlan;
import idpc.internal.config.Configuration;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.network.Network;
import idpc.internal.result.Json;
import idpc.internal.result.NetworkSummary;
import idpc.internal.service.requests.Refusal;
import idpc.internal.store.Store;
import idpc.internal.store.StoredNetworks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworksTest {
    private static final String TRIANGLE = "source,target,weight\na,b,5\nb,c,5\na,c,7\n";

    @TempDir
    Path folder;

    private Store store;
    private Networks networks;

    private void restart(Map<String, ?> settings) {
        close();
        store = Store.open(folder, 0);
        Config config = Configuration.load(settings);
        networks = new Networks(
                store.networks(), config, new MemoryPlan(Runtime.getRuntime().maxMemory(), config::getBytes));
    }

    @AfterEach
    void close() {
        if (store != null) {
            networks.close();
            store.close();
        }
    }

    private String upload(byte[] content) {
        return upload(content, new NetworkFile("n", ReadOptions.NONE, false));
    }

    private String upload(byte[] content, NetworkFile form) {
        return networks.add(file -> {
                    try {
                        Files.write(file, content);
                        return CompletableFuture.completedFuture(form);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .toCompletableFuture()
                .join()
                .id();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '^',
            value = {
                ",A,B,C|A,0,2,9|B,2,0,3|C,9,3,0 ^ ^ matrix",
                "LINKS|here,there|a,b||DEMANDS|source,dest,traffic|a,b,3 ^ ^ --source-column",
                "LINKS|node,peer,cost|a,b,1||DEMANDS|source,dest,traffic|a,b,3 ^ traffic ^ traffic",
            })
    void aStoredFileOpensThoughItWouldNowBeRefused(String text, @Nullable String weight, String refusal)
            throws IOException {
        restart(Map.of());
        byte[] content = text.replace('|', '\n').getBytes(UTF_8);
        NetworkFile form = new NetworkFile("n", ReadOptions.NONE.withWeightAndDomain(weight, null), false);
        assertThatThrownBy(() -> upload(content, form)).hasMessageContaining(refusal);

        Path file = Files.write(store.networks().newUpload(), content);
        String id = form.idOf(file, Fixtures.LIMITS);
        Network asOnWorkers = form.read(file, Fixtures.LIMITS);
        String summary = Json.write(NetworkSummary.of(asOnWorkers));
        store.networks().add(new StoredNetworks.Row(id, 0, 1000, NetworkInfo.storedOptions(form), summary), file);
        restart(Map.of());
        try (LoadedNetworks.Lease lease = networks.lease(false)) {
            assertThat(networks.load(id, lease).join().warnings())
                    .anyMatch(warning -> warning.contains("refused today"));
        }
        assertThat(upload(content, form)).isEqualTo(id);
    }

    @Test
    void optionsThatAreNotGivenAreNoPartOfAnId() {
        assertThat(Json.write(ReadOptions.NONE.with(draft -> draft.refusedSinceStored = true)))
                .isEqualTo("{}");
    }

    @ParameterizedTest
    @CsvSource({"cut, true", "cut, false", "missing, true", "missing, false", "gzip, true", "gzip, false"})
    void aDamagedFileIsRefusedUntilItIsUploadedAgain(String damage, boolean loadedFirst) throws IOException {
        restart(Map.of());
        byte[] content = damage.equals("gzip") ? Fixtures.gzip(TRIANGLE.getBytes(UTF_8)) : TRIANGLE.getBytes(UTF_8);
        String id = upload(content);
        Files.write(networks.file(id), Arrays.copyOf(content, content.length - "a,c,7\n".length()));
        if (damage.equals("missing")) {
            Files.delete(networks.file(id));
        }
        assertThatThrownBy(networks.verify(id)::join).hasCauseInstanceOf(Refusal.class);
        restart(Map.of());
        if (loadedFirst) {
            assertThatThrownBy(networks.load(id, networks.lease(false))::join)
                    .cause()
                    .isInstanceOf(Refusal.class)
                    .hasMessageContaining("upload the file again");
        }
        assertThat(upload(content)).isEqualTo(id);
        networks.verify(id).join();
        assertThat(networks.load(id, networks.lease(false)).join().links().count())
                .isEqualTo(3);
    }

    @Test
    void anIntactFileIsNotReplaced() throws IOException {
        restart(Map.of());
        String id = upload(TRIANGLE.getBytes(UTF_8));
        assertThat(upload(Fixtures.gzip(TRIANGLE.getBytes(UTF_8)))).isEqualTo(id);
        assertThat(networks.file(id)).hasContent(TRIANGLE);
    }

    @Test
    void theMemoryLimitIsNamedAndSparesWhatIsStored() {
        restart(Map.of("idpc.server.parse-memory", "4MiB"));
        assertThatThrownBy(() -> upload(longNames(5000)))
                .hasMessageContaining("limit of 4 MB (idpc.server.parse-memory)");
        restart(Map.of());
        String id = upload(longNames(5000));
        restart(Map.of("idpc.server.parse-memory", "4MiB"));
        assertThat(networks.load(id, networks.lease(false)).join().nodes().size())
                .isEqualTo(5001);
        assertThat(upload(longNames(5000))).isEqualTo(id);
    }

    @Test
    void aFileThatUnpacksPastTheSizeLimitIsRefusedBeforeItIsParsedToThere() throws IOException {
        restart(Map.of("idpc.limits.bytes", "40MiB"));
        String comments = ("#".repeat(1023) + "\n").repeat(1024);
        byte[] file = Fixtures.gzip(
                ("2 1\n1 2\n1 2\n" + comments.repeat(34) + "broken\n" + comments.repeat(7)).getBytes(UTF_8));
        assertThatThrownBy(() -> upload(file)).hasMessageContaining("idpc.limits.bytes");
    }

    private static byte[] longNames(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "x".repeat(900) + i + ",b\n")
                .collect(Collectors.joining("", "source,target\n", ""))
                .getBytes(UTF_8);
    }
}
