package idpc.internal.dashboard;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import idpc.ServerProcess;
import idpc.internal.http.Client;
import idpc.internal.pcep.TestRouter;
import idpc.internal.pcep.wire.Constraints;
import idpc.internal.pcep.wire.Hop;
import idpc.internal.pcep.wire.Report;
import idpc.internal.pcep.wire.Setup;
import idpc.internal.server.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class LivePageTest extends BrowserTest {
    private static Locator circuit(Page page, String id) {
        return page.locator(".circuits li").filter(new Locator.FilterOptions().setHasText(id));
    }

    private static Locator figure(Page page, String label) {
        return page.locator("[data-figure=" + label + "] dd");
    }

    /** Finds a part and takes the first choice of its menu, by keyboard alone. */
    private static void toggle(Page page, String search, String choice) {
        field(page, "Fail or repair a link, node, domain or risk").fill(search);
        page.keyboard().press("Enter");
        assertThat(page.locator(".place-menu :focus")).hasText(choice);
        page.keyboard().press("Enter");
    }

    private static void send(Client client, String method, String path, String json) {
        Client.Reply reply = client.send(
                method, "/api/v1/live/" + path, json.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
        Assertions.assertThat(reply.status()).as(reply.response().body()).isBetween(200, 204);
    }

    @Test
    void theExamplesCircuitsMoveAsPartsFailAndReturn() {
        Page page = open("/");
        button(page, "A live network").click();
        assertThat(figure(page, "Up")).hasText("12");
        assertThat(circuit(page, "trading")).containsText("30 Gbit/s · protected");
        double[] one = placeOf(page, "Bilbao");
        double[] other = placeOf(page, "Bordeaux");
        page.mouse().move((one[0] + other[0]) / 2, (one[1] + other[1]) / 2);
        assertThat(page.locator(".tip")).containsText("Bilbao → Bordeaux: 90 of 100 Gbit/s (90%), 3 circuits");
        picture(page, "live-hover");
        page.mouse().down();
        page.mouse().up();
        button(page, "Fail link Bilbao – Bordeaux").click();
        assertThat(page.locator("path.new-route")).hasCount(3);
        picture(page, "live-moving");
        assertThat(page.locator("path.down-link")).hasCount(1);
        assertThat(page.locator(".feed .circuit").first()).containsText("because link Bilbao – Bordeaux failed");
        assertThat(page.locator("path.new-route")).hasCount(0);

        toggle(page, "tagus", "Fail risk Tagus");
        assertThat(page.locator(".circuits li").first()).containsText(Pattern.compile("research.*down.*Waiting for"));
        toggle(page, "czechia", "Fail domain Czechia");
        toggle(page, "dublin", "Fail node Dublin");
        assertThat(circuit(page, "voice")).containsText("Waiting for a repair");
        button(page, "trading").click();
        assertThat(page.locator("path.route, path.other-route")).hasCount(2);
        look(page, "live");

        toggle(page, "bord bilb", "Repair link Bilbao – Bordeaux");
        List.of("risk Tagus", "domain Czechia", "node Dublin")
                .forEach(part -> button(page, "Repair " + part).click());
        assertThat(page.locator(".down-list li")).hasCount(0);
        assertThat(figure(page, "Up")).hasText("12");
        button(page, "Remove trading").click();
        assertThat(figure(page, "Up")).hasText("11");
        assertThat(page.locator("path.route")).hasCount(0);

        button(page, "Optimize").click();
        assertThat(page.locator("#state")).containsText("completed");
        assertThat(page.locator(".demands")).containsText("research");
        picture(page, "live-optimized");
        page.getByText("Back to the live network europe").click();
        assertThat(figure(page, "Up")).hasText("11");

        Page start = open("/");
        assertThat(start.locator(".live-list tbody tr")).hasText("europe1100✕");
        picture(start, "live-start");
        button(start, "Remove the live network europe").click();
        assertThat(page.getByText("This live network was removed")).isVisible();
        expectFaults("status of 404");
    }

    @Test
    void aLargeNetworkAndParallelLinksCanBeFailedToo() {
        Client client = server.client();
        String links = """
                id,source,target,weight,capacity,domain
                north,<i>A,B,1,10,x
                south,<i>A,B,2,10,x
                east,B,C,1,10,y
                """;
        String network = client.post("/api/v1/networks?name=parallel", links).text("/id");
        send(client, "PUT", "Z%C3%BCrich", "{'network': '" + network + "', 'capacity': 'capacity'}");
        send(client, "PUT", "Z%C3%BCrich/circuits/one", "{'source': '<i>A', 'target': 'C', 'bandwidth': 6}");
        Page page = open("/live/Z%C3%BCrich");
        field(page, "Fail or repair a link, node, domain or risk").fill("<i>A B");
        page.keyboard().press("Enter");
        assertThat(page.locator(".place-menu")).containsText("<i>A → B (north): 6 of 10 (60%), 1 circuit");
        button(page, "Fail link .*place 1").click();
        assertThat(page.locator("text.down")).hasText("1 of 2 down");
        assertThat(page.locator(".down-list span")).hasText("link <i>A – B (north)");
        assertThat(page.locator("main i:not(.key)")).hasCount(0);
        picture(page, "live-parallel");

        send(client, "PUT", "maze", "{'network': '" + client.upload("maze") + "'}");
        send(client, "PUT", "maze/circuits/one?wait=true", "{'source': '1', 'target': '2'}");
        page = open("/live/maze?circuit=one");
        assertThat(page.locator("path.route")).hasCount(1);
        toggle(page, "2", "Fail node 2");
        assertThat(circuit(page, "one")).containsText("Waiting for a repair");
        picture(page, "live-large");
        chromium.closePages();
        List.of("Z%C3%BCrich", "maze").forEach(name -> send(client, "DELETE", name, ""));
    }

    private static Report report(long srpId, int number, boolean isDelegated, int... labels) throws IOException {
        return new Report(
                srpId,
                number,
                "<b>path" + number,
                Setup.SEGMENT_ROUTING,
                isDelegated,
                false,
                InetAddress.getByName("10.0.0.1"),
                InetAddress.getByName("10.0.0.3"),
                IntStream.of(labels).<Hop>mapToObj(Hop.Label::new).toList(),
                List.of(),
                Constraints.NONE,
                null,
                0);
    }

    @Test
    void aRoutersCircuitsSayWhoControlsThemAndWhatIsWrong() throws IOException {
        String links = """
                source,target,weight,adj_sid,source_domain,target_domain
                10.0.0.1,10.0.0.2,1,101,x,y
                10.0.0.2,10.0.0.3,1,102,y,z
                10.0.0.1,10.0.0.3,5,103,x,z
                """;
        try (Server pce = TestRouter.startPce(folder, "core", Map.of())) {
            Client client = new Client(pce.url());
            send(
                    client,
                    "PUT",
                    "core",
                    "{'network': '" + client.post("/api/v1/networks", links).text("/id") + "'}");
            try (TestRouter router = TestRouter.connect(pce.pcepAddress(), "127.0.0.7", true, true, 1)) {
                router.report(report(0, 1, true));
                router.report(report(0, 2, false, 101, 102));
                router.synchronised();
                long update = router.nextUpdate(Duration.ofSeconds(20)).srpId();
                Page page = chromium.open(pce.url(), "/live/core");
                assertThat(circuit(page, "path1")).containsText("Delegated by router 127.0.0.7 · narrowed");
                assertThat(circuit(page, "path2")).containsText("Only reported by router 127.0.0.7");
                assertThat(page.locator(".circuits .quiet:visible")).hasCount(0);

                router.report(report(update, 1, true, 101));
                assertThat(circuit(page, "path1")).containsText("Mismatch: its router reports 101, but was sent 103");
                send(client, "POST", "core/changes", "{'changes': [{'place': 2, 'up': false}]}");
                assertThat(circuit(page, "path2")).containsText("on its router's route");
                circuit(page, "path2").click();
                look(page, "live-routers");
                router.report(report(update, 1, true, 103));
                assertThat(circuit(page, "path1")).not().containsText("Mismatch");
                chromium.closePages();
            }
        }
    }

    @Test
    void aQuestionWithAUnitInItsLimitIsPinned() {
        Page page = open("/networks/" + server.client().upload("europe") + "?source=Paris&max=delay%3D16.5ms");
        assertThat(page.locator(".chip")).containsText("delay at most 16.5ms");
        field(page, "Avoid or pass a node or domain").fill("Brussels");
        page.keyboard().press("Enter");
        button(page, "Avoid it").click();
        page.getByLabel("Bandwidth").fill("2500 Mbit/s");
        button(page, "Pin as a circuit").click();
        assertThat(page.getByText("Pinned.")).isVisible();
        picture(page, "live-pin");
        page.getByText("Watch it on the live network").click();
        assertThat(circuit(page, "Paris-Berlin"))
                .containsText(Pattern.compile("up.*2500 Mbit/s.*avoid Brussels; delay at most 16.5 ms"));
        assertThat(page.locator("path.route")).hasCount(1);
        assertThat(page.locator("path.load")).hasCount(4);
        button(page, "Remove$").click();
        assertThat(button(page, "A live network")).isVisible();
        expectFaults("status of 404");
    }

    @Test
    void thePageStaysLightInAStormAndRidesOutARestart() throws IOException {
        Page page;
        String port;
        try (ServerProcess first = ServerProcess.start(folder, "solver.evaluators=1")) {
            port = "server.port=" + first.url().getPort();
            Client client = first.client();
            send(client, "PUT", "storm", "{'network': '" + client.upload("europe") + "'}");
            String circuits = IntStream.range(0, 60)
                    .mapToObj(number -> "{'id': '<b>a/" + number + "?', 'source': 'Madrid', 'target': 'Paris'}")
                    .collect(Collectors.joining(","));
            send(client, "POST", "storm/circuits?wait=true", "{'circuits': [" + circuits + "]}");
            page = chromium.open(first.url(), "/live/storm");
            button(page, "Next").click();
            assertThat(page.getByText("26–50 of 60")).isVisible();
            circuit(page, "<b>a/30").click();
            assertThat(page.locator("path.route")).hasCount(1);
            for (int flap = 0; flap <= 40; flap++) {
                String change = "{'changes': [{'place': 8, 'up': " + (flap % 2 == 1) + "}]}";
                send(client, "POST", "storm/changes?wait=true", change);
            }
            assertThat(figure(page, "Revision")).hasText("41");
            assertThat(page.locator(".feed li")).hasCount(100);
            assertThat(page.locator("main b")).hasCount(0);
            Object refetches = page.evaluate(
                    "performance.getEntriesByType('resource').filter(({name}) => name.includes('/loads')).length");
            // There were about 2,500 events.
            Assertions.assertThat((Integer) refetches).isLessThan(60);
        }
        assertThat(page.locator("#offline")).isVisible();
        try (ServerProcess second = ServerProcess.start(folder, "solver.evaluators=1", port)) {
            assertThat(page.locator("#offline")).isHidden();
            send(second.client(), "POST", "storm/changes", "{'changes': [{'node': 'Paris', 'up': false}]}");
            assertThat(figure(page, "Down")).hasText("60");
            assertThat(page.locator(".down-list span")).hasText(new String[] {"node Paris", "link Bilbao – Bordeaux"});
            send(
                    second.client(),
                    "PUT",
                    "storm",
                    "{'network': '" + second.client().upload("small") + "'}");
            assertThat(page.locator(".circuits .why").first()).containsText("Madrid");
            picture(page, "live-new-topology");
            chromium.closePages();
        }
        expectFaults("ERR_CONNECTION|WebSocket connection|status of 503");
    }
}
