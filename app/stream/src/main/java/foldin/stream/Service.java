package foldin.stream;

import foldin.stream.admin.TopicSetup;
import foldin.stream.catalogue.Catalogue;
import foldin.stream.event.AvroInputs;
import foldin.stream.event.InputPlace;
import foldin.stream.foldin.FoldInBudget;
import foldin.stream.health.DiskWatch;
import foldin.stream.health.Health;
import foldin.stream.health.PollWatch;
import foldin.stream.health.StoreWatch;
import foldin.stream.impression.ImpressionSender;
import foldin.stream.ingest.EarlyCommits;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Deadline;
import foldin.stream.kafka.NewTopicGrace;
import foldin.stream.kafka.RetryingRegistry;
import foldin.stream.kafka.Sender;
import foldin.stream.kafka.TopologyProgress;
import foldin.stream.kafka.UserPartitions;
import foldin.stream.metrics.ModelMeters;
import foldin.stream.metrics.ScenarioMeters;
import foldin.stream.quality.SpareThread;
import foldin.stream.query.Impressions;
import foldin.stream.query.ItemQueries;
import foldin.stream.query.ListQueries;
import foldin.stream.query.ReplicaRole;
import foldin.stream.query.UserExport;
import foldin.stream.query.UserQueries;
import foldin.stream.query.UserSearch;
import foldin.stream.query.UserStores;
import foldin.stream.source.Routing;
import foldin.stream.source.SourceReader;
import foldin.stream.store.InstanceId;
import foldin.stream.store.InstanceState;
import foldin.stream.store.LastRun;
import foldin.stream.store.RocksDbMemory;
import foldin.stream.topology.PacedClients;
import foldin.stream.topology.RecommenderTopology;
import foldin.stream.topology.StreamsSettings;
import foldin.stream.trainer.TrainerRequests;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.apache.kafka.common.errors.InvalidPidMappingException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.OutOfOrderSequenceException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.apache.kafka.common.errors.TransactionAbortedException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running worker: its share of the topology, its readers of sources, and its writes and queries. */
public final class Service implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);
    private static final String PROCESSING = "processing";
    private static final Duration CLOSE_TIME = Duration.ofSeconds(30);

    private final InstanceState state = new InstanceState();
    private final KafkaStreams streams;
    private final KafkaStreamsMetrics streamsMetrics;
    private final List<SourceReader> sources;
    private final TopologyProgress progress;
    private final Sender sender;
    private final ImpressionSender impressions;
    private final SpareThread spareTime = new SpareThread();
    private final Writes writes;
    private final UserQueries users;
    private final ItemQueries items;
    private final ListQueries lists;
    private final UserStores stores;
    private final UserSearch userSearch;
    private final Generations generations;
    private final Members members;
    private final Operations operations;
    private final MeterRegistry meters;
    private final Health health;
    private final KafkaContact contact;
    private final StoreWatch storeWatch;
    private final PollWatch pollWatch;
    private final Activations activations;
    private final AtomicBoolean stopping = new AtomicBoolean();

    /**
     * Nothing is processed until {@link #start}.
     *
     * @param address the host and port at which other instances reach this one
     */
    public Service(
            Connection connection,
            ServiceSettings settings,
            UserPartitions partitions,
            String address,
            MeterRegistry meters,
            Health health,
            InstantSource clock) {
        this.meters = meters;
        this.health = health;
        activations = new Activations(health);
        RetryingRegistry registry = new RetryingRegistry(connection.registry(), stopping::get);
        String group = connection.topics().applicationId();
        int threads = StreamsSettings.threads(partitions.count());
        int deadLetterBytes = new TopicSetup(connection).deadLetterBytes();
        EarlyCommits earlyCommits = StreamsSettings.earlyCommits(connection);
        RecommenderTopology topology = new RecommenderTopology(
                connection.topics(),
                partitions,
                registry,
                state,
                settings.retrainPolicy(),
                settings.blend().goals(),
                FoldInBudget.sharing(threads, partitions.count()),
                settings.republishing(),
                connection.topics().inputs().stream()
                        .collect(Collectors.toMap(
                                topic -> topic, topic -> InputPlace.inputId(connection, group, topic))),
                activations,
                spareTime,
                earlyCommits,
                deadLetterBytes);
        Properties properties =
                StreamsSettings.of(connection, settings.folder(), InstanceId.of(settings.folder()), address, threads);
        properties.put(RocksDbMemory.BYTES, settings.storeMemoryBytes());
        DiskWatch disk = new DiskWatch(settings.folder());
        properties.put(RocksDbMemory.Failures.KEY, (RocksDbMemory.Failures) (store, cause) -> health.fail(
                StoreWatch.PART, "the store %s cannot be written (%s). %s".formatted(store, cause, disk.room())));
        streams = new MeteredStreams(topology.build(meters), properties, new PacedClients(earlyCommits));
        LastRun lastRun = new LastRun(settings.folder(), clock);
        if (lastRun.isTooLongAgo()) {
            LOG.info("The stores have been idle for long, and are built again from their topics");
            streams.cleanUp();
        }
        lastRun.recordNow();
        streamsMetrics = new KafkaStreamsMetrics(streams);
        sources = settings.sources().stream()
                .map(source -> new Routing(
                        source,
                        connection.topics(),
                        partitions,
                        new AvroInputs(connection.topics(), registry),
                        deadLetterBytes))
                .map(routing -> new SourceReader(connection, routing, InstanceId.of(settings.folder()), meters, clock))
                .toList();
        progress = new TopologyProgress(connection);
        sender = new Sender(connection);
        impressions = new ImpressionSender(connection, partitions, meters);
        writes = new Writes(connection, partitions, sender, impressions, progress);
        contact = new KafkaContact(connection);
        // Kafka Streams names its threads after its client id, which by default starts with the application id.
        storeWatch = new StoreWatch(
                health, String.valueOf(properties.getOrDefault(StreamsConfig.CLIENT_ID_CONFIG, group)), disk);
        pollWatch = new PollWatch(streams::metrics);
        health.watch(PROCESSING, pollWatch);
        health.watch("kafka", contact::trouble);
        health.watch("registry", registry::trouble);
        health.watch(StoreWatch.PART, storeWatch);
        health.watch("generation", () -> state.models().view().problem());
        stores = new UserStores(streams, partitions, state.ownership(), this::isBehind);
        users = new UserQueries(stores, state);
        items = new ItemQueries(stores, state);
        lists = new ListQueries(
                stores, state.catalogue(), new Impressions(stores::recordedLists, impressions::record, clock));
        userSearch = new UserSearch(stores, state, partitions.count());
        generations = new Generations(new TrainerRequests(sender, connection.topics()), state);
        members = new Members(streams, connection.topics(), address, contact::isLost);
        ScenarioMeters results = new ScenarioMeters(state.catalogue(), meters);
        operations = new Operations(connection, progress, meters, () -> {
            results.refresh();
            lastRun.recordNow();
            writes.noteEnds();
        });
        ModelMeters.register(state, clock, meters);
    }

    /** Returns once the live generation and the catalogue are in memory. The users' stores come up later. */
    public void start() {
        NewTopicGrace grace = new NewTopicGrace(Duration.ofMinutes(1));
        streams.setUncaughtExceptionHandler(problem -> {
            if (!stopping.get() && grace.excuses(problem)) {
                LOG.warn("A broker does not know the topics yet. Processing starts again.");
                return StreamThreadExceptionResponse.REPLACE_THREAD;
            }
            if (!stopping.get() && isLostTransaction(Connection.root(problem))) {
                LOG.warn("A transaction was lost. Processing goes on from the last commit.");
                return StreamThreadExceptionResponse.REPLACE_THREAD;
            }
            if (!stopping.get()) {
                health.fail(PROCESSING, "processing stopped: " + Connection.rootMessage(problem));
            }
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
        streams.setStateListener((now, before) -> {
            if (now == KafkaStreams.State.ERROR) {
                health.fail(PROCESSING, "processing stopped");
            }
        });
        try {
            streams.start();
        } catch (StreamsException e) {
            // Kafka's own message is about its exception handler, and the cause says what to do.
            throw new IllegalStateException("processing cannot start: " + Connection.rootMessage(e), e);
        }
        activations.begin();
        sources.forEach(source -> source.start(health));
    }

    /** The broker aborts a transaction during a long pause. Kafka Streams survives only some of the errors that follow. */
    private static boolean isLostTransaction(Throwable cause) {
        return cause instanceof InvalidTxnStateException
                || cause instanceof TransactionAbortableException
                || cause instanceof TransactionAbortedException
                || cause instanceof InvalidPidMappingException
                || cause instanceof InvalidProducerEpochException
                || cause instanceof OutOfOrderSequenceException;
    }

    /** Waits, for a bounded time, for what was acknowledged before the start. Most of Kafka's meters exist by then. */
    public void settle(Deadline deadline) {
        progress.awaitEverything(deadline);
        streamsMetrics.bindTo(meters);
        operations.start();
    }

    /** Whether this instance has its partitions, and has restored them. */
    public boolean isRunning() {
        return streams.state() == KafkaStreams.State.RUNNING;
    }

    /** Empty if it can answer, itself or through the others. Without Kafka it still can. */
    public Optional<String> whyUnready() {
        return streams.state().isRunningOrRebalancing() ? storeWatch.trouble() : Optional.of("processing has stopped");
    }

    private boolean isBehind() {
        return contact.isLost()
                || pollWatch.isStuck()
                || storeWatch.trouble().isPresent()
                || health.failure().isPresent();
    }

    public boolean hasReached(VisibilityBarrier barrier) {
        return barrier.isReached(state);
    }

    public Writes writes() {
        return writes;
    }

    public UserQueries users() {
        return users;
    }

    public ItemQueries items() {
        return items;
    }

    public ListQueries lists() {
        return lists;
    }

    public Catalogue catalogue() {
        return state.catalogue();
    }

    public UserExport export(String user, ReplicaRole role) {
        return stores.export(user, role, state.catalogue());
    }

    public UserSearch userSearch() {
        return userSearch;
    }

    public Generations generations() {
        return generations;
    }

    public Members members() {
        return members;
    }

    public Operations operations() {
        return operations;
    }

    @Override
    public void close() {
        stopping.set(true);
        sources.forEach(SourceReader::close);
        operations.close();
        contact.close();
        activations.close();
        streamsMetrics.close();
        sender.close();
        impressions.close();
        spareTime.close();
        streams.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                .withTimeout(CLOSE_TIME));
    }
}
