package foldin.stream.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import foldin.als.AlsSettings;
import foldin.als.Interaction;
import foldin.als.Interactions;
import foldin.als.Model;
import foldin.als.Models;
import foldin.als.Source;
import foldin.recommend.Filter;
import foldin.recommend.ListKind;
import foldin.recommend.ListRequest;
import foldin.recommend.Page;
import foldin.recommend.Profile;
import foldin.recommend.Rules;
import foldin.recommend.action.Action;
import foldin.recommend.action.Activity;
import foldin.recommend.blend.Blend;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.event.CatalogueItem;
import foldin.stream.event.Timing;
import foldin.stream.generation.Generation;
import foldin.stream.generation.TrainingSummary;
import foldin.stream.history.History;
import foldin.stream.history.PairState;
import foldin.stream.kafka.UnavailableException;
import foldin.stream.store.InstanceState;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UserQueriesTest {
    /** The first number is a taste for the a's, and the second for the b's. */
    private static final Model MODEL = model(List.of("a1", "a2", "a3", "b1", "b2"));

    private final InstanceState state = new InstanceState();
    private final Map<String, History> histories = Map.of(
            "ann",
            new History(List.of(
                    new History.Entry("a1", PairState.EMPTY.played(Action.PLAY, 3, Timing.given(10))),
                    new History.Entry("fresh", PairState.EMPTY.rated(4, Timing.given(20))))));
    private Runnable duringRead = () -> {};

    private final UserLookup users = new UserLookup() {
        @Override
        public History history(String user, ReplicaRole role) {
            duringRead.run();
            return histories.getOrDefault(user, new History(List.of()));
        }

        @Override
        public Profile profile(String user, ReplicaRole role, LiveRanker live) {
            return live.ranker().profile(history(user, role).activities());
        }
    };
    private final UserQueries queries = new UserQueries(users, state);

    private static Model model(List<String> items) {
        Interactions data = Interactions.builder()
                .add("x", Interaction.played("b1", 1))
                .add("y", Interaction.played("b1", 1))
                .add("y", Interaction.played("a3", 1))
                .build();
        return Models.adopt(
                data,
                AlsSettings.defaults().with("rank", 2).with("implicit-prefs", true),
                items,
                List.of(new float[] {3, 0}, new float[] {2, 0}, new float[] {1, 0}, new float[] {0, 2}, new float[] {
                    0, 1
                }));
    }

    private void activate(long number, Model model) {
        Generation live = Generation.of(number, model, Blend.NONE, TrainingSummary.elsewhere(2, 3), Instant.EPOCH);
        state.catalogue().activate(live);
    }

    private void list(String item, boolean available) {
        state.catalogue()
                .put(CatalogueRecord.Listing.of(
                        new CatalogueItem(item, "The " + item, List.of(), available), 0, 0, null));
    }

    private void foldIn(String item, long generation) {
        state.catalogue().put(new CatalogueRecord.NewItem(item, generation, 2, MODEL.itemFactors(0)));
    }

    private Answers.Recommendations ask(String user, List<Interaction> visit, List<String> candidates) {
        return new ListQueries(users, state.catalogue(), Impressions.NONE)
                .list(
                        new RecommendationRequest(
                                new Viewer(user, Activity.untimed(visit)),
                                new ListRequest(
                                        ListKind.PERSONAL,
                                        List.of(),
                                        "",
                                        candidates == null ? null : new LinkedHashSet<>(candidates),
                                        Filter.NONE,
                                        Rules.NONE,
                                        new Page(2, 0)),
                                false,
                                List.of(),
                                Delivery.PLAIN),
                        ReplicaRole.OWNER);
    }

    private List<String> items(String user, Interaction... visit) {
        return ask(user, List.of(visit), null).items().stream()
                .map(Answers.Recommended::item)
                .toList();
    }

    @Test
    void withoutAModelTheAnswerIsEmptyAndSaysSo() {
        assertThat(ask("ann", List.of(), List.of("a2")))
                .usingRecursiveComparison()
                .ignoringFields("list")
                .isEqualTo(new Answers.Recommendations(null, 0, "", null, Source.NONE, List.of(), List.of("a2")));
    }

    @Test
    void aKnownUserGetsWhatSuitsThemAndAnUnknownOneWhatIsPopular() {
        activate(1, MODEL);

        assertThat(items("ann")).containsExactly("a2", "a3");
        assertThat(ask("ann", List.of(), null).source()).isEqualTo(Source.PERSONAL);
        assertThat(items("nobody")).containsExactly("b1", "a3");
        assertThat(ask("nobody", List.of(), null).source()).isEqualTo(Source.POPULAR);
    }

    @Test
    void aVisitCountsOnTopOfTheStoredHistory() {
        activate(1, MODEL);

        assertThat(items("ann", Interaction.played("a2", 1), Interaction.played("b1", 9)))
                .containsExactlyInAnyOrder("a3", "b2");
    }

    @Test
    void aWithdrawalShowsInTheNextList() {
        activate(1, MODEL);
        assertThat(items("ann")).startsWith("a2");

        list("a2", false);

        assertThat(items("ann")).startsWith("a3");
        assertThat(queries.explain("ann", "a2", Filter.NONE, 5, ReplicaRole.OWNER)
                        .excludedBy())
                .containsExactly(Filter.ExclusionReason.UNAVAILABLE);
    }

    @Test
    void aNewItemIsListedWhileItHasFactorsOfTheLiveGenerationAndIsNotSeen() {
        activate(1, MODEL);
        assertThat(items("ann")).containsExactly("a2", "a3");

        foldIn("novel", 1);
        foldIn("fresh", 1);
        foldIn("later", 2);

        assertThat(items("ann")).containsExactly("novel", "a2");
        assertThat(ask("ann", List.of(), null).items())
                .extracting(Answers.Recommended::provisional)
                .containsExactly(true, false);
        assertThat(queries.explain("ann", "a3", Filter.NONE, 5, ReplicaRole.OWNER)
                        .rank())
                .isEqualTo(3);

        state.catalogue().remove(CatalogueRecord.NewItem.keyOf("novel"));

        assertThat(items("ann")).containsExactly("a2", "a3");
    }

    @Test
    void candidatesWithoutFactorsAreNamedUnlessTheyAreExcludedAnyway() {
        activate(1, MODEL);
        list("gone", false);

        Answers.Recommendations answer =
                ask("ann", List.of(), List.of("b2", "what", "gone", "a1", "fresh", "a3", "what"));

        assertThat(answer.items()).extracting(Answers.Recommended::item).containsExactly("a3", "b2");
        assertThat(answer.unknown()).containsExactly("what");
    }

    @Test
    void anActivationDuringAQueryDoesNotMixGenerations() {
        activate(1, MODEL);
        Answers.Recommendations before = ask("ann", List.of(), null);
        duringRead = () -> activate(2, model(List.of("b1", "b2", "a3", "a1", "a2")));

        assertThat(ask("ann", List.of(), null)).isEqualTo(before);
        assertThat(ask("ann", List.of(), null).generation()).isEqualTo(2);
        assertThat(ask("ann", List.of(), null).items()).isNotEqualTo(before.items());
    }

    @Test
    void aUserWhoIsAwayIsNeverTakenForAnUnknownOne() {
        activate(1, MODEL);
        duringRead = () -> {
            throw new UnavailableException("away");
        };

        assertThatThrownBy(() -> items("ann")).isInstanceOf(UnavailableException.class);
    }

    @Test
    void aHistoryHasTheNewestFirstWithTitles() {
        list("a1", true);

        assertThat(queries.history("ann", new Page(1, 1), ReplicaRole.OWNER))
                .isEqualTo(new Answers.HistoryPage(
                        2,
                        List.of(new Answers.HistoryItem(
                                "a1",
                                "The a1",
                                null,
                                3.0,
                                Map.of("play", new Answers.Counted(3, Instant.ofEpochMilli(10))),
                                Instant.ofEpochMilli(10)))));
    }
}
