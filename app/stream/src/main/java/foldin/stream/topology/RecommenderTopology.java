package foldin.stream.topology;

import static foldin.stream.store.StateStores.HISTORY;
import static foldin.stream.store.StateStores.PLAY_IDS;
import static foldin.stream.store.StateStores.STALE_USERS;
import static foldin.stream.store.StateStores.TALLIES;
import static foldin.stream.store.StateStores.TALLY;
import static foldin.stream.store.StateStores.TRENDS;
import static foldin.stream.store.StateStores.USER_FACTORS;

import foldin.factors.UserFactors;
import foldin.recommend.action.Goals;
import foldin.serde.AvroSerde;
import foldin.serde.SchemaRegistry;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.coordinator.GenerationHolder;
import foldin.stream.coordinator.ListingRepair;
import foldin.stream.coordinator.NewItemProcessor;
import foldin.stream.coordinator.RetrainPolicy;
import foldin.stream.coordinator.RetrainTrigger;
import foldin.stream.coordinator.TallyProcessor;
import foldin.stream.coordinator.TrendProcessor;
import foldin.stream.event.AvroInputs;
import foldin.stream.event.RekeyedEvent;
import foldin.stream.foldin.FoldInBudget;
import foldin.stream.foldin.FoldInProcessor;
import foldin.stream.foldin.Republishing;
import foldin.stream.generation.AvroModelRecords;
import foldin.stream.generation.ModelMirror;
import foldin.stream.generation.TrainerRequest;
import foldin.stream.impression.ImpressionUpkeep;
import foldin.stream.ingest.EarlyCommits;
import foldin.stream.ingest.EventLoad;
import foldin.stream.ingest.HistoryChange;
import foldin.stream.ingest.HistoryProcessor;
import foldin.stream.ingest.InputProcessor;
import foldin.stream.kafka.Topics;
import foldin.stream.kafka.UserPartitions;
import foldin.stream.metrics.DropReason;
import foldin.stream.metrics.TopologyMeters;
import foldin.stream.quality.QualityProcessor;
import foldin.stream.quality.QualitySums;
import foldin.stream.quality.SpareTime;
import foldin.stream.store.InstanceState;
import foldin.stream.store.PartitionReport;
import foldin.stream.store.StateStores;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.jspecify.annotations.Nullable;

/**
 * The data flow. Node and store names are part of internal topics' names, and the order of the sub-topologies is part
 * of the state folders' names, so none of them may change.
 *
 * @param inputIds by input topic, its {@link foldin.stream.event.InputPlace#inputId}
 * @param activations one thread, on which generations are loaded
 * @param spareTime in which live quality is scored
 * @param deadLetterBytes the largest record that the dead-letter topic takes
 */
public record RecommenderTopology(
        Topics topics,
        UserPartitions partitions,
        SchemaRegistry registry,
        InstanceState state,
        RetrainPolicy retrainPolicy,
        Goals goals,
        FoldInBudget foldInBudget,
        Republishing republishing,
        Map<String, Long> inputIds,
        Executor activations,
        SpareTime spareTime,
        EarlyCommits earlyCommits,
        int deadLetterBytes) {

    public Topology build(MeterRegistry meterRegistry) {
        TopologyMeters meters = TopologyMeters.in(meterRegistry);
        ModelMirror models = state.models();
        Produced<String, CatalogueRecord> catalogueRecords = Produced.with(Serdes.String(), CatalogueRecord.SERDE);
        EventLoad load = new EventLoad(foldInBudget.nanoTime());
        StreamsBuilder builder = new StreamsBuilder();
        StateStores.addTo(builder);

        KStream<byte[], InputProcessor.Outcome> read = builder.stream(topics.inputs(), inputBytes())
                .process(() -> new InputProcessor(
                        new AvroInputs(topics, registry),
                        inputIds,
                        deadLetterBytes,
                        load,
                        earlyCommits,
                        meters.deadLetters()));
        only(read, InputProcessor.Rejected.class, InputProcessor.Rejected::bytes)
                .to(topics.deadLetters(), Produced.with(Serdes.ByteArray(), Serdes.ByteArray()));
        only(read, InputProcessor.Listed.class, InputProcessor.Listed::listing)
                .selectKey((key, listing) -> listing.key())
                .to(topics.catalogue(), catalogueRecords);
        KStream<String, RekeyedEvent> events = only(read, InputProcessor.Accepted.class, InputProcessor.Accepted::event)
                .selectKey((key, rekeyed) -> rekeyed.event().user())
                .repartition(byUser());

        // Each event goes down these two branches in this order, so it is scored before it is learned from.
        var samples = events.process(() -> new QualityProcessor(state.catalogue(), spareTime), HISTORY, USER_FACTORS);
        var applied = events.process(
                () -> new HistoryProcessor(state, goals, load, meters),
                HISTORY,
                PLAY_IDS,
                TALLY,
                StateStores.MERGES,
                StateStores.IMPRESSIONS);
        only(applied, HistoryProcessor.Relayed.class, HistoryProcessor.Relayed::event)
                .to(topics.byUser(), Produced.with(Serdes.String(), RekeyedEvent.SERDE, userPartitioner()));
        var changes = only(applied, HistoryChange.class, change -> change);
        var tallies = applied.process(TallyProcessor::new, TALLY);
        var solved = changes.process(
                () -> new FoldInProcessor(state, foldInBudget, republishing, load, meters.foldIn()),
                HISTORY,
                STALE_USERS,
                USER_FACTORS);
        only(solved, FoldInProcessor.Published.class, FoldInProcessor.Published::factors)
                .to(topics.userFactors(), Produced.with(Serdes.String(), new AvroSerde<>(UserFactors.class, registry)));

        KStream<String, PartitionReport> reports = only(
                        solved, FoldInProcessor.Reported.class, FoldInProcessor.Reported::report)
                .merge(samples)
                .merge(tallies)
                .repartition(Repartitioned.with(Serdes.String(), PartitionReport.SERDE)
                        .withName(Topics.REPORTS)
                        .withNumberOfPartitions(1));
        reports.process(() -> new RetrainTrigger(models, retrainPolicy), TALLIES)
                .to(topics.trainerRequests(), Produced.with(Serdes.String(), TrainerRequest.SERDE));
        reports.process(() -> new NewItemProcessor(models, state.catalogue())).to(topics.catalogue(), catalogueRecords);
        reports.process(() -> new QualitySums(models, state.catalogue())).to(topics.catalogue(), catalogueRecords);
        reports.process(() -> new ListingRepair(state.catalogue(), meters.dropped(DropReason.REPLACED)))
                .to(topics.catalogue(), catalogueRecords);

        reports.process(() -> new TrendProcessor(state.catalogue()), TRENDS).to(topics.catalogue(), catalogueRecords);

        reports.process(() -> new GenerationHolder(models, state.catalogue()))
                .to(topics.trainerRequests(), Produced.with(Serdes.String(), TrainerRequest.SERDE));
        events.process(() -> new ImpressionUpkeep<RekeyedEvent>(state.catalogue()), StateStores.IMPRESSIONS)
                .to(topics.catalogue(), catalogueRecords);

        addGlobalStores(builder);
        return builder.build();
    }

    private void addGlobalStores(StreamsBuilder builder) {
        AvroModelRecords records = new AvroModelRecords(topics, registry);
        builder.addGlobalStore(
                StateStores.global(StateStores.ITEM_FACTORS, Serdes.ByteArray()),
                topics.itemFactors(),
                Consumed.with(Serdes.String(), Serdes.ByteArray()),
                () -> new GenerationLoader(records, state, activations));
        builder.addGlobalStore(
                StateStores.global(StateStores.CATALOGUE, CatalogueRecord.SERDE),
                topics.catalogue(),
                Consumed.with(Serdes.String(), CatalogueRecord.SERDE),
                () -> new CatalogueLoader(state.catalogue()));
    }

    /** Bytes, so that no record can fail before {@link InputProcessor} has seen it: not even one without a timestamp. */
    private static Consumed<byte[], byte[]> inputBytes() {
        return Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                .withTimestampExtractor((record, partitionTime) ->
                        record.timestamp() < 0 ? System.currentTimeMillis() : record.timestamp());
    }

    private Repartitioned<String, RekeyedEvent> byUser() {
        return Repartitioned.with(Serdes.String(), RekeyedEvent.SERDE)
                .withName(Topics.BY_USER)
                .withNumberOfPartitions(partitions.count())
                .withStreamPartitioner(userPartitioner());
    }

    @SuppressWarnings("removal") // The partitioner's one abstract method is deprecated.
    private StreamPartitioner<String, RekeyedEvent> userPartitioner() {
        return (topic, user, event, count) -> Optional.of(Set.of(partitions.of(user)));
    }

    /** The content of the values of one kind. */
    private static <K, V, T extends V, R extends @Nullable Object> KStream<K, R> only(
            KStream<K, V> all, Class<T> kind, Function<T, R> content) {
        return all.flatMapValues(value ->
                kind.isInstance(value) ? Collections.singletonList(content.apply(kind.cast(value))) : List.of());
    }
}
