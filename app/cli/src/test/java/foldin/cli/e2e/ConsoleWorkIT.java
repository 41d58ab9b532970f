package foldin.cli.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

/** What a merchandiser and a support engineer do, on a phone. */
class ConsoleWorkIT extends InConsole {
    ConsoleWorkIT(SharedService service) {
        super(service);
    }

    private Locator preview() {
        return card("Preview").locator(".tiles .title");
    }

    @Test
    void aScenarioIsEditedPinnedAndTriedAgainstARival() {
        expectedErrors.add("400");
        openOnAPhone("/#/scenarios");
        page.getByLabel("Name").fill("shelf");
        page.keyboard().press("Enter");
        page.getByLabel("How many items").fill("4");
        page.getByLabel("For the user").fill("u1");
        assertThat(preview()).hasText(titles(api.recommendations("u1", "n=4")));

        page.getByLabel("Condition").fill("price <");
        assertThat(page.getByLabel("Condition")).hasAttribute("aria-invalid", "true");
        assertThat(page.locator("[data-field=where] .fault")).containsText("Where");
        page.getByLabel("Condition").fill("");
        card("Pins").getByLabel("Search items").fill("i200");
        String title = api.read("/v1/items/i200").get("title").asText();
        card("Pins").getByLabel("Pin " + title).press("Enter");
        assertThat(preview().first()).hasText(title);
        page.reload();
        assertThat(preview().first()).hasText(title);
        button("Save").press("Enter");
        assertThat(page.locator(".heading .pill")).hasText("Saved");
        Assertions.assertThat(api.read("/v1/scenarios/shelf")).hasToString("{\"n\":4,\"pin\":[\"i200:1\"]}");

        button("Start").press("Enter");
        assertThat(card("Experiment")).containsText("No user has been shown");
        api.write(
                "actions",
                IntStream.range(0, 100)
                        .mapToObj(at -> "browser" + at)
                        .filter(user -> api.read("/v1/scenarios/shelf/recommendations?user=" + user)
                                .get("variant")
                                .asText()
                                .equals("popular"))
                        .map(user -> Map.of("user", user, "item", "i200"))
                        .toList());
        assertThat(card("Experiment")).containsText("“popular” wins");
        assertThat(card("Experiment").locator(".track")).hasCount(1);
        assertPlainAndNarrow();

        page.getByLabel("How many items").fill("2");
        button("End").press("Enter");
        agree("End the experiment?");
        assertThat(card("Experiment").locator("summary")).containsText("Ended");
        assertThat(preview()).hasCount(2);
        Assertions.assertThat(api.read("/v1/scenarios/shelf").get("n").asInt())
                .as("an edit is not saved with it")
                .isEqualTo(4);
        button("Delete").press("Enter");
        agree("Delete shelf?");
        assertThat(page.locator("h1")).hasText("Scenarios");
        api.get("/v1/scenarios/shelf").expect(404);
    }

    @Test
    void aBasketIsPreviewed() {
        openOnAPhone("/#/scenarios?id=unsaved");
        page.getByLabel("The list shows").selectOption("together");
        expectedErrors.add("400");
        assertThat(page.getByLabel("About the items")).hasAttribute("aria-invalid", "true");
        page.getByLabel("About the items").fill("i1, i2");
        assertThat(preview()).hasText(titles(api.read("/v1/together?item=i1&item=i2")));
    }

    @Test
    void anItemShowsItsListingAndIsWithdrawnFoundAndPutBack() {
        api.write(
                "items",
                Map.of(
                        "item",
                        "kettle",
                        "title",
                        "Copper kettle",
                        "description",
                        "<i>Loud</i>",
                        "attributes",
                        Map.of("colour", "<b>red", "image", api.url() + "/console/icon.svg")));
        List.of("k1", "k2", "k3").forEach(user -> api.rate(user, 5, List.of("i1", "kettle")));
        await().until(() -> !api.read("/v1/items/kettle").get("trend").isNull());
        openOnAPhone("/#/items?id=kettle");
        assertThat(card("Listing")).containsText(Pattern.compile("<i>Loud</i>.*colour<b>red"));
        assertThat(page.locator(".hero img")).hasJSProperty("complete", true);
        assertThat(card("Trend")).containsText("of the items that are rising now");
        assertThat(card("Goes with it").locator(".title")).hasCount(8);

        button("Withdraw").press("Enter");
        agree("Withdraw Copper kettle?");
        assertThat(button("Put back")).isVisible();
        page.locator("nav").getByText("Items").click();
        page.getByLabel("Search items").fill("copper kettle");
        assertThat(page.locator(".tiles li").first()).containsText("Copper kettleUnavailable");
        page.locator(".tiles .title").first().press("Enter");
        button("Put back").press("Enter");
        assertThat(button("Withdraw")).isVisible();
        api.delete("/v1/items/kettle");
    }

    @Test
    void aUsersListIsFilteredAndExplainedAndTheUserExportedAndErased() throws IOException {
        api.rate("caller", 5, List.of("i1", "i2"));
        String tag = api.read("/v1/items/i3").at("/tags/0").asText();
        openOnAPhone("/#/users?id=caller+");
        assertThat(page.locator("h1")).hasText("caller␣");
        page.getByText("Did you mean caller?").click();
        assertThat(page.locator("h1")).hasText("caller");
        page.getByLabel("Only with these tags").fill(tag);
        assertThat(card("Recommendations").locator(".title"))
                .hasText(titles(api.recommendations("caller", "n=12&tag=" + Api.encoded(tag))));
        page.getByLabel("Search items").fill("i2");
        page.getByLabel("Why not " + api.read("/v1/items/i2").get("title").asText())
                .press("Enter");
        assertThat(card("Why not this item?")).containsText("it is in the history");
        assertPlainAndNarrow();

        Path saved = page.waitForDownload(() -> button("Export").press("Enter")).path();
        Assertions.assertThat(Api.JSON.readTree(saved.toFile()).get("history")).hasSize(2);
        button("Erase").press("Enter");
        page.keyboard().press("Escape");
        Assertions.assertThat(api.history("caller").get("total").asInt()).isEqualTo(2);
        button("Erase").press("Enter");
        agree("Erase caller?");
        assertThat(card("History")).containsText("No history");

        api.rate("caller", 4, List.of("i5"));
        button("Show").click();
        assertThat(card("History").locator("li")).hasCount(1);
    }

    @Test
    void anActionHasItsTypeAndTheHistoryHasStars() {
        openOnAPhone("/");
        page.getByLabel("The ▶ button sends the action").selectOption("cart");
        card("Rate or play").getByLabel("Cart").first().press("Enter");
        assertThat(card("Your history")).containsText("1 × cart");
        card("Your history").getByLabel("3 stars").press("Enter");
        assertThat(card("Your history").locator(".star[aria-pressed=true]")).hasCount(3);
        button("Show more").press("Enter");
        assertThat(card("Rate or play").locator("li")).hasCount(12);
        assertPlainAndNarrow();
    }

    @Test
    void theMapCountsEveryTagMarksATitleAndZoomsByKeys() {
        JsonNode items = api.read("/v1/map?n=2000").get("items");
        String tag = items.valueStream()
                .map(item -> item.at("/tags/1").asText())
                .filter(each -> !each.isEmpty())
                .findFirst()
                .orElseThrow();
        int having =
                api.read("/v1/map?n=2000&tag=" + Api.encoded(tag)).get("items").size();
        openOnAPhone("/#/map?id=u1");
        button(tag + " " + having).press("Enter");
        page.getByLabel("Find on the map").fill("i7");
        assertThat(card("Marked").locator(".title").first())
                .hasText(api.read("/v1/items/i7").get("title").asText());
        page.reload();
        assertThat(page.locator("main")).containsText(having + " of " + items.size() + " items have this tag");
        assertThat(card("Marked").locator(".title").first()).isVisible();
        assertPlainAndNarrow();

        String shown =
                "async () => (await import('./console/lib/echarts.js')).getInstanceByDom(document.querySelector('.chart')).getOption().dataZoom.map(z => Math.round(z.start) + '-' + Math.round(z.end)).join()";
        button("Zoom in").press("Enter");
        page.locator(".chart").press("ArrowRight");
        Assertions.assertThat(page.evaluate(shown)).isEqualTo("31-94,19-81");
        page.waitForURL(Pattern.compile("zoom=31"));
        page.reload();
        assertThat(page.locator(".chart canvas")).isVisible();
        Assertions.assertThat(page.evaluate(shown)).isEqualTo("31-94,19-81");
        button("Whole map").press("Enter");
        Assertions.assertThat(page.evaluate(shown)).isEqualTo("0-100,0-100");
    }
}
