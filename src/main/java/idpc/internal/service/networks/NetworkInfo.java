package idpc.internal.service.networks;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.node.ObjectNode;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.result.Json;
import idpc.internal.result.NetworkSummary;
import idpc.internal.store.StoredNetworks;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/**
 * A stored network, as the API describes it.
 *
 * @param nodeTable whether it was uploaded with one
 * @param readingRules the version of the rules by which it is read, which it keeps for as long as it is stored
 */
public record NetworkInfo(
        String id,
        @JsonUnwrapped NetworkSummary summary,
        ReadOptions options,
        boolean nodeTable,
        int readingRules,
        String createdAt) {
    private static final String RULES = "readingRules";
    private static final String NODE_TABLE = "nodeTable";

    public static NetworkInfo of(StoredNetworks.Row row) {
        ObjectNode stored = Json.read(row.options(), ObjectNode.class);
        int rules = stored.path(RULES).asInt(ReadOptions.FIRST_RULES);
        boolean nodeTable = stored.path(NODE_TABLE).asBoolean();
        ReadOptions options = Json.MAPPER.convertValue(stored.remove(List.of(RULES, NODE_TABLE)), ReadOptions.class);
        return new NetworkInfo(
                row.id(),
                Json.read(row.summary(), NetworkSummary.class),
                options.withRules(rules),
                nodeTable,
                rules,
                Instant.ofEpochMilli(row.createdMs()).toString());
    }

    /**
     * What a row holds as its options. The rows of the first release lack the two added fields, and are told by that.
     */
    static String storedOptions(NetworkFile file) {
        return Json.write(Json.MAPPER
                .<ObjectNode>valueToTree(file.options())
                .put(RULES, file.options().rules())
                .put(NODE_TABLE, file.hasNodeTable()));
    }

    public NetworkFile file() {
        return new NetworkFile(summary.name(), options, nodeTable);
    }

    /** Whether the file has this network's content. It blocks. */
    public boolean matches(Path file, Limits limits) {
        return file().isIntact(id, file, limits);
    }
}
