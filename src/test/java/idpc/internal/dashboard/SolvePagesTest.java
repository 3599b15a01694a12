package idpc.internal.dashboard;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import idpc.Fixtures;
import idpc.ServerProcess;
import idpc.internal.http.Client;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class SolvePagesTest extends BrowserTest {
    private static void awaitUpdates(Page page, int count) {
        for (int i = 0; i < count; i++) {
            Locator facts = page.getByText("evaluations a second");
            assertThat(facts).not().hasText(facts.textContent());
        }
    }

    private static void assertAboveTheFold(Page page, String selector) {
        BoundingBox box = page.locator(selector).boundingBox();
        Assertions.assertThat(box.y + box.height).as(selector).isLessThan(900);
    }

    @Test
    void thePapersAlgorithmIsRecordedByGenerationReplayedAndExported() throws IOException {
        Page page = open("/");
        button(page, "The paper's algorithm").click();
        assertThat(page.locator(".task-row")).hasCount(4);
        look(page, "new-solve");
        button(page, "Solve$").click();

        assertThat(page.locator("h1")).hasText("N-dMFEA-II on four tasks");
        assertThat(page.locator(".advice"))
                .containsText("limit on evaluations. More evaluations may get further; more time will not.");
        assertThat(page.locator("output")).hasText("generation 500");
        look(page, "solve-dmfea2");
        Stream.of(".answer", ".convergence", ".transfer").forEach(part -> assertAboveTheFold(page, part));
        List<String> rows = Files.readAllLines(
                page.waitForDownload(() -> button(page, "↓ CSV").click()).path());
        Assertions.assertThat(rows.get(0))
                .isEqualTo("generation,evaluations,elapsed_ms,task,best,mean,spread,lower_bound");
        Assertions.assertThat(rows.stream().map(row -> row.split(",", 2)[0]).distinct())
                .containsSequence(
                        IntStream.rangeClosed(1, 30).mapToObj(String::valueOf).toList());

        assertThat(page.locator(".heat td[title]").first()).hasText("0.10");
        button(page, "▶ Replay").click();
        button(page, "■ Pause").click();
        assertThat(page.locator("output")).not().hasText("generation 500");
        page.getByLabel("Moment in the solve").fill("12");
        assertThat(page.locator(".heat td[title]").first()).hasText(Pattern.compile("0\\.[3-9]"));
        page.getByLabel("Plot against").selectOption("evaluations");
        assertThat(page.locator(".convergence .u-legend")).containsText("Evaluations");
        BoundingBox plot = page.locator(".convergence .u-over").boundingBox();
        page.mouse().move(plot.x + 10, plot.y + 50);
        page.mouse().down();
        page.mouse().move(plot.x + plot.width / 2, plot.y + 50, new Mouse.MoveOptions().setSteps(3));
        page.mouse().up();
        picture(page, "solve-zoomed");
        button(page, "Whole run").click();
        assertThat(button(page, "Whole run")).isHidden();
    }

    @Test
    void aSolveIsEditedRunAgainAndComparedAndBackKeepsTheForm() throws IOException {
        Client client = server.client();
        String first = client.solve(client.upload("europe"), "'algorithm': 'dmfea2', 'parameters': {'population': 40}")
                .replace("/api/v1", "");
        Page page = open(first);
        assertThat(page.locator(".settings summary")).containsText("Population: 40");
        Assertions.assertThat(Files.readString(
                        page.waitForDownload(() -> page.getByText("GeoJSON").click())
                                .path()))
                .contains("LineString");
        page.getByText("Parameters and constraints").click();
        look(page, "solve");

        page.getByText("Edit and run").click();
        page.getByPlaceholder("Optional").fill("Without <b>Madrid");
        page.getByText("Advanced").click();
        assertThat(page.getByLabel("Population")).hasValue("40");
        page.getByLabel("Population").fill("60");
        clickNode(page, "Madrid");
        button(page, "Avoid it").click();
        button(page, "Solve$").click();
        assertThat(page.locator("h1")).hasText("Without <b>Madrid");
        assertThat(page.locator(".settings summary")).containsText("Constraints: avoid Madrid · Population: 60");
        String second = page.url();

        page.goBack();
        assertThat(page.getByPlaceholder("Optional")).hasValue("Without <b>Madrid");
        assertThat(page.locator(".task-row .chip")).containsText("avoid Madrid");

        page.navigate(server.url() + "/compare?ids=" + first.substring(first.lastIndexOf('/') + 1) + ","
                + second.substring(second.lastIndexOf('/') + 1));
        assertThat(page.locator(".differences tbody tr"))
                .containsText(new String[] {"Constraintsnoneavoid Madrid", "Population4060"});
        assertThat(page.locator(".u-legend .u-series").last()).containsText(Pattern.compile("\\d"));
        look(page, "compare");
    }

    @Test
    void aLiveSolveSurvivesAReloadAndCanBeCancelledAndRunAgain() {
        Page page = open("/");
        button(page, "Related tasks").click();
        page.getByLabel("Time limit").fill("600");
        button(page, "Solve$").click();
        awaitUpdates(page, 3);
        assertThat(page.locator(".heat td[title]")).hasCount(90);

        page.reload();
        awaitUpdates(page, 30);
        page.getByLabel("7. grid").check();
        assertThat(page.locator(".answer h2")).containsText("Task 7");
        assertThat(page.locator(".hops")).containsText("hops through");
        button(page, "Cancel").click();
        assertThat(page.locator("#state")).containsText("cancelled");
        assertThat(cost(page)).hasText(Pattern.compile("\\d"));
        look(page, "solve-related");
        assertAboveTheFold(page, ".convergence");

        button(page, "Run again").click();
        assertThat(page.getByText("seed 2")).isVisible();
        button(page, "Cancel").click();
        assertThat(page.locator("#state")).containsText("cancelled");
    }

    @Test
    void signsInAndRidesOutARestart() throws IOException {
        Page page;
        String port;
        try (ServerProcess first = ServerProcess.start(folder, "server.token=secret", "solver.evaluators=1")) {
            port = "server.port=" + first.url().getPort();
            page = chromium.open(first.url(), "/solves");
            page.getByLabel("Token").fill("wrong");
            button(page, "Sign in").click();
            assertThat(page.getByRole(AriaRole.ALERT)).containsText("not this server's token");
            look(page, "sign-in");
            page.getByLabel("Token").fill("secret");
            button(page, "Sign in").click();
            assertThat(page.getByText("No solves yet")).isVisible();
            picture(page, "list-empty");
            Client client = first.client().with("Authorization", "Bearer secret");
            client.solve(client.upload("small"), ENDLESS);
            page.getByText("small: 1 → 8").click();
            awaitUpdates(page, 2);
        }
        assertThat(page.locator("#offline")).isVisible();
        picture(page, "offline");
        try (ServerProcess second = ServerProcess.start(folder, "server.token=secret", "solver.evaluators=1", port)) {
            Assertions.assertThat(page.url()).startsWith(second.url().toString());
            assertThat(page.locator("#offline")).isHidden();
            awaitUpdates(page, 3);
            assertThat(cost(page)).hasText("12");
            chromium.closePages();
        }
        expectFaults("status of 401|ERR_CONNECTION|WebSocket connection");
    }

    @Test
    void thousandsOfSolvesAreFilteredSortedPagedCancelledAndRemoved() {
        Client client = server.client();
        String small = client.upload("small");
        IntStream.range(0, 2000).parallel().forEach(seed -> client.solve(small, "'seed': " + seed));
        String maze = client.upload("maze");
        client.outcome(client.solve(maze, "'timeLimitMs': 1000"));
        Stream.of("Left running", "Also left running")
                .forEach(name -> client.solve(maze, "'timeLimitMs': 600000, 'name': '" + name + "'"));
        Page page = open("/solves");
        assertThat(page.locator("tbody tr")).hasCount(25);
        assertThat(page.locator("[data-figure=Running]")).isVisible();
        assertThat(page.locator("tbody tr").first()).containsText(Pattern.compile("running.*\\d%"));
        assertThat(page.locator("tbody progress").first()).isVisible();
        picture(page, "list-running");

        page.getByLabel("Filter").fill("running LEFT");
        assertThat(page.locator("tbody tr")).hasCount(2);
        page.getByLabel("Choose all").check();
        button(page, "Cancel 2").click();
        assertThat(page.locator("tbody .badge.cancelled")).hasCount(2);

        page.getByLabel("Filter").fill("auto SMALL");
        button(page, "Next").click();
        assertThat(page.getByText("Page 2 · 2,000 solves")).isVisible();
        page.locator("tbody a").first().click();
        assertThat(cost(page)).hasText("12");
        page.goBack();
        assertThat(page.getByText("Page 2 · 2,000 solves")).isVisible();
        assertThat(page.getByLabel("Filter")).hasValue("auto SMALL");

        page.getByLabel("Filter").fill("");
        button(page, "Cost").click();
        button(page, "Cost").click();
        assertThat(page.locator("tbody tr").first()).not().containsText("small");
        look(page, "list");
        page.setViewportSize(375, 700);
        assertThat(page.locator("tbody tr").first().locator("td").nth(2))
                .isInViewport(new LocatorAssertions.IsInViewportOptions().setRatio(1));
        page.setViewportSize(1440, 900);

        page.getByLabel("Filter").fill("left");
        page.getByLabel("Answer", new Page.GetByLabelOptions().setExact(true)).selectOption("optimal");
        assertThat(page.getByText("No solve matches")).isVisible();
        page.getByLabel("Answer", new Page.GetByLabelOptions().setExact(true)).selectOption("");
        button(page, "Remove Also").click();
        assertThat(page.locator("tbody tr")).hasCount(1);
        page.getByLabel("Choose all").check();
        button(page, "Remove 1").click();
        assertThat(page.getByText("No solve matches")).isVisible();
    }

    @Test
    void theLargestPublishedInstanceIsDrawnByItsDomains() throws IOException {
        Page page = open("/");
        try (Stream<Path> files = Files.list(Fixtures.data("agsd"))) {
            page.locator("input[type=file]")
                    .setInputFiles(files.max(Comparator.comparingLong(
                                    file -> file.toFile().length()))
                            .orElseThrow());
        }
        button(page, "Set up a solve").click();
        button(page, "Solve$").click();

        assertThat(page.locator(".legend")).containsText("Each dot is a whole domain");
        assertThat(page.locator(".network-view")).containsText("From domain");
        picture(page, "solve-large");
    }

    @Test
    void infeasibleMissingAndFailedSolvesAreExplained() {
        Client client = server.client();
        String solve = client.solve(
                client.post("/api/v1/networks?name=loop", "3 2\n1 3\n1 3\n2\n1 2 1\n2 3 1\n")
                        .text("/id"),
                "");
        Page page = open(solve.replace("/api/v1", ""));
        assertThat(page.locator(".answer")).containsText("every way from the source to the target re-enters a domain");
        assertThat(page.locator("text.reentry")).isVisible();
        look(page, "solve-infeasible");

        // No input makes a solve fail, so the server's frame is played to the page.
        ObjectNode failed = client.outcome(solve)
                .<ObjectNode>deepCopy()
                .put("state", "failed")
                .put("error", "The solve ran out of memory.")
                .putNull("result")
                .putNull("progress");
        page.routeWebSocket("**/solves/failed/events*", socket -> socket.send(failed.toString()));
        page.navigate(server.url() + "/solves/failed");
        assertThat(page.getByRole(AriaRole.ALERT)).containsText("ran out of memory");
        picture(page, "failed");

        page.navigate(server.url() + "/solves/missing");
        assertThat(page.getByText("There is no such solve")).isVisible();
        page.navigate(server.url() + "/networks/missing");
        assertThat(page.getByText("There is no such network")).isVisible();
        Assertions.assertThat(page.navigate(server.url() + "/no/such/page").status())
                .isEqualTo(404);
        assertThat(page.getByText("There is no such page")).isVisible();
        look(page, "not-found");
        expectFaults("404");
    }

    @Test
    void theApiPageListsTheRoutes() {
        Page page = open("/docs");
        page.getByText("Start a solve").last().click();
        assertThat(page.getByText("Idempotency-Key").first()).isVisible();
        picture(page, "api");
    }
}
