package idpc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Columns and attributes as network inventories name them. */
class InventoryColumnsTest {
    @TempDir
    Path folder;

    private Cli solve(String network, String flags) throws IOException {
        Path file = Files.writeString(folder.resolve("net"), network.replace('|', '\n'));
        return Cli.run(ArrayUtils.addAll(new Object[] {"solve", file, "--json"}, (Object[]) flags.split(" ")));
    }

    private double cost(String network, String flags) throws IOException {
        Cli run = solve(network, flags);
        assertThat(run.status()).as(run.err()).isZero();
        return run.tasks().get(0).get("cost").asDouble();
    }

    /** The direct link takes 100 ms on the way back, and the way round has no value of its own for that. */
    @ParameterizedTest
    @CsvSource(delimiter = '^', textBlock = """
            delay,delay_rev               ^ 100
            delay,delay_ba                ^ 100
            delay_ms,reverse_delay        ^ 100
            delay_ms,reverse_delay_us     ^ 100000
            delay_ms,delay_rev_s          ^ 0.1
            Delay (ms),Reverse delay (s)  ^ 0.1
            Delay (ms),Delay back (s)     ^ 0.1
            Delay (ms),reverse_delay_s    ^ 0.1
            """)
    void theWayBackHasItsOwnValue(String columns, String back) throws IOException {
        String links = "from,to,cost," + columns + "|A,B,1,1," + back + "|A,C,2,2,|C,B,2,2,";
        assertThat(cost(links, "--source A --target B --max delay=99")).isEqualTo(1);
        assertThat(cost(links, "--source B --target A --max delay=99")).isEqualTo(4);
        assertThat(cost(links, "--source B --target A --max delay=100")).isEqualTo(1);
        assertThat(cost(links, "--source B --target A --links delay<99")).isEqualTo(4);
        assertThat(cost(links.replace("A,C,2,2,|C,B,2,2,", ""), "--source B --target A --weight 4"))
                .isEqualTo(100);
    }

    @Test
    void aNegativeCostClosesTheWayBackUnderAnyName() throws IOException {
        assertThat(cost("from,to,cost,cost_rev|A,B,1,-1|A,C,2,2|C,B,2,2", "--source B --target A"))
                .isEqualTo(4);
    }

    @Test
    void aLinkIdIsTheId() throws IOException {
        String links = "Link ID,from,to,cost|2,A,B,1|1,A,B,5";
        assertThat(cost(links, "--source A --target B --links id!=2")).isEqualTo(5);
        assertThat(cost(links, "--source A --target B --links link_id!=2")).isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '^', textBlock = """
            from,to,cost,delay,delay_rev|A,B,1,1,slow ^ Did not take 'delay_rev'
            from,to,igp_metric,delay_us|A,B,10,100    ^ --weight can name one of: igp_metric.
            from,to,cost,Status|A,B,1,Down|A,B,2,up   ^ 1 link whose 'Status' is down. --links 'status!=down'
            """)
    void aColumnThatIsPassedOverIsNamed(String links, String warning) throws IOException {
        assertThat(solve(links, "--source A --target B").err()).contains(warning);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "graph [ node [ id 1 label 'a' city 'Rome' ] node [ id 2 city 'Oslo' ] edge [ source 1 target 2 weight 3 ] ]",
                "<graphml><key id='c' for='node' attr.name='city'/><key id='w' for='edge' attr.name='weight'/><graph>"
                        + "<node id='1'><data key='c'>Rome</data></node><node id='2'><data key='c'>Oslo</data></node>"
                        + "<edge source='1' target='2'><data key='w'>3</data></edge></graph></graphml>",
                "{'nodes':[{'id':1,'city':'Rome'},{'id':2,'city':'Oslo'}],'links':[{'source':1,'target':2,'weight':3}]}",
                "{'nodes':[{'id':1,'name':'a','city':'Rome'},{'id':2,'name':'b','city':'Oslo'}],"
                        + "'links':[{'source':'a','target':'b','weight':3}]}",
                "{'type':'FeatureCollection','features':["
                        + "{'properties':{'city':'Rome'},'geometry':{'type':'Point','coordinates':[1,2]}},"
                        + "{'properties':{'city':'Oslo'},'geometry':{'type':'Point','coordinates':[3,4]}},"
                        + "{'properties':{'weight':3},'geometry':{'type':'LineString','coordinates':[[1,2],[3,4]]}}]}"
            })
    void aGraphsLabelsMayBeAnyAttribute(String graph) throws IOException {
        String text = graph.replace('\'', '"');
        assertThat(cost(text, "--source Rome --target Oslo --label City")).isEqualTo(3);
        assertThat(solve(text, "--label town").err()).contains("no node has the attribute 'town'", "city");
    }

    @Test
    void theTextFormatHasNoLabels() {
        assertThat(Cli.run("solve", "example:small", "--label", "city").err()).contains("--label", "text format");
    }
}
