package idpc.internal.dashboard;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class PlacementPagesTest extends BrowserTest {
    private static final String HEADER = "source,target,bandwidth\n";

    private static void give(Page page, String name, String text) {
        page.locator("input[type=file]")
                .setInputFiles(new FilePayload(name, "text/csv", text.getBytes(StandardCharsets.UTF_8)));
    }

    private static Locator link(Page page, String text) {
        return page.locator("main a").filter(new Locator.FilterOptions().setHasText(text));
    }

    @Test
    void demandsFromAFileArePlacedAndExplained() {
        Page page = open("/");
        give(page, "triangle.csv", """
                source,target,weight,capacity (Gbit/s)
                A,<i>B</i>,1,10
                A,C,2,10
                C,<i>B</i>,2,10
                """);
        link(page, "Place demands").click();
        assertThat(field(page, "Capacity attribute")).hasValue(Pattern.compile("^capacity"));
        Map.of(
                        "source,target\nA,C\n",
                        "Line 1: the header needs one column bandwidth",
                        HEADER + "A,C,1\n\nA,,1\n",
                        "Line 4: the target is missing",
                        HEADER + "A,C,2,5\n",
                        "Line 2: it has 4 cells",
                        HEADER + "A,C,\"1\nC,A,1\n",
                        "Line 2: a quote is never closed")
                .forEach((text, error) -> {
                    give(page, "bad.csv", text);
                    assertThat(page.locator(".notice.error")).containsText(error);
                });
        for (String refused : new String[] {"A,Z,1", "A,C,lots", "A,C,-1"}) {
            give(page, "bad.csv", HEADER + "\nA,C,1\n" + refused);
            button(page, "Place$").click();
            assertThat(page.locator(".notice.error")).containsText("Line 4");
        }
        expectFaults("status of 400");

        give(page, "demands.csv", """
                id;From;To;Bandwidth (Mbps);note
                <b>big</b>;A;<i>B</i>;4,5 Gbps;
                middle;A;<i>B</i>;4000;
                small;A;<i>B</i>;3000;
                """);
        assertThat(page.locator(".notice.warning")).containsText("Ignored “note”");
        page.getByLabel("Scale").fill("2");
        picture(page, "placement-form");
        button(page, "Place$").click();
        assertThat(page.locator("#state")).containsText("completed");
        assertThat(page.locator("[data-figure=Placed] dd")).hasText("17 of 23 Gbit/s");
        assertThat(cost(page)).hasText("41");
        assertThat(page.locator("path.load.heavy")).hasCount(3);
        assertThat(page.locator(".fullest tr").first()).containsText(Pattern.compile("A → <i>B</i>.*90%"));
        page.getByLabel("Find a demand").fill("midd");
        assertThat(page.locator(".demands li")).hasCount(1);
        page.locator(".demands button").click();
        assertThat(page.locator(".demands li")).containsText("A – C – <i>B</i>");
        assertThat(page.locator("path.route")).hasCount(1);
        page.getByLabel("Left out (1)").check();
        assertThat(page.locator(".demands li")).containsText(Pattern.compile("small.*No room"));
        Assertions.assertThat(page.waitForDownload(link(page, "Loads")::click).path())
                .content()
                .contains("price");
        assertThat(page.locator("main")).not().containsText(Pattern.compile("RMP|Population|generation|evaluation"));
        String doubled = page.url().replaceAll(".*/", "");

        link(page, "Edit and run").click();
        page.getByLabel("Scale").fill("1");
        button(page, "Place$").click();
        assertThat(page.locator("[data-figure=Placed] dd")).hasText("11.5 of 11.5 Gbit/s");
        page.navigate(page.url().replace("/solves/", "/compare?ids=" + doubled + ","));
        assertThat(page.locator("main")).containsText("41 for 17 Gbit/s placed");
        assertThat(page.locator(".differences tbody")).hasText("Scale21");
    }

    @Test
    void theExampleFillsItsLinksAndCanBeCancelled() {
        Page page = open("/");
        button(page, "A traffic matrix").click();
        assertThat(page.locator(".priced tr").first()).isVisible();
        assertThat(page.locator(".chart canvas")).hasCount(2);
        button(page, "Cancel").click();
        assertThat(page.locator("#state")).containsText("cancelled");
        button(page, "Next").click();
        assertThat(page.getByText("21–40 of 870")).isVisible();
        page.locator(".demands li:has(.placed) button").first().click();
        assertThat(page.locator("path.route")).hasCount(1);
        picture(page, "placement");
    }
}
