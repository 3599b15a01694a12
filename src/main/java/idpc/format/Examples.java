package idpc.format;

import static java.util.Objects.requireNonNull;

import idpc.network.InputException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Collectors;

/** The networks that ship in the jar. */
public final class Examples {
    /** A bundled network, in the resource {@code examples/<file>}. */
    public record Example(String name, String file) {}

    public static final List<Example> ALL =
            List.of(new Example("small", "small.txt"), new Example("ladder", "ladder.txt"));

    private Examples() {}

    /** The example's file, as a user would have it. */
    public static InputStream open(String name) {
        Example example = ALL.stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("there is no example " + InputException.quote(name)
                        + "; the examples are "
                        + ALL.stream().map(Example::name).collect(Collectors.joining(", "))));
        return requireNonNull(Examples.class.getResourceAsStream("/examples/" + example.file()));
    }
}
