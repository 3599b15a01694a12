package idpc.internal.service.networks;

import static java.nio.charset.StandardCharsets.UTF_8;

import idpc.internal.format.NetworkFiles;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.message.InputException;
import idpc.internal.network.Network;
import idpc.internal.result.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/**
 * How an uploaded file is hashed and parsed, in the same way on the server and on its workers. The methods block.
 *
 * @param hasNodeTable whether the file is a {@link TablePair}
 */
public record NetworkFile(String name, ReadOptions options, boolean hasNodeTable) {
    private interface Reader<T> {
        T read(InputStream links, @Nullable InputStream nodeTable) throws IOException;
    }

    /** A digest of the name, the options and the unpacked content. It must never change, because ids are stored. */
    public String idOf(Path file, Limits limits) {
        return open(file, (links, nodeTable) -> {
            List<Object> heading = new ArrayList<>(List.of(name, options));
            if (nodeTable != null) {
                try (InputStream content = NetworkFiles.unpacked(nodeTable, limits)) {
                    heading.add(DigestUtils.sha256Hex(content));
                }
            }
            MessageDigest digest = DigestUtils.getSha256Digest();
            digest.update(Json.write(heading).getBytes(UTF_8));
            try (InputStream content = NetworkFiles.unpacked(links, limits)) {
                return HexFormat.of().formatHex(DigestUtils.digest(digest, content), 0, 12);
            }
        });
    }

    /** Whether the file is there, can be read, and has the content that gave the id. */
    public boolean isIntact(String id, Path file, Limits limits) {
        try {
            return idOf(file, limits).equals(id);
        } catch (InputException | UncheckedIOException unreadable) {
            return false;
        }
    }

    /** The size after decompression. This is several times quicker than hashing or parsing. */
    long unpackedSize(Path file, Limits limits) {
        return open(
                file,
                (links, nodeTable) ->
                        unpackedSize(links, limits) + (nodeTable == null ? 0 : unpackedSize(nodeTable, limits)));
    }

    private static long unpackedSize(InputStream raw, Limits limits) throws IOException {
        try (InputStream content = NetworkFiles.unpacked(raw, limits)) {
            byte[] buffer = new byte[1 << 16];
            long size = 0;
            for (int read = 0; read >= 0; read = content.read(buffer)) {
                size += read;
            }
            return size;
        }
    }

    /** Reads a stored file. If it would be refused today, it is read as it was when a release accepted it. */
    public Network read(Path file, Limits limits) {
        try {
            return readNew(file, limits);
        } catch (InputException refused) {
            if (!options.screensTables()) {
                throw refused;
            }
            return new NetworkFile(name, options.with(draft -> draft.refusedSinceStored = true), hasNodeTable)
                    .readNew(file, limits);
        }
    }

    /** Reads a file that is not stored yet. */
    Network readNew(Path file, Limits limits) {
        try {
            Network network =
                    open(file, (links, nodeTable) -> NetworkFiles.read(name, links, nodeTable, options, limits));
            return options.byLabel() ? network.withLabelsFirst() : network;
        } catch (OutOfMemoryError e) {
            throw new InputException("the network is past the limit of this machine's memory");
        }
    }

    private <T> T open(Path file, Reader<T> reader) {
        try {
            TablePair pair = hasNodeTable ? TablePair.of(file) : null;
            try (InputStream links = pair == null
                            ? Files.newInputStream(file)
                            : pair.links().open(file);
                    InputStream nodeTable =
                            pair == null ? null : pair.nodeTable().open(file)) {
                return reader.read(links, nodeTable);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
