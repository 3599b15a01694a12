package idpc.bench;

import static java.util.Objects.requireNonNullElse;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.BoundingBox;
import idpc.internal.config.Configuration;
import idpc.internal.server.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.apache.commons.io.file.PathUtils;

/**
 * How soon the explorer redraws a dragged route, and how smoothly it pans a large map. It runs the Chromium that
 * CHROMIUM names, or else /usr/bin/chromium, with no graphics processor.
 */
public final class DashboardBenchmark {
    private static final int MOVES = 120;
    private static final int SIDE = 142;

    /** Times from a move of the pointer to the frame after the route has changed. */
    private static final String WATCH_ROUTE = """
            () => {
              window.times = [];
              let moved = 0;
              addEventListener("pointermove", (event) => (moved = event.timeStamp), true);
              let route = "";
              new MutationObserver(() => {
                const now = document.querySelector("path.route")?.getAttribute("d");
                const since = moved;
                if (route !== (route = now) && since) requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - since)));
              }).observe(document.querySelector(".network-view > svg"), { subtree: true, attributes: true, childList: true });
            }""";

    private static final String WATCH_FRAMES = """
            () => {
              window.times = [];
              let last = 0;
              requestAnimationFrame(function frame(now) {
                if (last) times.push(now - last);
                last = now;
                requestAnimationFrame(frame);
              });
            }""";

    private DashboardBenchmark() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("idpc-bench");
        try (Server server = Server.start(Configuration.load(Map.of(
                        "idpc.server.port",
                        0,
                        "idpc.server.data-dir",
                        folder.resolve("data").toString())));
                Playwright playwright = Playwright.create(
                        new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")))) {
            Page page = playwright
                    .chromium()
                    .launch(new BrowserType.LaunchOptions()
                            .setExecutablePath(
                                    Path.of(requireNonNullElse(System.getenv("CHROMIUM"), "/usr/bin/chromium")))
                            .setArgs(List.of("--disable-gpu")))
                    .newPage(new Browser.NewPageOptions().setViewportSize(1440, 900));
            Bench.row("Measure | Count | Median, ms | 95th percentile, ms | Slowest, ms");
            for (String[] question : new String[][] {{"Cogentco", "Lisbon", "Kiev"}, {"Kdl", "Chicago", "Atlanta"}}) {
                explore(page, server, Bench.files("zoo", question[0] + ".gml").get(0), question[1], question[2]);
                drag(page);
                report("Dragged route, " + question[0], page);
            }
            explore(page, server, lattice(folder), "0", String.valueOf(SIDE * SIDE - 1));
            pan(page);
            report("Frame while panning 20,164 nodes", page);
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }

    private static void explore(Page page, Server server, Path file, String source, String target) {
        page.navigate(server.url().toString());
        page.locator("input[type=file]").setInputFiles(file);
        for (int end = 0; end < 2; end++) {
            page.locator(".ends input").nth(end).fill(end == 0 ? source : target);
            page.keyboard().press("Enter");
            page.waitForURL(Pattern.compile(end == 0 ? "source=" : "target="));
        }
        page.locator("path.route").waitFor();
        page.waitForTimeout(1000);
    }

    /** The target goes round the middle of the map, with a pause after each move, so that each redraw has one cause. */
    private static void drag(Page page) {
        BoundingBox handle = page.locator(".dot.end").last().boundingBox();
        BoundingBox map = page.locator(".network-view").boundingBox();
        page.mouse().move(handle.x + handle.width / 2, handle.y + handle.height / 2);
        page.mouse().down();
        page.evaluate(WATCH_ROUTE);
        for (int move = 0; move < MOVES; move++) {
            page.mouse()
                    .move(
                            map.x + map.width * (0.5 + 0.3 * Math.cos(move * 0.7)),
                            map.y + map.height * (0.5 + 0.25 * Math.sin(move * 0.7)));
            page.waitForTimeout(150);
        }
    }

    private static void pan(Page page) {
        BoundingBox map = page.locator(".network-view").boundingBox();
        page.mouse().move(map.x + 30, map.y + 30);
        page.mouse().down();
        page.evaluate(WATCH_FRAMES);
        for (int move = 0; move < 2 * MOVES; move++) {
            page.mouse().move(map.x + 230 - 200 * Math.cos(move * 0.05), map.y + 130 - 100 * Math.cos(move * 0.03));
        }
    }

    private static void report(String measure, Page page) {
        List<Double> times = ((List<?>) page.evaluate("times"))
                .stream().map(time -> ((Number) time).doubleValue()).sorted().toList();
        page.mouse().up();
        Bench.row(
                "%s | %d | %.0f | %.0f | %.0f",
                measure, times.size(), Bench.median(times), times.get(times.size() * 95 / 100), Collections.max(times));
    }

    /** A square of jittered points over Europe, each linked to two neighbours, in regions of 15 by 15. */
    private static Path lattice(Path folder) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder gml = new StringBuilder("graph [\n");
        for (int node = 0; node < SIDE * SIDE; node++) {
            int row = node / SIDE;
            int column = node % SIDE;
            gml.append(String.format(
                    Locale.ROOT,
                    "node [ id %d Country \"%d-%d\" Latitude %f Longitude %f ]%n",
                    node,
                    row / 15,
                    column / 15,
                    38 + 0.12 * (row + random.nextDouble()),
                    -5 + 0.25 * (column + random.nextDouble())));
            gml.append(row > 0 ? "edge [ source " + node + " target " + (node - SIDE) + " ]\n" : "");
            gml.append(column > 0 ? "edge [ source " + node + " target " + (node - 1) + " ]\n" : "");
        }
        return Files.writeString(folder.resolve("lattice.gml"), gml.append("]\n"));
    }
}
