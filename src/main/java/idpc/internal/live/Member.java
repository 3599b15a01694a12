package idpc.internal.live;

import idpc.internal.network.Names;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One circuit, with the routes that its clients were last told of. */
final class Member {
    private static final int BYTES = 700;

    final CircuitSpec spec;
    /** Lower for an older circuit. A circuit that is asked for again keeps its own. */
    final long age;

    /** Each as its arcs. Empty while it is down, and null until its first answer. */
    @Nullable
    List<int[]> announced;

    /**
     * The routes that its router has, from their report until its next answer. They count as the ones that it holds.
     */
    @Nullable
    List<int[]> reported;

    Member(CircuitSpec spec, long age, @Nullable List<int[]> announced) {
        this.spec = spec;
        this.age = age;
        this.announced = announced;
    }

    /** The routes that it holds, or null if it has had none yet. */
    @Nullable
    List<int[]> held() {
        return reported == null ? announced : reported;
    }

    /** The name of its bundle. */
    String bundleKey() {
        return spec.task().group() == null
                ? "circuit " + spec.id()
                : "group " + spec.task().group();
    }

    /** About how much heap it takes, without its routes. */
    long bytes() {
        return BYTES
                + spec.task()
                        .texts()
                        .filter(Objects::nonNull)
                        .mapToLong(Names::bytesOf)
                        .sum();
    }
}
