package idpc.internal.live;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import idpc.internal.message.InputException;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One change of a live network, as a client asks for it. It names one part, and fails it, repairs it or sets its
 * values.
 *
 * @param link a link's id, or two nodes for all the links between them
 * @param place a link's place among the file's links, from 1, as results give it
 * @param risks the link attribute that lists the {@code risk}; by default the one with such a name that has it
 * @param set new values of a link's weight and attributes, by name
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Change(
        @Nullable Object link,
        @Nullable Integer place,
        @Nullable String node,
        @Nullable String domain,
        @Nullable String risk,
        @Nullable String risks,
        @Nullable Boolean up,
        @Nullable Map<String, @Nullable Object> set) {

    void check() {
        if (Stream.of(link, place, node, domain, risk).filter(Objects::nonNull).count() != 1) {
            throw new InputException("a change names exactly one of link, place, node, domain and risk");
        }
        if (up == null && (set == null || set.isEmpty())) {
            throw new InputException("a change needs up or set");
        }
        if (set != null && !isOfLinks()) {
            throw new InputException("set is for a link");
        }
        if (risks != null && risk == null) {
            throw new InputException("risks names the attribute of a risk, so it needs risk");
        }
    }

    @JsonIgnore
    boolean isOfLinks() {
        return link != null || place != null;
    }
}
