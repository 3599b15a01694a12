package idpc.internal.cluster;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.typesafe.config.Config;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.MemoryPlan;
import idpc.internal.budget.Share;
import idpc.internal.budget.SizedCaches;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.message.InputException;
import idpc.internal.network.Network;
import idpc.internal.service.networks.LoadedNetworks;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A worker's copies of networks. The files are kept so that each is downloaded once, and the parsed networks count in
 * the worker's memory plan as they do in a server's. Thread-safe.
 */
final class NetworkCache implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(NetworkCache.class);

    private final Path folder;
    private final ExecutorService parser = Executors.newSingleThreadExecutor(work -> new Thread(work, "idpc-parser"));
    private final AsyncCache<String, Path> files;
    private final MemoryPlan plan;
    private final LoadedNetworks parsed;

    /** The size of each network that was read before, so that it is read again only once there is room for it. */
    private final Cache<String, Long> heapBytes =
            Caffeine.newBuilder().maximumSize(100_000).executor(Runnable::run).build();

    NetworkCache(Config config, MemoryPlan plan) {
        try {
            folder = Files.createTempDirectory("idpc-worker");
        } catch (IOException e) {
            throw InputException.ofFile(System.getProperty("java.io.tmpdir"), e);
        }
        files = SizedCaches.<String, Path>holding(
                        config.getBytes("idpc.cluster.disk-cache"),
                        file -> file.toFile().length())
                .executor(parser)
                .evictionListener((id, file, cause) ->
                        FileUtils.deleteQuietly(requireNonNull(file).toFile()))
                .buildAsync();
        this.plan = plan;
        parsed = new LoadedNetworks(plan);
    }

    LoadedNetworks.Lease lease() {
        return parsed.lease(false);
    }

    /**
     * Loads a network, and keeps it in memory until the lease is closed.
     *
     * @param download writes the file's bytes to the stream that it is given
     */
    CompletableFuture<Network> load(
            Protocol.NetworkDescriptor descriptor,
            LoadedNetworks.Lease lease,
            Function<OutputStream, CompletableFuture<Void>> download) {
        return lease.load(
                descriptor.id(),
                descriptor.readingRules(),
                requireNonNullElse(heapBytes.getIfPresent(descriptor.id()), 0L),
                claim -> files.get(descriptor.id(), (id, unused) -> receive(descriptor, download))
                        .thenApplyAsync(file -> read(descriptor, file, claim.bytes()), parser));
    }

    /** The server has accepted the network, and only one is read at a time, so the reading is never refused. */
    private Network read(Protocol.NetworkDescriptor descriptor, Path file, long reservedBytes) {
        try (MemoryBudget memory = plan.open(Share.READING)) {
            ReadBudget budget = new LoadedNetworks.Claim(reservedBytes, true)
                    .cover(ReadBudget.ofMemory(Long.MAX_VALUE / 2), memory);
            Network network = descriptor.file().read(file, Limits.NONE.with(budget));
            heapBytes.put(descriptor.id(), network.bytes());
            return network;
        }
    }

    private CompletableFuture<Path> receive(
            Protocol.NetworkDescriptor descriptor, Function<OutputStream, CompletableFuture<Void>> download) {
        Path file = folder.resolve(UUID.randomUUID().toString());
        try {
            OutputStream out = Files.newOutputStream(file);
            return download.apply(out)
                    .whenComplete((done, failure) -> IOUtils.closeQuietly(out))
                    .thenApplyAsync(
                            done -> {
                                if (!descriptor.file().isIntact(descriptor.id(), file, Limits.NONE)) {
                                    throw new IllegalStateException("the server's copy of network " + descriptor.id()
                                            + " is damaged; upload the same file again to repair it");
                                }
                                LOG.info(
                                        "Received network {} ({})",
                                        descriptor.id(),
                                        FileUtils.byteCountToDisplaySize(
                                                file.toFile().length()));
                                return file;
                            },
                            parser)
                    .whenComplete((kept, failure) -> {
                        if (failure != null) {
                            FileUtils.deleteQuietly(file.toFile());
                        }
                    });
        } catch (IOException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    @Override
    public void close() {
        parser.shutdownNow();
        FileUtils.deleteQuietly(folder.toFile());
    }
}
