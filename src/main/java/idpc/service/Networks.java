package idpc.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import idpc.format.Limits;
import idpc.format.NetworkFiles;
import idpc.format.ReadOptions;
import idpc.network.Network;
import idpc.result.Json;
import java.io.IOException;
import java.io.InputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The uploaded networks. Thread-safe. */
public final class Networks {
    private final Limits limits;
    private final Map<String, Network> byId = new ConcurrentHashMap<>();

    public Networks(Limits limits) {
        this.limits = limits;
    }

    /** Parses an upload on the calling thread. Its id is a digest of its name and content. */
    public NetworkInfo add(String name, InputStream content) throws IOException, NoSuchAlgorithmException {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        digest.update(Json.write(name).getBytes(UTF_8));
        Network network = NetworkFiles.read(name, new DigestInputStream(content, digest), ReadOptions.NONE, limits);
        String id = HexFormat.of().formatHex(digest.digest(), 0, 12);
        return NetworkInfo.of(id, byId.computeIfAbsent(id, key -> network));
    }

    public List<NetworkInfo> list() {
        return byId.entrySet().stream()
                .map(entry -> NetworkInfo.of(entry.getKey(), entry.getValue()))
                .toList();
    }

    public NetworkInfo info(String id) {
        return NetworkInfo.of(id, get(id));
    }

    Network get(String id) {
        Network network = byId.get(id);
        if (network == null) {
            throw Refusal.notFound("network", id);
        }
        return network;
    }

    public void remove(String id) {
        if (byId.remove(id) == null) {
            throw Refusal.notFound("network", id);
        }
    }
}
