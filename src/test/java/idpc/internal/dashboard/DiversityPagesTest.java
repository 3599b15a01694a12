package idpc.internal.dashboard;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class DiversityPagesTest extends BrowserTest {
    private static Page europe(String query) {
        return open("/networks/" + server.client().upload("europe") + query);
    }

    @Test
    void aSharedDuctIsDrawnAndItsConflictLeadsToTheLeastOverlap() {
        Page page = europe("?avoidNodes=Seville&disjoint=links");
        assertThat(field(page, "Shared risks").locator("option").nth(1)).hasText("duct");
        field(page, "Shared risks").selectOption("duct");
        assertThat(page.locator(".conflict")).containsText("no shared risk in duct (Tagus)");
        assertThat(page.locator("path.risk")).hasCount(4);
        assertThat(page.locator(".legend")).containsText("Risk Spandau");
        double[] middle = placeOf(page, "Tagus");
        page.mouse().move(middle[0], middle[1]);
        assertThat(page.locator(".network-view title")).hasText(Pattern.compile("Lisbon.*, risk Tagus"));
        picture(page, "risk-conflict");

        button(page, "Find the least overlap").click();
        page.reload();
        assertThat(page.locator(".shared-list li")).hasText("Risk Tagus: unavoidable, every route uses it");
        assertThat(page.locator("path.shared-part")).hasCount(2);
        look(page, "least-overlap");

        button(page, "Remove: backup").click();
        button(page, "Its risks").click();
        assertThat(page.locator(".failures tbody tr").first()).containsText("TagusNo route left");
        assertThat(page.locator("path.failed-part")).hasCount(2);
        picture(page, "risk-what-if");

        page = europe("?disjoint=domains&overlap=least");
        assertThat(page.locator(".shared-list li strong")).hasText(new String[] {"Domain Spain", "Domain France"});
        assertThat(page.locator("text.shared").getByText("Paris")).isVisible();
        picture(page, "shared-domains");
    }

    @Test
    void aPinnedRouteStaysWhileTheEndsMove() {
        Page page = europe("?source=Paris");
        button(page, "Diverse from this route").click();
        field(page, "From").fill("Marseille");
        page.keyboard().press("Enter");
        assertThat(page).hasURL(Pattern.compile("source=Marseille.*diverseFrom=Paris"));
        field(page, "With the other routes").selectOption("nodes");
        assertThat(page.locator(".chip")).hasText("sharing no nodes with the route Paris → Berlin✕");
        assertThat(page.locator("path.pinned")).hasCount(1);
        assertThat(page.locator(".answer")).hasAttribute("aria-busy", "false");
        picture(page, "pinned");

        button(page, "Remove: sharing no nodes").click();
        field(page, "Routes").selectOption("3 links");
        assertThat(page.locator(".chip")).hasText("3 alternatives by links✕");
        assertThat(page.locator(".route-choice label")).hasCount(3);
        assertThat(page.locator("path.pinned")).hasCount(0);
    }

    @Test
    void aGroupIsMadeInTheFormAndSurvivesEditing() {
        String network = "network=" + server.client().upload("europe");
        Page page = open("/solves/new?" + network + "&" + network + "&avoidNodes=Seville");
        for (int task = 0; task < 2; task++) {
            page.locator(".group input").nth(task).fill("gold");
            page.keyboard().press("Tab");
        }
        field(page, "Shared risks").selectOption("duct");
        picture(page, "group-form");
        button(page, "Solve$").click();
        assertThat(page.locator(".groups .badge")).containsText("infeasible");
        assertThat(page.locator(".groups li").first()).containsText("no shared risk in duct");
        picture(page, "group-conflict");

        page.getByText("Edit and run").click();
        assertThat(page.locator(".group input").last()).hasValue("gold");
        page.getByLabel("Allow the least overlap").check();
        button(page, "Solve$").click();
        assertThat(page.locator(".groups .shared-list li")).containsText("Risk Tagus");
        assertThat(page.locator("path.route, path.other-route")).hasCount(2);
        assertThat(page.locator("path.shared-part")).hasCount(2);
        look(page, "group");
    }
}
