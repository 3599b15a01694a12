package idpc.internal.dashboard;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import idpc.Fixtures;
import idpc.SmallFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class ExplorerTest extends BrowserTest {
    private static Page europe(String query) {
        Page page = open("/networks/" + server.client().upload("europe") + query);
        assertThat(page.locator(".answer .badge")).isVisible();
        return page;
    }

    private static void choose(Page page, String title, String typed) {
        field(page, title).fill(typed);
        page.keyboard().press("Enter");
    }

    private static void drag(Page page, String label, String to) {
        double[] start = placeOf(page, label);
        double[] end = placeOf(page, to);
        page.mouse().move(start[0], start[1]);
        page.mouse().down();
        page.mouse().move(end[0], end[1], new Mouse.MoveOptions().setSteps(4));
    }

    @Test
    void oneClickShowsTheDetourAndTheRouteFollowsADraggedEnd() {
        Page page = open("/");
        button(page, "A forced detour").click();
        assertThat(cost(page)).hasText("2,875.24 km");
        assertThat(page.locator(".network-view.map text.reentry")).hasText("✕ re-enters France");
        assertThat(page.locator(".hops tbody tr")).hasCount(9);
        look(page, "explore");

        drag(page, "To Berlin", "Hamburg");
        assertThat(page.locator(".hops tbody tr")).hasCount(8);
        Assertions.assertThat(page.url()).doesNotContain("Hamburg");
        page.mouse().up();
        assertThat(page).hasURL(Pattern.compile("target=Hamburg"));
        page.goBack();
        assertThat(cost(page)).hasText("2,875.24 km");

        page.locator("#theme").click();
        page.reload();
        assertThat(page.locator("html")).hasAttribute("data-theme", "dark");
        Assertions.assertThat(server.client().get("/").header("Content-Security-Policy"))
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe");
    }

    @Test
    void nodesLinksAndDomainsAreAvoidedOrPassedByClickAndTheUrlKeepsItAll() {
        Page page = europe("");
        double[] one = placeOf(page, "London");
        double[] other = placeOf(page, "Amsterdam");
        page.mouse().click((one[0] + other[0]) / 2, (one[1] + other[1]) / 2);
        button(page, "Avoid this link").click();
        assertThat(cost(page)).hasText("2,959.93 km");
        button(page, "Remove: avoid link London – Amsterdam").click();
        assertThat(cost(page)).hasText("2,875.24 km");

        clickNode(page, "London");
        look(page, "explore-menu");
        button(page, "Avoid it").click();
        assertThat(cost(page)).hasText("2,959.93 km");
        choose(page, "Avoid or pass a node or domain", "czec");
        button(page, "Pass through domain Czechia").click();

        page.reload();
        assertThat(page.locator(".chip")).hasText(new String[] {"via domain Czechia✕", "avoid London✕"});
        assertThat(cost(page)).hasText("2,959.93 km");
        page.goBack();
        assertThat(page.locator(".chip")).hasCount(1);

        clickNode(page, "Milan");
        button(page, "Pass through it").click();
        assertThat(page.locator(".answer")).hasAttribute("aria-busy", "false");
        drag(page, "Via Milan", "Madrid");
        page.mouse().up();
        assertThat(page.locator(".chip").first()).containsText("via Madrid");
    }

    @Test
    void limitsFiltersTheMetricAlternativesAndTheBackupAreChips() {
        Page page = europe("");
        field(page, "Routes").selectOption("3 domains");
        assertThat(page.locator(".route-choice label")).hasCount(3);
        page.getByLabel("Route 3").check();
        assertThat(page.locator(".hops")).containsText("Brussels");
        button(page, "Remove: 3 alternatives").click();

        page.getByText("Limits and link filters").click();
        page.getByLabel("Attribute to filter by").selectOption("capacity");
        page.getByLabel("Value of the attribute").fill("100");
        button(page, "Add the filter").click();
        assertThat(cost(page)).hasText("2,903.26 km");
        button(page, "Remove: links with capacity>=100").click();
        page.getByLabel("Comparison").selectOption("all");
        page.getByLabel("Value of the attribute").fill("0x60");
        button(page, "Add the filter").click();
        assertThat(page.locator(".chip")).hasText("links with capacity&0x60=0x60✕");
        button(page, "Remove: links with capacity&0x60").click();
        field(page, "Minimise").selectOption("delay");
        page.getByLabel("Metric to limit").selectOption("domains");
        page.getByLabel("At most", new Page.GetByLabelOptions().setExact(true)).fill("7");
        page.keyboard().press("Enter");
        assertThat(page.locator(".chip")).hasText(new String[] {"domains at most 7✕", "minimise delay✕"});
        assertThat(cost(page)).hasText("23.5");

        page = europe("?source=Marseille&max=delay%3D25");
        field(page, "Routes").selectOption("domains");
        assertThat(cost(page)).hasText("3,604.78 km");
        assertThat(page.locator("path.other-route")).hasCount(1);
        look(page, "explore-backup");
    }

    @Test
    void anInfeasibleQuestionOffersToDropAPartAndAHardOneToGoOn() {
        Page page = europe("?via=Rome&max=hops%3D40");
        assertThat(page.locator(".conflict li")).hasText(new String[] {"via RomeDrop it"});
        look(page, "explore-conflict");
        button(page, "Drop: via Rome").click();
        assertThat(cost(page)).hasText("2,875.24 km");

        page = open("/networks/" + server.client().upload("maze"));
        button(page, "Go on as a live solve").waitFor();
        picture(page, "explore-hard");
        button(page, "Go on as a live solve").click();
        assertThat(page.locator("#state")).containsText("running");
        button(page, "Cancel").click();
        assertThat(page.locator(".advice")).containsText("It was cancelled");
    }

    @Test
    void oneClickRanksTheFailuresAndEachShowsOnTheMap() {
        Page page = europe("");
        button(page, "Its domains").click();
        assertThat(page.locator(".failures tbody tr")).hasCount(4);
        assertThat(page.locator(".failures tbody tr").first()).hasText("SpainNo route leftyes");

        page.getByLabel("United Kingdom").check();
        assertThat(page.locator("path.detour")).hasCount(1);
        assertThat(page.locator("text.failed")).hasText("London");
        look(page, "explore-what-if");
        page.reload();
        assertThat(page.locator(".failures tbody tr")).hasCount(4);
        page.getByText("Open the solve").click();
        assertThat(page.locator("h1")).containsText("if domains fail");
        assertThat(page.locator(".failures tbody tr")).hasCount(4);
        picture(page, "solve-what-if");
    }

    @Test
    void anUploadLandsInTheExplorerWhereHtmlStaysTextAndAnotherWeightCanBePicked() throws IOException {
        String html = "<img src=x onerror=alert(1)>";
        Path unweighted = Files.writeString(folder.resolve("broken.csv"), "source,target,weight\na,b,1\nb,c,\n");
        Path links = Files.writeString(
                folder.resolve("<i>links.csv"),
                "source,target,weight,delay,source_domain,target_domain\n%s,b,1,2,<b>P,Q\nb,c,1,2,Q,R\nc,d,1,2,R,Q\nb,d,6.5,2,Q,Q\nd,e,1,2,Q,\n"
                        .formatted(html));
        Page page = open("/");
        page.locator("input[type=file]").setInputFiles(unweighted);
        assertThat(page.locator(".notice.error")).containsText("drop such links with “Skip links without a weight”");
        look(page, "start-refused");
        page.locator("input[type=file]").setInputFiles(links);

        assertThat(page.locator(".notes summary")).containsText("1 node without a domain");
        choose(page, "From", "img");
        assertThat(page.locator(".answer")).containsText("where the route ends");
        clickNode(page, "e");
        assertThat(cost(page)).hasText("8.5");
        assertThat(page.locator(".network-view")).containsText("From " + html);
        assertThat(page.locator("main img, main b, h1 i")).hasCount(0);
        look(page, "explore-graph");

        field(page, "Weight").selectOption("delay");
        assertThat(cost(page)).hasText("6");
        page.getByText("Networks").first().click();
        Locator rows = page.locator(".networks tbody tr").filter(new Locator.FilterOptions().setHasText("<i>links"));
        assertThat(rows).containsText(new String[] {"delay", "weight"});
        look(page, "start");
        button(page, "Remove <i>links").first().click();
        assertThat(rows).hasCount(1);
        expectFaults("status of 400");
    }

    @Test
    void aNodeTableThatIsDroppedWithItsLinksGoesWithThem() throws IOException {
        Path links = Files.writeString(folder.resolve("backbone.csv"), SmallFiles.LINKS);
        Path nodes = Files.write(folder.resolve("sites.csv.gz"), Fixtures.gzip(SmallFiles.NODES.getBytes(UTF_8)));
        Page page = open("/");
        page.locator("input[type=file]").setInputFiles(new Path[] {nodes, links});

        assertThat(page.locator(".reading")).containsText("nodes from sites.csv.gz");
        assertThat(field(page, "Domain")).hasValue(Pattern.compile("country", Pattern.CASE_INSENSITIVE));
        choose(page, "From", "Start");
        choose(page, "To", "End");
        assertThat(cost(page)).hasText("10");
    }

    @Test
    void aClickedNodeIsTheOneMeantWhereLabelsComeFirst() {
        Page page = open("/networks/"
                + server.client()
                        .uploadForm("?name=shifted&byLabel=true", "file", SmallFiles.SHIFTED)
                        .text("/id") + "?target=3");
        clickNode(page, "2");

        assertThat(cost(page)).hasText("7");
    }

    @Test
    void realNetworksStayMapsThatFitTheRoute() {
        Page page = open("/");
        page.locator("input[type=file]").setInputFiles(Fixtures.data("zoo").resolve("Cogentco.gml"));
        field(page, "From").fill("lis");
        assertThat(page.locator("[role=option]").first()).containsText("Lisbon");
        page.keyboard().press("Enter");
        choose(page, "To", "Kiev");
        assertThat(page.locator(".answer .badge")).containsText("optimal");
        Assertions.assertThat(page.locator("path.route").boundingBox().width)
                .isGreaterThan(0.7 * page.locator(".network-view").boundingBox().width);
        look(page, "explore-cogentco");

        page.navigate(server.url() + "/");
        page.locator("input[type=file]").setInputFiles(Fixtures.data("zoo").resolve("Kdl.gml"));
        choose(page, "From", "Chicago");
        assertThat(field(page, "From")).hasValue("Chicago");
        picture(page, "explore-kdl");

        page.navigate(server.url() + "/");
        page.locator("input[type=file]").setInputFiles(Fixtures.data("real").resolve("european-nrens.gml"));
        assertThat(page.locator(".network-view.map")).isVisible();
        assertThat(page.locator(".legend")).containsText("Colour and shape");
        picture(page, "explore-nrens");
    }
}
