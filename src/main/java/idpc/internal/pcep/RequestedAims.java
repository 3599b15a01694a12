package idpc.internal.pcep;

import java.util.List;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;
import java.util.Queue;
import java.util.LinkedHashMap;
import idpc.internal.pcep.wire.Hop;
import java.util.ArrayDeque;
import java.util.Map;
import static java.util.Objects.requireNonNull;

/**
 * The aims of the latest requests. A request has no name, and a report may leave the objective out, so a report is
 * matched to a request by its ends, its bandwidth and the route that was sent. Not thread-safe.
 */
final class RequestedAims {
    private static final int MOST = 100_000;

    private record Key(InetAddress router, InetAddress source, InetAddress target, float bandwidth, int route) {}

    private final Map<Key, Queue<Question.Aim>> aims = new LinkedHashMap<>();
    private int count;

    private static Key keyOf(InetAddress router, Question question, List<Hop> route) {
        return new Key(router, question.source(), question.target(), question.constraints().bandwidth(), route.hashCode());
    }

    /** The route is empty after NO-PATH. */
    void remember(InetAddress router, Question question, List<Hop> route, Question.Aim aim) {
        Queue<Question.Aim> alike = aims.computeIfAbsent(keyOf(router, question, route), absent -> new ArrayDeque<>(1));
        alike.add(aim);
        if (++count > MOST) {
            count -= requireNonNull(aims.remove(aims.keySet().iterator().next())).size();
        }
    }

    /** The oldest aim that matches a report, which is then forgotten. */
    Question.@Nullable Aim take(InetAddress router, Question question, List<Hop> route) {
        Key key = keyOf(router, question, route);
        Queue<Question.Aim> alike = aims.get(key);
        if (alike == null) {
            return null;
        }
        if (alike.size() == 1) {
            aims.remove(key);
        }
        count--;
        return alike.remove();
    }
}
