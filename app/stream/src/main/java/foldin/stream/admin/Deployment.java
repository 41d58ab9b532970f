package foldin.stream.admin;

import foldin.als.Model;
import foldin.recommend.ItemMetadata;
import foldin.recommend.blend.Blend;
import foldin.stream.catalogue.Catalogue;
import foldin.stream.catalogue.CatalogueLog;
import foldin.stream.deadletter.DeadLetters;
import foldin.stream.event.AvroInputs;
import foldin.stream.event.Input;
import foldin.stream.generation.AvroModelRecords;
import foldin.stream.generation.Generation;
import foldin.stream.generation.Manifest;
import foldin.stream.generation.ModelTopicIndex;
import foldin.stream.generation.TrainerStatus;
import foldin.stream.generation.TrainingSummary;
import foldin.stream.history.History;
import foldin.stream.history.PairKey;
import foldin.stream.history.PairState;
import foldin.stream.history.TrainingLog;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Deadline;
import foldin.stream.kafka.Sender;
import foldin.stream.kafka.Topics;
import foldin.stream.kafka.TopologyProgress;
import foldin.stream.kafka.UnavailableException;
import foldin.stream.kafka.UserPartitions;
import foldin.stream.source.Routing;
import foldin.stream.source.TopicSource;
import foldin.stream.source.Translator;
import foldin.stream.trainer.LoadNotice;
import foldin.stream.trainer.TrainerRequests;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A running deployment as another process reaches it: through Kafka alone. */
public final class Deployment implements AutoCloseable {

    private static final Duration BACKLOG_PATIENCE = Duration.ofMinutes(1);
    private static final Duration USUAL_TRANSACTION = Duration.ofSeconds(3);
    /** By default, brokers abort a transaction after 15 minutes at the latest. */
    private static final Duration LONGEST_TRANSACTION = Duration.ofMinutes(16);

    private final Connection connection;
    private final AvroInputs inputs;
    private final AvroModelRecords records;
    private final Sender sender;

    /** Fails unless the service has been started on this cluster before. */
    public Deployment(Connection connection) {
        this.connection = connection;
        Topics topics = connection.topics();
        if (new TopicSetup(connection).userPartitions().isEmpty()) {
            throw new IllegalStateException("this cluster has no Foldin under the topic prefix \"" + topics.prefix()
                    + "\" and the application id \"" + topics.applicationId()
                    + "\". Start 'foldin serve' on it first, or pass --topic-prefix or --application-id.");
        }
        inputs = new AvroInputs(topics, connection.registry());
        records = new AvroModelRecords(topics, connection.registry());
        sender = new Sender(connection);
    }

    /** Returns once Kafka has acknowledged them all. */
    public void send(List<? extends Input> batch) {
        sender.send(batch.stream().map(inputs::write).toList());
    }

    public LoadNotice holdRetrains() {
        return new LoadNotice(new TrainerRequests(sender, connection.topics()));
    }

    /** Waits until no other producer's transaction holds back what has been acknowledged. {@code notes} hears of one. */
    public void awaitTransactions(Consumer<String> notes) {
        TopologyProgress progress = new TopologyProgress(connection);
        progress.awaitTransactions(USUAL_TRANSACTION)
                .flatMap(open -> {
                    notes.accept(open + " Waiting for it to end, which may take 15 minutes.");
                    return progress.awaitTransactions(LONGEST_TRANSACTION);
                })
                .ifPresent(open -> {
                    throw new UnavailableException("gave up waiting. " + open + " End it, and try again.");
                });
    }

    /**
     * Waits for the service to apply all that has been acknowledged so far. Returns {@link TrainingSummary#covers}.
     *
     * @param notes hears of an open transaction that is being waited for
     */
    public List<Long> awaitCaughtUp(Consumer<String> notes) {
        awaitTransactions(notes);
        TopologyProgress progress = new TopologyProgress(connection);
        long lag = progress.backlog().lag();
        while (true) {
            Optional<List<Long>> covers = progress.awaitEverything(Deadline.after(BACKLOG_PATIENCE));
            if (covers.isPresent()) {
                return covers.get();
            }
            long before = lag;
            lag = progress.backlog().lag();
            if (lag >= before) {
                throw new UnavailableException("the service is not catching up with its events. Is it running?");
            }
        }
    }

    /** Hands over every interaction that the service has applied. */
    public void forEachInteraction(BiConsumer<PairKey, PairState> action) {
        TrainingLog.forEach(connection, action);
    }

    /** Whether no event has ever changed a history. */
    public boolean hasNoHistories() {
        return connection.ends(connection.partitions(connection.topics().trainingLog())).values().stream()
                .allMatch(end -> end == 0);
    }

    /** Every item that has been listed, by id, with the deleted ones. */
    public Map<String, ItemMetadata> catalogue() {
        return CatalogueLog.items(connection);
    }

    /** The catalogue as an instance holds it now, with the live generation and those that a scenario names. */
    public Catalogue liveCatalogue(@Nullable String scenario) {
        Generation live = pull(OptionalLong.empty());
        Catalogue catalogue = CatalogueLog.read(connection);
        catalogue.activate(live);
        Optional.ofNullable(scenario).map(catalogue.scenarios()::get).stream()
                .flatMap(saved -> saved.generations().stream())
                .filter(number -> !catalogue.isLoaded(number))
                .forEach(number -> catalogue.load(pull(OptionalLong.of(number))));
        return catalogue;
    }

    /** Hands over the users and their histories, a partition at a time. */
    public void forEachPartition(Consumer<SortedMap<String, History>> action) {
        TrainingLog.forEachPartition(connection, action);
    }

    public DeadLetters deadLetters() {
        return new DeadLetters(connection);
    }

    /** Sends the pending dead letters in again. Those of a source are read by the one of its name among these. */
    public DeadLetters.Replay replay(List<TopicSource> sources, InstantSource clock) {
        TopicSetup setup = new TopicSetup(connection);
        UserPartitions partitions = new UserPartitions(setup.userPartitions().orElseThrow());
        Map<String, DeadLetters.Rereader> rereaders = new HashMap<>();
        for (TopicSource source : sources) {
            Translator translator = new Translator(source, connection.registry());
            Routing routing = new Routing(source, connection.topics(), partitions, inputs, setup.deadLetterBytes());
            rereaders.put(source.name(), record -> routing.route(record, translator.translate(record, clock.millis())));
        }
        return deadLetters().replay(rereaders);
    }

    /** The live generation's manifest, if there is one. */
    public Optional<Manifest> live() {
        try (ModelTopicIndex index = ModelTopicIndex.open(connection, records)) {
            return index.manifest(index.catchUp().live());
        }
    }

    /** Reads a generation that is kept, by default the live one. */
    public Generation pull(OptionalLong wanted) {
        try (ModelTopicIndex index = ModelTopicIndex.open(connection, records)) {
            TrainerStatus status = index.catchUp();
            if (status.live() == TrainerStatus.NONE) {
                throw new IllegalStateException("the service has no generation yet");
            }
            long number = wanted.orElse(status.live());
            if (!status.kept().contains(number)) {
                throw new IllegalArgumentException(
                        "generation " + number + " is not kept. These are: " + status.kept());
            }
            try {
                return index.load(number);
            } catch (IllegalArgumentException e) {
                throw new IllegalStateException("generation " + number + " is damaged: " + e.getMessage(), e);
            }
        }
    }

    /** Adds a model as a generation, live or only kept, under a number from the trainer. Either way it pauses automatic retrains. */
    public long publish(Model model, Blend blend, TrainingSummary training, boolean activate, InstantSource clock) {
        try (Publisher publisher = new Publisher(connection, sender)) {
            long number = publisher.reserve(TrainerStatus.NONE);
            publisher.write(Generation.of(number, model, blend, training, clock.instant())
                    .records());
            publisher.finish(number, activate);
            return number;
        }
    }

    @Override
    public void close() {
        sender.close();
    }
}
