package idpc.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import idpc.Fixtures;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.message.InputException;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.result.NodeInfo;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class NetworkFilesTest {
    private static Network read(String text, ReadOptions options) {
        return Fixtures.read(text.replace('|', '\n').getBytes(UTF_8), options, Fixtures.LIMITS);
    }

    @ParameterizedTest
    @MethodSource("idpc.internal.format.Samples#formats")
    void everyFormatReadsTheSameHoweverItWasSaved(String format) throws IOException {
        String text = Samples.ALL.get(format);
        List<byte[]> files =
                new ArrayList<>(List.of(Fixtures.gzip(text.getBytes(UTF_8)), text.getBytes("windows-1252")));
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
            files.add(text.getBytes(charset));
            files.add(("\uFEFF" + text).getBytes(charset));
        }
        Stream.of(
                        text.replace("\n", "\r\n"),
                        text.replace("\n", "\r"),
                        "\n \n" + text.replace("\n", " \n\n"),
                        text.strip(),
                        Normalizer.normalize(text, Normalizer.Form.NFD))
                .forEach(variant -> files.add(variant.getBytes(UTF_8)));
        for (byte[] file : files) {
            Network network = Fixtures.read(file);
            assertThat(network.traits().format()).isEqualTo(format.replaceFirst(" .*", ""));
            assertThat(Samples.cost(network)).isEqualTo(8.5);
            if (network.ends() == null) {
                assertThat(network.nodes().find("BESANÇON", "node")).isEqualTo(1);
            }
        }
    }

    @Test
    void spreadsheetsAndHandsMayDressUpTheTextFormatAndLinkLists() {
        String semicolons = Samples.CSV.replace(',', ';').replace("6.5", "6,5");
        for (String text : List.of(
                "Backbone, 2026\n# by hand\n" + Samples.TEXT,
                "// exported\n# by hand\n" + Samples.JSON,
                Samples.TEXT.replace(' ', '\t'),
                Samples.TEXT.replace(' ', ',').replace("\n", ",,\n"),
                Samples.TEXT.replace(' ', ';').replace("6.5", "6,5"),
                Samples.TEXT.replace("6.5", "\"6,5\"") + "\u001a",
                "sep=;\nLinks;;;;\n;;;;\n" + semicolons + ";;;;\n",
                Samples.CSV.replace(',', '\t').toUpperCase(Locale.ROOT),
                Samples.CSV.replace(",", " , ").replace("6.5", "\"6,5\""),
                Samples.CSV
                        .replaceFirst(".*", "From,To,Distance (km),From Country,ToCountry")
                        .replace("c,d,1,R,Q", "c,d,1,r,q"),
                Samples.CSV.replaceFirst(".*", "node1,node2,latency_ms,as1,as2"),
                Samples.CSV + "# a,e,1,P,S\n" + Samples.CSV)) {
            assertThat(Samples.cost(Fixtures.read(text.getBytes(UTF_8))))
                    .as(text)
                    .isEqualTo(8.5);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '=',
            value = {
                "1,234 6,5 = 1.234",
                "6,5 1.234 = 1234",
                "6.5 1,234 = 1234",
                "1.234 = 1.234",
                "0,125 = 0.125",
                "1.234,5 = 1234.5",
                "1,234,567 = 1234567",
                "1'234.5 = 1234.5"
            })
    void aNumberIsReadAsItsFileSuggests(String weights, double expected) {
        Graph graph = Fixtures.parse("2 1|1 2|1 2|1 2 " + weights.replace(" ", "|1 2 "))
                .graph();
        assertThat(IntStream.range(0, graph.arcCount()).mapToDouble(graph::weight))
                .contains(expected);
    }

    @Test
    void optionsChooseTheWeightTheDomainTheDirectionAndTheDecimalMark() {
        String links = "from;to;cost;delay;from_isp;to_isp|a;b;1;1.250;X;Y";
        Network network = read(links, new ReadOptions("Delay", "ISP", true, ReadOptions.DecimalMark.COMMA));
        assertThat(network.graph().weightBetween(0, 1)).isEqualTo(1250);
        assertThat(network.graph().arcCount()).isEqualTo(1);
        assertThat(network.traits().unit()).isEqualTo("delay");
        assertThat(network.domains().id(1)).isEqualTo("Y");
        assertThatThrownBy(() -> read(links, new ReadOptions("speed", null, false, null)))
                .hasMessageContaining("no link has the attribute 'speed'; they have cost, delay");
        assertThatThrownBy(() -> read(Samples.GML, new ReadOptions(null, "isp", false, null)))
                .hasMessageContaining("no node has the attribute 'isp'");
        assertThatThrownBy(() -> read(Samples.GML, new ReadOptions("km", null, false, null)))
                .hasMessageContaining("no node has a latitude");
        assertThat(Samples.cost(read(Samples.GML, new ReadOptions("hops", null, false, null))))
                .isEqualTo(3);
    }

    @Test
    void guessesMissingCoordinatesAndDomainsWithOneWarningEach() {
        Network network = Fixtures.parse("""
                graph [
                  node [ id 0 Country "A" Latitude 0 Longitude 179 ] node [ id 1 ] node [ id 2 Country "B" Latitude 0 Longitude -177 ]
                  node [ id 3 ] node [ id 4 ]
                  edge [ source 0 target 1 ] edge [ source 1 target 2 ] edge [ source 2 target 3 ] edge [ source 3 target 4 ]
                ]""");
        assertThat(network.coordinates().longitudes()).containsExactly(179, -179, -177, -177, -177);
        assertThat(network.graph().weightBetween(0, 1)).isCloseTo(222.390, within(1e-3));
        assertThat(IntStream.range(0, 5)
                        .mapToObj(node -> NodeInfo.of(network, node).domain()))
                .containsExactly("A", "unnamed-1", "B", "B", "B");
        assertThat(network.warnings())
                .containsExactly(
                        "Placed 3 nodes without coordinates from the neighbours.",
                        "Put 2 nodes without a domain into the one that all the neighbours share.",
                        "Put 1 node without a domain into new domains, one for each connected group.");
    }

    @ParameterizedTest
    @CsvSource({
        "4 1|1 2|1 2 3 4, text",
        "8 2|1 2|1 2 3 4|5 6 7 8|1 2 3, text",
        "4 4|1 2|1 2 3 4, edu",
        "40 2|1 2|1 2 1 1|2 3 1 2, edu"
    })
    void rowsOfFourAreDomainsOrEdgesByWhatTheyHold(String text, String format) {
        assertThat(Fixtures.parse(text).traits().format()).isEqualTo(format.replaceFirst(" .*", ""));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            quoteCharacter = '`',
            value = {
                "2 1|1 2|1 2|1 2 1,234                             ~ line 4: '1,234' could be a fraction or thousands",
                "2 1|1 2|1 2|1 2 1,5|2 1 2.5                       ~ line 5: '2.5' does not fit the decimal comma",
                "4 2|1 2|1 2 1 1|2 3 1 1|3 4 1                     ~ line 5: expected 4 numbers",
                "a few words                                       ~ line 1: the format is not recognised",
                "source;target;weight|a;b;1.234                    ~ line 2: '1.234' could be a fraction or thousands",
                "source,target,weight|a,b,1||b,c,6,5               ~ line 4: the row has 4 cells, but the header has 3",
                "source,target,weight|a,b,1|b,c                    ~ line 3: the link has no weight",
                "source,target,weight|a,b,1|\"b,c,1                ~ line 3: a quote is left open",
                "source,target,cost,cost|a,b,1,2                   ~ line 1: two columns are called 'cost'",
                "u,v,u_domain,v_domain|a,b,X,Y|b,c,Z,Y             ~ line 3: node 'b' is in domain 'Z' here, but in 'Y'",
                "source,target                                     ~ the network is empty",
                "graph [|node [ id 1 ]|edge [ source 1 target 2 ]] ~ line 3: there is no node '2'",
                "graph [|node [ id 1 ]|node [ id 1 ]]              ~ line 3: node '1' is declared twice",
                "graph [|node [ id 1|node [ id 2 ]]                ~ line 3: a ']' is missing",
                "graph [|node [ id 1 label \"a ]]                  ~ line 2: the quote is never closed",
                "graph [|node [ id 1 lat 95 lon 0 ]]               ~ line 2: '95' is not a latitude",
                "|<graphml>|<graph>|</graphml>                     ~ line 4: the XML is broken",
                "<html/>                                           ~ line 1: the XML is not GraphML",
                "{\"nodes\": [],|\"links\": [{\"source\": 1}]}     ~ line 2: the link has no target",
                "{\"nodes\": [|{\"id\": 1}                         ~ line 2: the JSON is broken",
                "{\"type\": \"FeatureCollection\"}                 ~ line 1: the JSON has no list"
            })
    void whatIsBrokenOrAmbiguousGetsItsLineAndCause(String text, String message) {
        assertThatThrownBy(() -> Fixtures.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void entitiesAreNeitherFetchedNorExpanded(@TempDir Path folder) throws IOException {
        Path secret = Files.writeString(folder.resolve("secret"), "<!broken");
        String body = "<graphml><graph><node id='a'><data key='label'>%s</data></node></graph></graphml>";
        assertThat(Fixtures.parse("<!DOCTYPE graphml SYSTEM '" + secret.toUri() + "'>" + body.formatted("x &amp; y"))
                        .nodes()
                        .label(0))
                .isEqualTo("x & y");
        for (String entity : List.of("SYSTEM '" + secret.toUri() + "'", "'text'")) {
            assertThatThrownBy(() ->
                            Fixtures.parse("<!DOCTYPE graphml [<!ENTITY e " + entity + ">]>" + body.formatted("&e;")))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("entity");
        }
    }

    @ParameterizedTest
    @MethodSource("idpc.internal.format.Samples#formats")
    void eachLimitIsHeldAndNamed(String format) throws IOException {
        byte[] file = Fixtures.gzip(Samples.ALL.get(format).getBytes(UTF_8));
        Map<String, Limits> limits = new HashMap<>(Map.of(
                "nodes",
                new Limits(3, 99, 99, 9999, 9),
                "arcs",
                new Limits(99, 3, 99, 9999, 9),
                "domains",
                new Limits(99, 99, 2, 9999, 9),
                "bytes",
                new Limits(99, 99, 99, 30, 9)));
        if (format.matches("gml|graphml|json.*")) {
            limits.put("nesting", new Limits(99, 99, 99, 9999, 2));
        }
        limits.forEach((name, limit) -> assertThatThrownBy(() -> Fixtures.read(file, ReadOptions.NONE, limit))
                .hasMessageContaining("idpc.limits." + name));
    }

    @Test
    void gzipIsReadWholeOrNotAtAll() throws IOException {
        byte[] first = Fixtures.gzip(Samples.TEXT.substring(0, 24).getBytes(UTF_8));
        InputStream members = new SequenceInputStream(
                new ByteArrayInputStream(first),
                new ByteArrayInputStream(
                        Fixtures.gzip(Samples.TEXT.substring(24).getBytes(UTF_8))));
        assertThat(Samples.cost(NetworkFiles.read("pipe", members, ReadOptions.NONE, Fixtures.LIMITS)))
                .isEqualTo(8.5);
        assertThatThrownBy(() -> Fixtures.read(Arrays.copyOf(first, first.length - 3)))
                .hasMessage("the gzip data is damaged or cut short");
    }

    @Test
    void aMutatedFileIsReadOrRefusedAsInput() {
        byte[] spice = "\0\n\r \t\"'[]{}<>&#;,.-e019\377\303".getBytes(ISO_8859_1);
        for (String format : Samples.ALL.keySet()) {
            SplittableRandom random = new SplittableRandom(1);
            int refused = 0;
            int rounds = format.startsWith("json of") ? 500 : 2500;
            for (int round = 0; round < rounds; round++) {
                byte[] file = Samples.ALL.get(format).getBytes(UTF_8);
                for (int changes = 1 + random.nextInt(3); changes > 0 && file.length > 0; changes--) {
                    int at = random.nextInt(file.length);
                    file = switch (random.nextInt(8)) {
                        case 0 -> Arrays.copyOf(file, at);
                        case 1, 2 -> ArrayUtils.remove(file, at);
                        case 3, 4 -> ArrayUtils.insert(at, file, Arrays.copyOfRange(file, at / 2, at));
                        default -> ArrayUtils.insert(at, file, spice[random.nextInt(spice.length)]);
                    };
                }
                try {
                    Fixtures.read(file);
                } catch (InputException expected) {
                    refused++;
                } catch (RuntimeException e) {
                    throw new AssertionError(new String(file, UTF_8), e);
                }
            }
            assertThat(refused).as(format).isBetween(rounds / 5, rounds - 10);
        }
    }
}
