package foldin.cli.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import java.util.List;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

/** The console under slips of the hand, outages and the Back button. */
class ConsoleFaultsIT extends InConsole {
    ConsoleFaultsIT(SharedService service) {
        super(service);
    }

    @Test
    void aSecondClickOnWhatSlidUnderThePointerDoesNothing() {
        open(api, "/");
        String user = page.locator(".heading a").textContent();
        api.rate(user, 5, List.of("i1", "i2", "i3"));
        // The page's clock stands still, so the second click is a slip however slow the machine is.
        page.addInitScript("Object.defineProperty(Event.prototype, 'timeStamp', { value: 0 })");
        page.reload();
        Locator remove = card("Your history")
                .getByText("×", new Locator.GetByTextOptions().setExact(true))
                .first();
        remove.scrollIntoViewIfNeeded();
        BoundingBox place = remove.boundingBox();
        for (int click = 0; click < 2; click++) {
            page.mouse().click(place.x + 5, place.y + 5);
            assertThat(card("Your history").locator("li")).hasCount(2);
        }
        card("Rate or play").getByLabel("Play").last().press("Enter");
        assertThat(card("Your history")).containsText("1 × play");
        Assertions.assertThat(Api.column(api.history(user), "rating"))
                .filteredOn("5.0"::equals)
                .hasSize(2);
    }

    @Test
    void aFailedRatingStaysInViewAfterTheNextSucceeds() {
        expectedErrors.add("ERR_FAILED");
        openOnAPhone("/");
        Locator rows = card("Rate or play").locator("li");
        String title = rows.first().locator(".title").textContent();
        page.route("**/v1/ratings*", Route::abort, new Page.RouteOptions().setTimes(1));
        rows.first().getByLabel("5 stars").click();
        rows.last().getByLabel("4 stars").click();
        assertThat(card("Your history").locator("li")).hasCount(1);
        assertThat(page.getByRole(AriaRole.ALERT)).containsText("Rating " + title + " failed");
        assertThat(page.getByRole(AriaRole.ALERT)).isInViewport();

        button("Try again").click();
        assertThat(card("Your history").locator("li")).hasCount(2);
        assertThat(page.getByRole(AriaRole.ALERT)).hasCount(0);
    }

    @Test
    void operationsKeepsItsButtonsAndSaysHowOldItsFiguresAre() {
        expectedErrors.add("ERR_");
        api.retrain();
        open(api, "/#/operations");
        assertThat(card("What each signal is worth")).containsText(Pattern.compile("Overall taste|Not measured"));
        card("Generations").getByText("Roll back").first().evaluate("button => { window.held = button; }");
        api.rate("u9", 5, List.of("i250", "i251"));
        for (int poll = 0; poll < 2; poll++) {
            page.waitForResponse("**/v1/models", () -> {});
        }
        Assertions.assertThat(page.evaluate("held.isConnected")).isEqualTo(true);

        // A frozen service takes a request, and never answers.
        page.route("**/v1/status", unanswered -> {});
        page.route("**/v1/models", Route::abort);
        button("Retrain now").press("Enter");
        agree("Retrain now?");
        assertThat(page.locator("#failures")).containsText("Retraining failed");
        page.unroute("**/v1/models");
        assertThat(page.getByText("These figures are not current")).isVisible();
        assertThat(page.locator("main")).containsText(Pattern.compile("They are \\d+ seconds old"));
        assertThat(page.locator("main")).containsText("Foldin does not answer");
        page.unroute("**/v1/status");
        assertThat(page.getByRole(AriaRole.ALERT)).hasCount(0);
    }

    @Test
    void backAndACopiedLinkLeadToTheSamePage() {
        open(api, "/#/users?id=u1");
        page.setViewportSize(1280, 500);
        button("Older").click();
        String[] second = titles(api.read("/v1/users/u1/history?n=10&offset=10"));
        assertThat(card("History").locator(".title")).hasText(second);
        card("Recommendations").locator(".title").last().hover();
        Object scrolled = page.evaluate("scrollY");
        card("Recommendations").locator(".title").last().click();
        assertThat(card("Why, for u1")).isVisible();
        String link = page.url();
        card("Audience").locator(".title").last().click();
        assertThat(card("History")).isVisible();

        page.goBack();
        assertThat(card("Why, for u1")).isVisible();
        page.goBack();
        assertThat(card("History").locator(".title")).hasText(second);
        page.waitForFunction("scrolled => scrolled > 0 && scrollY === scrolled", scrolled);
        page.close();
        open(api, link.substring(api.url().length()));
        assertThat(card("Why, for u1")).isVisible();
    }
}
