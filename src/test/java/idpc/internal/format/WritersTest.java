package idpc.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import idpc.Fixtures;
import idpc.PlainLoop;
import idpc.internal.algorithm.Algorithm;
import idpc.internal.format.output.NetworkWriters;
import idpc.internal.format.output.ResultFormat;
import idpc.internal.format.text.TextWriter;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.result.Json;
import idpc.internal.result.NodeInfo;
import idpc.internal.result.SolveResult;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.Test;

class WritersTest {
    private static final List<String> AWKWARD = List.of(
            "=1+1",
            "'=x",
            "a,b",
            "say \"hi\"",
            "<b>&amp;",
            "#1",
            "two\nlines",
            "a\tb",
            "-5",
            "@x",
            "Łódź 🛰",
            "source;");

    /** Node-link JSON with awkward names, in which either the nodes or the edges carry the domains. */
    private static Network random(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean onEdges = random.nextInt(3) == 0;
        boolean located = random.nextBoolean();
        Supplier<String> any = () -> AWKWARD.get(random.nextInt(AWKWARD.size()));
        ObjectNode file = Json.MAPPER.createObjectNode().put("directed", random.nextBoolean());
        file.putObject("graph").put("source", any.get()).put("target", any.get());
        for (String id : AWKWARD) {
            ObjectNode node = file.withArray("nodes")
                    .addObject()
                    .put("id", id)
                    .put("label", random.nextBoolean() ? any.get() : null)
                    .put("domain", onEdges ? null : any.get());
            if (located) {
                node.put("lat", random.nextDouble(-90, 90)).put("lon", random.nextDouble(-180, 180));
            }
        }
        for (int i = 0; i < 15; i++) {
            file.withArray("links")
                    .addObject()
                    .put("source", any.get())
                    .put("target", any.get())
                    .put("weight", random.nextBoolean() ? random.nextInt(9999) / 1000.0 : random.nextDouble(1e-3))
                    .put("domain", onEdges ? any.get() : null);
        }
        return Fixtures.read(Json.write(file).getBytes(UTF_8));
    }

    /** Loops are left out, because a link list adds one for a node without links. */
    private static List<String> arcs(Network network, IntFunction<Object> node, IntFunction<Object> domain) {
        Graph graph = network.graph();
        return IntStream.range(0, graph.nodeCount())
                .boxed()
                .flatMap(tail -> IntStream.range(graph.firstArc(tail), graph.endArc(tail))
                        .filter(arc -> graph.head(arc) != tail)
                        .mapToObj(arc -> List.of(
                                        node.apply(tail),
                                        node.apply(graph.head(arc)),
                                        graph.weight(arc),
                                        domain.apply(
                                                network.edgeDomains() == null
                                                        ? graph.domainOf(tail)
                                                        : network.edgeDomains().domainOf(arc)))
                                .toString()))
                .sorted()
                .toList();
    }

    private static List<NodeInfo> nodes(Network network) {
        return IntStream.range(0, network.nodes().size())
                .mapToObj(node -> NodeInfo.of(network, node))
                .toList();
    }

    @Property(seed = "1", tries = 200)
    void namedFormatsReadBackTheSame(@ForAll long seed) throws IOException {
        Network network = random(seed);
        for (String format : List.of("csv", "json", "graphml")) {
            StringWriter out = new StringWriter();
            NetworkWriters writers = new NetworkWriters(network, out);
            switch (format) {
                case "csv" -> writers.csv();
                case "json" -> writers.json();
                default -> writers.graphMl();
            }
            Network back = Fixtures.read(out.toString().getBytes(UTF_8));
            assertThat(back.warnings()).isEmpty();
            assertThat(nodes(back)).as(format).containsExactlyInAnyOrderElementsOf(nodes(network));
            assertThat(arcs(back, back.nodes()::id, back.domains()::id))
                    .isEqualTo(arcs(network, network.nodes()::id, network.domains()::id));
            assertThat(back.ends()).isEqualTo(format.equals("csv") ? null : network.ends());
        }
    }

    @Property(seed = "2", tries = 200)
    void theTextFormatReadsBackTheSameButForNames(@ForAll long seed) throws IOException {
        Network network = random(seed);
        StringWriter out = new StringWriter();
        TextWriter.write(network, network.ends(), out);
        Network back = Fixtures.parse(out.toString());
        assertThat(arcs(back, node -> node, domain -> domain)).isEqualTo(arcs(network, node -> node, domain -> domain));
        assertThat(back.ends()).isEqualTo(network.ends());
    }

    @Test
    void streamedJsonHasEveryFieldOfTheResult() throws IOException {
        SolveResult result = PlainLoop.solve(Fixtures.request(Algorithm.AUTO, 1, null, random(1), random(2)));
        StringWriter out = new StringWriter();
        ResultFormat.JSON.newWriter().write(result, out);
        assertThat(Json.MAPPER.readTree(out.toString())).isEqualTo(Json.MAPPER.readTree(Json.write(result)));
    }

    @Test
    void routesKeepFormulasAsTextAndAreCutAtTheAntimeridian() throws IOException {
        Network network = Fixtures.parse("from,to,from_lat,from_lon,to_lat,to_lon,cost|=A1,b,10,170,20,-170,3");
        SolveResult result =
                PlainLoop.solve(Fixtures.request(Algorithm.AUTO, 1, null, network.withEnds(new Network.Ends(0, 1))));
        assertThat(written(ResultFormat.CSV, result).lines())
                .element(2)
                .isEqualTo("1,test,'=A1,b,optimal,3,3,cost,1,b,,unnamed-1,3,20,-170,1,3,1,,");
        assertThat(written(ResultFormat.GEOJSON, result))
                .contains(
                        "\"MultiLineString\",\"coordinates\":[[[170.0,10.0],[180.0,15.0]],[[-180.0,15.0],[-170.0,20.0]]]");
    }

    private static String written(ResultFormat format, SolveResult result) {
        StringWriter out = new StringWriter();
        Uncheck.run(() -> format.newWriter().write(result, out));
        return out.toString();
    }
}
