package idpc.internal.pcep;

import idpc.internal.pcep.wire.Hop;
import java.net.InetAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The aims of the latest requests. A request has no name, and a report may leave the objective out, so a report is
 * matched to a request by its ends, its bandwidth and the route that was sent. Not thread-safe.
 */
final class RequestedAims {
    private static final int MOST = 100_000;

    private record Key(InetAddress router, InetAddress source, InetAddress target, float bandwidth, int route) {}

    /** The aim of the newest request with a key, and how many such requests no report has matched yet. */
    private record Waiting(Question.Aim aim, int count) {}

    private final Map<Key, Waiting> aims = new LinkedHashMap<>();

    private static Key keyOf(InetAddress router, Question question, List<Hop> route) {
        return new Key(
                router,
                question.source(),
                question.target(),
                question.constraints().bandwidth(),
                route.hashCode());
    }

    /** The route is empty after NO-PATH. */
    void remember(InetAddress router, Question question, List<Hop> route, Question.Aim aim) {
        Key key = keyOf(router, question, route);
        Waiting earlier = aims.remove(key);
        aims.put(key, new Waiting(aim, earlier == null ? 1 : earlier.count() + 1));
        if (aims.size() > MOST) {
            aims.remove(aims.keySet().iterator().next());
        }
    }

    /** The aim of a request that matches a report. Each request matches one report at most. */
    Question.@Nullable Aim take(InetAddress router, Question question, List<Hop> route) {
        Key key = keyOf(router, question, route);
        Waiting waiting = aims.get(key);
        aims.computeIfPresent(key, (same, own) -> own.count() == 1 ? null : new Waiting(own.aim(), own.count() - 1));
        return waiting == null ? null : waiting.aim();
    }
}
