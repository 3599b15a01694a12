package idpc.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import idpc.SmallFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReadingTest {
    @Test
    void aNodeTableAndItsColumnsAreTaken() throws IOException {
        try (Idpc idpc = Idpc.start()) {
            LoadedNetwork network = idpc.load(
                    "pair",
                    stream("key,near,far,delay\nk1,S,X,1\nk2,X,T,1\nk3,S,T,\nk4,S,T,10\n"),
                    stream("owner,site\nA,S\nB,X\nA,T\n"),
                    Reading.defaults()
                            .endColumns("2", "far")
                            .idColumn("site")
                            .skipUnweighted()
                            .weight("delay")
                            .domain("owner")
                            .directed()
                            .decimalComma(false));

            assertThat(cost(idpc, network.query("S", "T"))).isEqualTo(10);
        }
    }

    @Test
    void labelsMayComeFirst() throws IOException {
        try (Idpc idpc = Idpc.start()) {
            Query byId = idpc.load("n", stream(SmallFiles.SHIFTED), Reading.defaults())
                    .query("1", "2");
            Query byLabel = idpc.load(
                            "n", stream(SmallFiles.SHIFTED), Reading.defaults().byLabel())
                    .query("1", "2");

            assertThat(cost(idpc, byId)).isEqualTo(7);
            assertThat(byId.warnings()).hasSize(2);
            assertThat(cost(idpc, byLabel)).isEqualTo(5);
            assertThat(byLabel.warnings()).isEmpty();
        }
    }

    private static InputStream stream(String text) {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
    }

    private static double cost(Idpc idpc, Query query) {
        return idpc.solve(List.of(query), Options.defaults())
                .answers()
                .join()
                .get(0)
                .cost()
                .orElseThrow();
    }

    @Test
    void aGraphsLabelsMayBeAnyAttribute() throws IOException {
        String gml = "graph [ node [ id 1 label \"a\" city \"Rome\" ] node [ id 2 city \"Oslo\" ]"
                + " edge [ source 1 target 2 weight 3 ] ]";
        try (Idpc idpc = Idpc.start()) {
            LoadedNetwork network =
                    idpc.load("n", stream(gml), Reading.defaults().label("City"));

            assertThat(cost(idpc, network.query("Rome", "Oslo"))).isEqualTo(3);
        }
    }
}
