package idpc.service;

import com.fasterxml.jackson.annotation.JsonInclude;
import idpc.network.InputException;
import idpc.network.Network;
import idpc.network.Task;
import org.jspecify.annotations.Nullable;

/** A task as a client asks for it. Only the network is needed where its file names the ends. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record TaskSpec(
        @Nullable String network,
        @Nullable String source,
        @Nullable String target) {
    String networkId() {
        if (network == null) {
            throw new InputException("network is required");
        }
        return network;
    }

    Task on(Network loaded) {
        return Task.of(loaded, source, target);
    }
}
