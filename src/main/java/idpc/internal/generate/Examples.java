package idpc.internal.generate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import idpc.internal.format.text.TextWriter;
import idpc.internal.message.InputException;
import idpc.internal.network.Network;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.List;

/** The networks that come with idpc. */
public final class Examples {
    public static final List<String> NAMES = List.of("europe", "small", "ladder", "maze", "layers", "grid");

    private Examples() {}

    /** The example's file, as a user would have it. */
    public static InputStream open(String name) throws IOException {
        return switch (name) {
            case "europe" -> resource("europe.gml");
            case "small", "ladder" -> resource(name + ".txt");
            case "maze" -> text(Families.layered(150, 186, 1));
            case "layers" -> text(Families.layered(10, 24, 1));
            case "grid" -> text(Families.grid(50, 100, 1));
            default ->
                throw new InputException("there is no example " + InputException.quote(name) + "; the examples are "
                        + String.join(", ", NAMES));
        };
    }

    private static InputStream resource(String file) {
        return requireNonNull(Examples.class.getResourceAsStream("/examples/" + file));
    }

    private static InputStream text(Network network) throws IOException {
        StringWriter out = new StringWriter();
        TextWriter.write(network, requireNonNull(network.ends()), out);
        return new ByteArrayInputStream(out.toString().getBytes(UTF_8));
    }
}
