package foldin.stream.admin;

import static org.assertj.core.api.Assertions.assertThat;

import foldin.stream.kafka.Finding;
import foldin.stream.kafka.Topics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NeededTopicTest {
    private static final List<NeededTopic> NEEDED = NeededTopic.all(new Topics("t."), 4);

    @Test
    void topicsThatAreMadeAsAskedHaveNoShortcomings() {
        assertThat(NEEDED)
                .allSatisfy(topic -> assertThat(topic.shortcomings(topic.partitions(), topic.settings()))
                        .isEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t.app-history-changelog   | 4 | cleanup.policy        | delete              | PROBLEM | Set it to compact
            t.item-factors            | 1 | cleanup.policy        | compact,delete      | PROBLEM | Set it to compact
            t.item-factors            | 2 | cleanup.policy        | compact             | PROBLEM | must have 1
            t.app-by-user-repartition | 5 | retention.ms          | -1                  | PROBLEM | must have 4
            t.plays                   | 9 | cleanup.policy        | compact             | PROBLEM | Set it to delete
            t.plays                   | 9 | retention.ms          | -1                  | WARNING | what is erased
            t.app-by-user-repartition | 4 | retention.ms          | 1000                | WARNING | Set it to -1
            t.user-factors            | 9 | max.compaction.lag.ms | 9223372036854775807 | WARNING | what is erased
            """)
    void whatCouldLoseDataIsAProblem(
            String name, int partitions, String key, String value, Finding.Level level, String text) {
        NeededTopic topic = NEEDED.stream()
                .filter(each -> each.name().equals(name))
                .findAny()
                .orElseThrow();
        Map<String, String> actual = new HashMap<>(Map.of("retention.ms", "604800000"));
        actual.putAll(topic.settings());
        actual.put(key, value);

        assertThat(topic.shortcomings(partitions, actual)).singleElement().satisfies(finding -> {
            assertThat(finding.level()).isEqualTo(level);
            assertThat(finding.text()).contains(name, text);
        });
    }

    @Test
    void theUsersSettingsWinOrLeaveOursOutUnlessRecordsCouldBeLost() {
        Topics topics = new Topics("t.");
        TopicPlan plan = new TopicPlan(
                1,
                Map.of(),
                Map.of(
                        "segment.bytes",
                        "",
                        "segment.ms",
                        "",
                        "unclean.leader.election.enable",
                        "",
                        "delete.retention.ms",
                        "9",
                        "retention.ms",
                        "5",
                        "cleanup.policy",
                        "delete"));
        Map<String, Map<String, String>> settings = NeededTopic.all(topics, 1).stream()
                .map(plan::complete)
                .collect(Collectors.toMap(NeededTopic::name, NeededTopic::settings));

        assertThat(settings.values())
                .allSatisfy(each -> assertThat(each)
                        .doesNotContainKeys("segment.bytes", "segment.ms", "unclean.leader.election.enable"));
        assertThat(settings.get(topics.trainingLog()))
                .containsEntry("delete.retention.ms", "9")
                .containsEntry("cleanup.policy", "compact");
        assertThat(settings.get(topics.ratings())).containsEntry("retention.ms", "5");
        assertThat(settings.get(topics.byUser())).containsEntry("retention.ms", "-1");
        assertThat(NeededTopic.isLimit("9223372036854")).isFalse();
    }
}
