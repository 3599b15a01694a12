package idpc.internal.service.live;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import idpc.internal.live.LiveReport;
import idpc.internal.live.Revision;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A live network as clients see it.
 *
 * @param error only in a list: why it cannot answer now. Then nothing is known of it but its origin.
 */
public record Description(
        String name,
        @JsonUnwrapped LiveReport.Summary summary,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String error) {
    static final LiveReport.Counts NO_CIRCUITS = new LiveReport.Counts(0, 0, 0, 0);

    static Description ofFailure(String name, Revision.Origin origin, String error) {
        return new Description(
                name, new LiveReport.Summary(origin, null, false, NO_CIRCUITS, List.of(), List.of()), error);
    }

    public long revision() {
        return summary.origin().revision();
    }
}
