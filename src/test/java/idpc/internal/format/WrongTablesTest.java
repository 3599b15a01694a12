package idpc.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import idpc.internal.network.Network;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables that hold more than links, or something else. */
class WrongTablesTest {
    private static final String LINKS = "source,target,cost|" + Tables.LINKS;
    private static final String NODES = "name,domain|" + Tables.NODES;
    private static final String DEMANDS = "source,dest,traffic|S,T,30";

    private static Network book(byte[] workbook) {
        return Tables.read(workbook, null, null);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "INTERFACES_TABLE|node_name,remote_node_name,cost|" + Tables.LINKS + "||NODES_TABLE|" + NODES
                        + "||RSVP_LSP_TABLE|" + DEMANDS,
                "[demands]|" + DEMANDS + "|[nodes]|" + NODES + "|[links]|" + LINKS,
                "Demands,,|" + DEMANDS + "|,,|Sites,,|" + NODES + "|,,|Core links,,|" + LINKS,
                LINKS + "||# Traffic|" + DEMANDS + "||# Nodes|" + NODES,
                "NODES 5|" + NODES + "||EDGES 5|" + LINKS + "||SRLG|name,link|duct,1",
            })
    void theLinksAndNodesAreFoundAmongSections(String file) {
        for (String text : new String[] {file, file.replace(',', '\t').replace("|", "\r|")}) {
            Network network = Tables.read(text, null, null);
            assertThat(Tables.cost(network, "S", "T")).isEqualTo(10);
            assertThat(Tables.warnings(network)).contains("Took the links from the section");
        }
    }

    @Test
    void sectionsMayBeLongAndKeepTheirLines() {
        String lone =
                IntStream.range(0, 20_000).mapToObj(node -> "|n" + node + ",A").collect(Collectors.joining());
        Network network = Tables.read("NODES|" + NODES + lone + "||LINKS|" + LINKS + "|S,,1", null, null);
        assertThat(Tables.cost(network, "S", "T")).isEqualTo(10);
        assertThat(Tables.warnings(network)).contains("blank end, on line 20016.");
        assertThatThrownBy(() -> Tables.read(LINKS + lone.replace(",A", ",S,1") + "||Demands|" + DEMANDS, null, null))
                .hasMessageContaining("'Demands' seems to begin another table");
    }

    @Test
    void titlesOfOneSubjectHeadOneTable() {
        Network network = Tables.read("Core links|" + LINKS + "||Access links|source,target,cost|T,U,2", null, null);
        assertThat(Tables.cost(network, "S", "U")).isEqualTo(5);
    }

    @Test
    void aSheetOfDemandsIsNeverTheLinks() {
        for (String name : new String[] {"Demands", "LSP connections", "Sheet1"}) {
            assertThat(Tables.cost(book(Workbooks.of(name, DEMANDS, "Sheet2", LINKS)), "S", "T"))
                    .isEqualTo(3);
        }
        assertThatThrownBy(() -> book(Workbooks.of("Demands", DEMANDS, "Net", "here,there,cost|S,T,1")))
                .hasMessageContainingAll("'Demands'", "not links", "--source-column");
        assertThatThrownBy(() -> book(Workbooks.of("Demands", DEMANDS, "Costs", ",S,T|S,0,1|T,1,0")))
                .hasMessageContainingAll("'Costs'", "matrix");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",A,B,C|A,0,2,9|B,2,0,3|C,9,3,0",
                "Costs in ms|from/to,A,B,Z|A,-,2,|B,2,-,inf|Z,,3,-",
                "A,B,C|A,0,1,1|B,1,0,1|C,1,1,0",
                ",1,2,3|1,0,2,9|2,2,0,3|3,9,3,0",
                "0,1,0,1|1,0,1,0|0,1,0,1|1,0,1,0",
            })
    void aMatrixIsRefusedByName(String matrix) {
        assertThatThrownBy(() -> Tables.read(matrix, null, null)).hasMessageContaining("adjacency matrix");
        assertThatThrownBy(() -> book(Workbooks.of("Sheet1", matrix))).hasMessageContaining("adjacency matrix");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "5 6|1 5|1 2 3 4|1 2 0 1|2 3 1 1|3 4 1 2|4 5 1 2",
                "1,2,3,4|1,5,7,9|2,5,7,9|3,5,7,9|4,5,7,9|5,6,1,1"
            })
    void linksWhoseNumbersHappenToLineUpAreNoMatrix(String links) throws IOException {
        assertThat(Tables.read(links, null, null).links().count()).isGreaterThan(4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '^',
            value = {
                "nodes:|  a:|    label: r1|edges:|  - src: a ^ YAML",
                "# lab|---|name: lab|topology:|  links:|  - endpoints: [a, b] ^ YAML",
                "- source: a|  target: b ^ YAML",
                "<NUMBER OF ZONES> 2|<END OF METADATA> ^ TNTP",
            })
    void otherFormatsAreRefusedByName(String text, String name) {
        assertThatThrownBy(() -> Tables.read(text, null, null)).hasMessageContaining(name);
    }

    @Test
    void aDeviceAndItsPeerAreTheEnds() {
        Network network = Tables.read(
                "Node Type,Node,Node Domain,Peer Type,Peer Node,Peer Domain|p,a,A,p,b,B|p,b,B,p,c,A", null, null);
        assertThat(Tables.cost(network, "a", "b")).isEqualTo(1);
        assertThat(Tables.cost(network, "a", "c")).isInfinite();
    }

    @ParameterizedTest
    @ValueSource(strings = {"weight=cost", "weight=hops"})
    void aRowWithABlankEndIsSkippedAndKeepsItsPlace(String weight) {
        Network network = Tables.read("source,target,cost|x,,|a,b,1|,b,7|b,c,1|Total,,2", null, weight);
        assertThat(Tables.warnings(network))
                .contains("3 rows with a blank end, on lines 2, 4, 6.")
                .doesNotContain("Dropped");
        assertThat(network.nodes().size()).isEqualTo(3);
        assertThat(IntStream.range(0, network.graph().arcCount())
                        .map(arc -> network.links().of(arc) + 1))
                .containsExactlyInAnyOrder(2, 2, 4, 4);
    }

    @Test
    void anEmptyWeightColumnIsNamed() {
        assertThat(Tables.warnings(Tables.read("source,target,Weight,km,delay|a,b,,4,|b,c,N/A,4,", null, null)))
                .contains("'Weight' has no values")
                .doesNotContain("'delay'");
    }

    @Test
    void formulasThatWereNeverComputedAreNamed() {
        assertThat(Tables.warnings(book(edited("a,b,5", "<v>5</v>", "<f>2+3</f>"))))
                .contains("'cost' has formulas without a saved value");
        assertThat(Tables.warnings(book(edited("a,b,5", "<v>5</v>", "<f>2+3</f><v>0</v>"))))
                .contains("Every formula in the column 'cost'");
        assertThat(Tables.warnings(book(edited("a,b,5", "<v>5</v>", "<f>2+3</f><v>5</v>"))))
                .doesNotContain("formula");
        assertThatThrownBy(() -> book(edited("a,b,55|b,c,1", "<v>55</v>", "<f>2+3</f><v/>")))
                .hasMessageContainingAll("line 2", "formula");
    }

    @Test
    void aWorkbookMaySpellFalseAndItsPartsInAnyCase() {
        assertThat(Tables.cost(book(edited("a,b,5,77", "><v>77</v>", " t='b'><v>false</v>")), "b", "a"))
                .isEqualTo(5);
        Map<String, String> parts = Workbooks.parts("Links", LINKS);
        parts.put("xl/SharedStrings.xml", parts.remove(Workbooks.STRINGS));
        parts.put("xl/Workbook.xml", parts.remove("xl/workbook.xml"));
        assertThat(Tables.cost(book(Workbooks.zip(parts)), "S", "T")).isEqualTo(3);
    }

    private static byte[] edited(String rows, String xml, String replacement) {
        Map<String, String> parts = Workbooks.parts("Links", "source,target,cost,directed|" + rows);
        parts.computeIfPresent(Workbooks.SHEET, (name, sheet) -> {
            int at = sheet.lastIndexOf(xml);
            return sheet.substring(0, at) + replacement + sheet.substring(at + xml.length());
        });
        return Workbooks.zip(parts);
    }

    @Test
    void labelsComeFromTheColumnThatIsNamed() {
        String nodes = "id,name,city:string|1,one,Oslo|2,two,Rome";
        for (String option : new String[] {"label=city", "label=3"}) {
            assertThat(Tables.cost(Tables.read("source,target,cost|1,2,4", nodes, option), "Oslo", "Rome"))
                    .isEqualTo(4);
            Network alone = Tables.read("source,target,source_city,target_city|1,2,Oslo,Rome", null, option);
            assertThat(Tables.cost(alone, "Oslo", "Rome")).isEqualTo(1);
        }
        assertThatThrownBy(() -> Tables.read("source,target|1,2", nodes, "label=town"))
                .hasMessageContainingAll("--label", "'town'", "city");
    }
}
