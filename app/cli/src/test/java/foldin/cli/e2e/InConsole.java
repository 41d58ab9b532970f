package foldin.cli.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import foldin.testing.Browser;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;

/** Tests of the console in Chromium, which reports a breach of the content security policy as an error. */
@ExtendWith(SharedService.Resolver.class)
@Tag("full")
abstract class InConsole {
    private static final double PATIENCE_MILLIS = 120_000;

    @AutoClose
    private static Browser browser;

    final Api api;
    final Kafka kafka;
    final List<String> expectedErrors = new ArrayList<>();
    Page page;

    InConsole(SharedService service) {
        api = service.api;
        kafka = service.kafka;
    }

    @BeforeAll
    static void launch() {
        browser = new Browser();
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
    }

    @AfterEach
    void nothingElseWentWrong() {
        page.close();
        Assertions.assertThat(browser.problems())
                .allMatch(problem -> expectedErrors.stream().anyMatch(problem::contains));
    }

    void open(Api service, String path) {
        page = browser.open(service.url() + path);
        page.setDefaultTimeout(PATIENCE_MILLIS);
    }

    Locator card(String title) {
        return page.getByRole(
                AriaRole.REGION, new Page.GetByRoleOptions().setName(title).setExact(true));
    }

    Locator button(String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    void assertPlainAndNarrow() {
        assertThat(page.locator(".loading")).hasCount(0);
        assertThat(page.locator("main :is(script, img, i)")).hasCount(0);
        Assertions.assertThat(page.evaluate("document.documentElement.scrollWidth"))
                .isEqualTo(page.viewportSize().width);
    }

    /** An item without a title goes by its id. */
    static String[] titles(JsonNode answer) {
        return answer.get("items")
                .valueStream()
                .map(item ->
                        item.get(item.hasNonNull("title") ? "title" : "item").asText())
                .toArray(String[]::new);
    }

    /** By keyboard. The focus starts on Cancel. */
    void agree(String question) {
        assertThat(page.locator("dialog[open]")).containsText(question);
        List.of("Shift+Tab", "Enter").forEach(page.keyboard()::press);
    }

    void openOnAPhone(String path) {
        open(api, path);
        page.setViewportSize(390, 800);
    }
}
