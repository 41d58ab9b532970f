package foldin.stream;

import foldin.stream.admin.TopicSetup;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Finding;
import foldin.stream.kafka.UserPartitions;
import foldin.stream.source.SourceCheck;
import foldin.stream.source.SourceOffsets;
import foldin.stream.source.TopicSource;
import foldin.stream.store.InstanceId;
import foldin.stream.trainer.Fitter;
import foldin.stream.trainer.Retrain;
import foldin.stream.trainer.Trainer;
import java.time.InstantSource;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.NewTopic;

/** What any instance makes sure of before it starts, whatever its role. */
public final class Provisioning {
    private Provisioning() {}

    /** Checks the sources, makes the topics and schemas that are missing, and returns how users are spread. */
    public static UserPartitions ensure(Connection connection, ServiceSettings settings) {
        TopicSetup setup = new TopicSetup(connection);
        int count = setup.partitions(settings.layout());
        Finding.enforce(settings.sources().stream()
                .flatMap(source -> SourceCheck.of(connection, source).stream())
                .toList());
        setup.ensure(count, settings.layout().replicationFactor());
        for (TopicSource source : settings.sources()) {
            new SourceOffsets(connection, source.name(), source.topic()).startAt(source.start());
        }
        return new UserPartitions(count);
    }

    /** For the embedded broker, on which nobody can create a topic before the first start. */
    public static void createSourceTopics(Connection connection, ServiceSettings settings) {
        Set<String> topics =
                settings.sources().stream().map(TopicSource::topic).collect(Collectors.toCollection(TreeSet::new));
        topics.removeAll(connection.describe(topics).keySet());
        connection.await(connection
                .admin()
                .createTopics(topics.stream()
                        .map(topic -> new NewTopic(topic, 1, (short) 1))
                        .toList())
                .all());
        connection.expect(topics);
    }

    /** Starts a candidate for the one active trainer. */
    public static Trainer startTrainer(
            Connection connection, ServiceSettings settings, Fitter fitter, InstantSource clock) {
        Retrain retrain = new Retrain(connection, fitter, clock);
        Trainer trainer = new Trainer(connection, retrain, InstanceId.of(settings.folder()), clock);
        trainer.start();
        return trainer;
    }
}
