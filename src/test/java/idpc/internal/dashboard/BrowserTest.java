package idpc.internal.dashboard;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.ColorScheme;
import idpc.ServerProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Real Chromium against a real server. Each state that is looked at leaves its pictures in target/screenshots. */
abstract class BrowserTest {
    static final String ENDLESS = "'algorithm': 'dmfea2', 'evaluations': 1000000000000";
    static Chromium chromium;
    static ServerProcess server;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(@TempDir Path shared) throws IOException {
        server = null;
        chromium = new Chromium();
        server = ServerProcess.start(shared, "solver.evaluators=1");
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
            chromium.close();
        }
    }

    @AfterEach
    void nothingWentWrong() {
        chromium.closePages();
        List<String> faults = List.copyOf(chromium.faults);
        chromium.faults.clear();
        Assertions.assertThat(faults).isEmpty();
    }

    /** A page that answers yes to every question. */
    static Page open(String path) {
        Page page = chromium.open(server.url(), path);
        page.onDialog(Dialog::accept);
        return page;
    }

    static Locator button(Page page, String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(Pattern.compile("^(Example )?" + name)));
    }

    static Locator field(Page page, String name) {
        return page.getByRole(
                AriaRole.COMBOBOX, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    static Locator cost(Page page) {
        return page.locator("[data-figure=Cost] dd, .answer .cost");
    }

    /** Where on the page the node with this label is. */
    static double[] placeOf(Page page, String label) {
        Locator text =
                page.locator(".network-view text").getByText(label, new Locator.GetByTextOptions().setExact(true));
        String[] place = text.getAttribute("transform")
                .replaceAll("[^-\\d.,]|^translate", "")
                .split(",", -1);
        BoundingBox frame = page.locator(".network-view > svg").boundingBox();
        return new double[] {frame.x + Double.parseDouble(place[0]), frame.y + Double.parseDouble(place[1])};
    }

    static void clickNode(Page page, String label) {
        double[] at = placeOf(page, label);
        page.mouse().click(at[0], at[1]);
    }

    /**
     * Checks the page on a desktop and a phone, light and dark, for serious faults of accessibility, for its width and
     * for flags.
     */
    static void look(Page page, String name) {
        Assertions.assertThat(page.locator("body").textContent()).doesNotContainPattern("\\s--[a-z]");
        for (boolean phone : new boolean[] {true, false}) {
            page.setViewportSize(phone ? 375 : 1440, phone ? 700 : 900);
            page.waitForFunction("() => document.documentElement.scrollWidth <= innerWidth");
            page.waitForFunction(
                    "() => [...document.querySelectorAll('.backdrop canvas')].every(canvas =>"
                            + " !canvas.offsetParent || Math.abs(canvas.offsetWidth - 1.8 * canvas.offsetParent.clientWidth) < 3)");
            for (ColorScheme scheme : List.of(ColorScheme.DARK, ColorScheme.LIGHT)) {
                page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
                String variant =
                        name + (phone ? "-phone-" : "-") + scheme.name().toLowerCase(Locale.ROOT);
                picture(page, variant);
                if (phone == (scheme == ColorScheme.DARK)) {
                    new AxeBuilder(page)
                            .setLegacyMode(true).analyze().getViolations().stream()
                                    .filter(rule ->
                                            Set.of("serious", "critical").contains(rule.getImpact()))
                                    .forEach(rule -> chromium.faults.add(variant + ": " + rule.getId() + " at "
                                            + rule.getNodes().get(0).getHtml()));
                }
            }
        }
    }

    static void picture(Page page, String name) {
        page.screenshot(
                new Page.ScreenshotOptions().setFullPage(true).setPath(Path.of("target/screenshots", name + ".png")));
    }

    /** The browser logs every refusal and every lost connection, also those that a test brings about. */
    static void expectFaults(String pattern) {
        chromium.faults.removeIf(Pattern.compile(pattern).asPredicate());
    }
}
