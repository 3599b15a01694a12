package idpc.internal.cluster;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.typesafe.config.Config;
import idpc.internal.budget.SizedCaches;
import idpc.internal.config.Configuration;
import idpc.internal.format.input.Limits;
import idpc.internal.message.InputException;
import idpc.internal.network.Network;
import idpc.internal.service.networks.Networks;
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
 * A worker's copies of networks. The files are kept so that each is downloaded once, and the parsed networks are cached
 * under a memory bound. Thread-safe.
 */
final class NetworkCache implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(NetworkCache.class);

    private final Path folder;
    private final ExecutorService parser = Executors.newSingleThreadExecutor(work -> new Thread(work, "idpc-parser"));
    private final AsyncCache<String, Path> files;
    private final AsyncCache<String, Network> parsed;

    NetworkCache(Config config) {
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
        parsed = Networks.cache(Configuration.bytesOrShareOfHeap(config, "idpc.server.network-memory", 4));
    }

    /** The download writes the file's bytes to the stream that it is given. */
    CompletableFuture<Network> get(
            Protocol.NetworkDescriptor descriptor, Function<OutputStream, CompletableFuture<Void>> download) {
        // A network that is removed and uploaded again keeps its id and its file, but may get newer reading rules.
        return parsed.get(
                descriptor.id() + "/" + descriptor.readingRules(),
                (key, unused) -> files.get(descriptor.id(), (id, alsoUnused) -> receive(descriptor, download))
                        .thenApplyAsync(file -> descriptor.file().read(file, Limits.NONE), parser));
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
