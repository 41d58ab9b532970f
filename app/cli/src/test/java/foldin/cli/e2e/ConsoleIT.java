package foldin.cli.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The console's main paths. */
class ConsoleIT extends InConsole {
    private static final String MARKUP = "<script>alert(1)</script><img src=x onerror=alert(2)>";
    private static final String READ_KEY = "a-key-that-only-reads";
    private static final String WRITE_KEY = "a-key-that-also-writes";

    ConsoleIT(SharedService service) {
        super(service);
    }

    @Test
    void starsGivenByKeyboardChangeTheListAndItSaysWhy() {
        open(api, "/");
        String title = api.read("/v1/items/i1").get("title").asText();
        assertThat(card("For you").locator(".pill")).hasText("Popular");
        String user = page.locator(".heading a").textContent();

        page.getByLabel("Search items").fill(title);
        Locator found = card("Rate or play").locator("li");
        assertThat(found)
                .hasCount(Api.items(api.read("/v1/items?n=6&q=" + Api.encoded(title)))
                        .size());
        assertThat(found.first()).containsText(title);
        List.of("Tab", "Tab", "End", "ArrowLeft", "ArrowRight", "Enter").forEach(page.keyboard()::press);

        assertThat(card("For you").locator(".because bdi").first()).hasText(title);
        assertThat(card("For you")).containsText(Pattern.compile("Updated in [0-9.]+\\sm?s"));
        assertThat(card("For you").locator(".title")).hasText(titles(api.recommendations(user, "n=12")));
        assertThat(found.first().getByLabel("5 stars")).isFocused();
        Assertions.assertThat(Api.column(api.history(user), "rating")).containsExactly("5.0");

        card("For you").getByLabel("Play").first().click();
        assertThat(card("Your history")).containsText("1 × play");
        page.getByLabel("Remove " + title).click();
        assertThat(card("Your history").locator("li")).hasCount(1);
        button("Start over").click();
        agree("Start over?");
        assertThat(card("For you").locator(".pill")).hasText("Popular");
    }

    @Test
    void aUserLeadsToAnItemAndItsAudienceToAnotherUser() {
        open(api, "/#/users");
        assertThat(page.locator(".people a")).hasCount(24);
        page.getByLabel("User id").fill("u1");
        page.keyboard().press("Enter");
        assertThat(card("History").locator(".title")).hasText(titles(api.read("/v1/users/u1/history?n=10")));
        assertThat(card("Recommendations").locator(".title")).hasText(titles(api.recommendations("u1", "n=12")));

        String best = Api.items(api.recommendations("u1", "")).get(0);
        card("Recommendations").locator(".title").first().click();
        assertThat(card("Why, for u1").locator("dd b").first()).hasText("1");
        assertThat(card("Similar items").locator(".title"))
                .hasText(titles(api.read("/v1/items/" + Api.encoded(best) + "/similar?n=12")));

        Locator fan = card("Audience").locator(".title").first();
        String name = fan.textContent();
        fan.click();
        assertThat(page.locator("h1")).hasText(name);
    }

    @Test
    void markupStaysTextInEveryViewAndEveryViewFitsAPhone() {
        String id = "</a> 100% <b>#?";
        api.write("items", Map.of("item", id, "title", MARKUP, "tags", List.of("<i>tag</i>")));
        api.rate(id, 5, List.of("i1", id));
        api.rate(id + 2, 5, List.of("i1", id));
        await().until(() -> api.get("/v1/items/" + Api.encoded(id) + "/similar").status() == 200);
        open(api, "/");
        page.setViewportSize(360, 700);

        page.getByLabel("Search items").fill("onerror");
        assertThat(card("Rate or play").locator(".title")).hasText(new String[] {MARKUP});
        card("Rate or play").getByLabel("4 stars").click();
        assertThat(card("Your history").locator(".title")).hasText(MARKUP);
        assertPlainAndNarrow();

        card("Your history").locator(".title").click();
        assertThat(page.locator("h1")).hasText(MARKUP);
        assertPlainAndNarrow();

        page.navigate(api.url() + "/#/users?id=" + Api.encoded(id));
        assertThat(page.locator("h1")).hasText(id);
        assertThat(card("History")).containsText(MARKUP);
        assertPlainAndNarrow();

        page.getByText("Show on the map").click();
        assertThat(card("Best for " + id).locator("li")).hasCount(10);
        page.getByLabel("Find on the map").fill("onerror");
        assertThat(card("Marked")).containsText(MARKUP);
        page.getByLabel("Find on the map").fill("");
        button("<i>tag</i> 1").click();
        hoverOverTheOnlyLitItem();
        assertThat(page.locator(".tip")).containsText(MARKUP);
        assertPlainAndNarrow();

        page.locator("nav").getByText("Operations").click();
        assertThat(card("Generations")).containsText("Live");
        card("Generations").scrollIntoViewIfNeeded();
        assertThat(card("Generations").locator(".pill.good")).isInViewport();
        assertPlainAndNarrow();
    }

    @Test
    void anOperatorRetrainsAndRollsBack() {
        long before = api.read("/v1/models").get("live").asLong();
        open(api, "/#/operations");
        assertThat(page.locator(".figures dt")).hasCount(4);
        assertThat(card("Training curves").locator("canvas")).hasCount(2);

        button("Retrain now").press("Enter");
        agree("Retrain now?");
        button("Roll back to generation " + before).click();
        agree("Make generation " + before + " live?");

        assertThat(card("Generations")).containsText("paused by a rollback");
        Assertions.assertThat(api.read("/v1/models").get("live").asLong()).isEqualTo(before);
        assertThat(button("Retrain now")).isEnabled();
        button("Retrain now").press("Enter");
        agree("Retrain now?");
        assertThat(button("Roll back to generation " + before)).isVisible();
        assertThat(card("Generations")).not().containsText("paused");
    }

    @Test
    void aGenerationWorseThanBiasesAloneIsNotActivatedAndSaysWhy(@TempDir Path dir) throws Exception {
        List<Object> options = new ArrayList<>(kafka.options());
        options.addAll(SharedService.worldFiles(dir));
        // So much regularisation shrinks every prediction to zero. The first generation has none to replace.
        options.addAll(List.of("--reg-param", 1000, "--max-iter", 2, "--retrain-every", "off"));
        options.addAll(List.of("--topic-prefix", "shrunk.", "--partitions", 1));
        try (Served served = new Served(dir.resolve("shrunk"), "-Xmx512m", Map.of(), options)) {
            Api shrunk = served.api();
            long before = shrunk.read("/v1/models").get("live").asLong();

            String why = shrunk.post("/v1/models?wait=true", "")
                    .expect(409)
                    .get("detail")
                    .asText();

            Assertions.assertThat(why).contains("was not activated", "biases alone");
            Assertions.assertThat(shrunk.read("/v1/models").get("live").asLong())
                    .isEqualTo(before);
            open(shrunk, "/#/operations");
            assertThat(card("Generations").locator(".notice"))
                    .hasText(why, new LocatorAssertions.HasTextOptions().setIgnoreCase(true));
            assertThat(card("Generations").locator(".pill")).hasText(new String[] {"Rejected", "Live"});
            page.close();
        }
    }

    @Test
    void aViewSaysWhatIsWrongAndRecoversByItself() {
        expectedErrors.addAll(List.of("404", "ERR_INTERNET_DISCONNECTED"));
        open(api, "/#/items?id=nowhere");
        assertThat(page.getByRole(AriaRole.ALERT)).containsText("neither in the catalogue");

        page.locator("nav").getByText("Items").click();
        assertThat(page.locator(".tiles li")).hasCount(24);
        page.context().setOffline(true);
        page.getByLabel("Search items").fill("zzzz");
        assertThat(page.getByRole(AriaRole.ALERT)).containsText("Foldin cannot be reached");
        page.context().setOffline(false);
        assertThat(page.locator("main")).containsText("Nothing matches");
    }

    @Test
    void anEmptyServiceWithKeysAsksForOneAndShowsItsFirstModelWhenItComes(@TempDir Path dir) throws Exception {
        expectedErrors.addAll(List.of("401", "403"));
        List<String> options = new ArrayList<>(kafka.options());
        options.addAll(List.of("--topic-prefix", "console.", "--partitions", "1"));
        try (Served served = new Served(
                dir, "-Xmx1g", Map.of("FOLDIN_READ_KEY", READ_KEY, "FOLDIN_WRITE_KEY", WRITE_KEY), options)) {
            Api writer = served.api().with("Authorization", "Bearer " + WRITE_KEY);
            open(writer, "/");
            giveKey("answers only with a key", "a guess");
            giveKey("does not know that key", READ_KEY);
            assertThat(card("For you")).containsText("No model yet");

            writer.write("plays", "[{'user':'a','item':'x'},{'user':'a','item':'y'},{'user':'b','item':'x'}]");
            card("For you").getByLabel("Play").first().click();
            giveKey("needs the write key", "a slip");
            assertThat(page.locator("dialog[open]")).containsText("does not know that key");
            page.keyboard().press("Escape");
            assertThat(page.locator("#failures")).containsText("Sending play of");
            page.getByLabel("Search items").fill("zzzz");
            assertThat(card("Rate or play")).containsText("Nothing matches");
            page.locator("#failures").getByText("Try again").click();
            giveKey("needs the write key", WRITE_KEY);
            assertThat(card("Your history")).containsText("1 × play");

            button("Forget key").click();
            assertThat(page.locator("dialog")).isVisible();
            page.keyboard().press("Escape");
            assertThat(card("For you").getByRole(AriaRole.ALERT)).containsText("answers only with a key");
        }
    }

    @Test
    void theApisPageCallsTheService() {
        open(api, "/docs/");
        assertThat(page.locator(".opblock"))
                .hasCount(new Description(api).operations().size());

        page.getByText("Popular, well-liked items").click();
        button("Try it out").click();
        button("Execute").click();

        assertThat(page.locator(".live-responses-table")).containsText(titles(api.read("/v1/popular"))[0]);
        assertThat(page.locator("#operations-Events-sendRatings")).containsText("(write key)");
        page.getByText("Send ratings").click();
        assertThat(page.locator("#operations-Events-sendRatings"))
                .containsText('"' + Api.items(api.read("/v1/popular")).get(0) + '"');
        page.getByText("Back to the console").click();
        assertThat(card("For you")).isVisible();
    }

    private void giveKey(String reason, String key) {
        assertThat(page.locator("dialog[open]")).containsText(reason);
        page.keyboard().type(key);
        page.keyboard().press("Enter");
    }

    /** Sweeps the map until a tip shows. The items of the other tags give none. */
    private void hoverOverTheOnlyLitItem() {
        page.waitForFunction("""
                () => {
                  const canvas = document.querySelector('.atlas canvas');
                  const { left, top } = canvas.getBoundingClientRect();
                  for (let y = 0; y < canvas.height && !document.querySelector('.tip'); y += 2)
                    for (let x = 0; x < canvas.width && !document.querySelector('.tip'); x += 2)
                      canvas.dispatchEvent(new MouseEvent('mousemove', { bubbles: true, clientX: left + x, clientY: top + y }));
                  return document.querySelector('.tip') !== null;
                }""");
    }
}
