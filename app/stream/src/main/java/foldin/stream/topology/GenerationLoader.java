package foldin.stream.topology;

import static java.util.Objects.requireNonNull;

import foldin.stream.catalogue.Catalogue;
import foldin.stream.generation.AvroModelRecords;
import foldin.stream.generation.Generation;
import foldin.stream.generation.GenerationItem;
import foldin.stream.generation.Manifest;
import foldin.stream.generation.ModelMirror;
import foldin.stream.generation.ModelRecord;
import foldin.stream.generation.TrainerStatus;
import foldin.stream.store.InstanceState;
import foldin.stream.store.StateStores;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Copies the item-factors topic into its global store, and swaps in a generation when the status names it live. That is
 * done on another thread, since this one also applies listings, and a withdrawal must not wait.
 */
final class GenerationLoader implements Processor<String, byte[], Void, Void> {
    private static final Logger LOG = LoggerFactory.getLogger(GenerationLoader.class);

    private final AvroModelRecords records;
    private final ModelMirror mirror;
    private final Catalogue catalogue;
    private final Executor activations;

    /** The latest status, until the other thread takes it. It skips those that have been overtaken. */
    private final AtomicReference<@Nullable TrainerStatus> unfollowed = new AtomicReference<>();

    /** Counts the records of the generation that is named live. If that is damaged, only such a record can mend it. */
    private final AtomicLong liveRecords = new AtomicLong();

    private KeyValueStore<String, byte[]> store;
    private TrainerStatus latest = TrainerStatus.INITIAL;
    private @Nullable Damage damage;

    /** The generations that a scenario names, but that could not be loaded. */
    private final Set<Long> unloadable = new HashSet<>();

    private record Damage(long generation, long liveRecords, String problem) {}

    /** The executor has one thread. */
    GenerationLoader(AvroModelRecords records, InstanceState state, Executor activations) {
        this.records = records;
        this.activations = activations;
        mirror = state.models();
        catalogue = state.catalogue();
    }

    /** On a warm restart the processor sees only new records, so the mirror is first rebuilt from the store. */
    @Override
    public void init(ProcessorContext<Void, Void> context) {
        store = context.getStateStore(StateStores.ITEM_FACTORS);
        stored(TrainerStatus.KEY, TrainerStatus.class).ifPresent(this::hand);
        catalogue.onScenario(() -> hand(latest));
    }

    @Override
    public void process(Record<String, byte[]> record) {
        String key = record.key();
        if (key == null) {
            return;
        }
        if (record.value() == null) {
            store.delete(key);
            return;
        }
        // A corrupt record is not stored, so it cannot displace a valid one under the same key.
        records.read(key, record.value()).ifPresent(valid -> {
            store.put(key, record.value());
            if (valid instanceof TrainerStatus status) {
                hand(status);
            } else if (key.startsWith(ModelRecord.keyPrefix(latest.live()))) {
                liveRecords.incrementAndGet();
                hand(latest);
            }
        });
    }

    private void hand(TrainerStatus status) {
        latest = status;
        if (unfollowed.getAndSet(status) == null) {
            activations.execute(() -> follow(requireNonNull(unfollowed.getAndSet(null))));
        }
    }

    private void follow(TrainerStatus status) {
        List<Manifest> manifests = status.kept().stream()
                .flatMap(generation -> stored(Manifest.keyOf(generation), Manifest.class).stream())
                .toList();
        Optional<Generation> before = mirror.view().live();
        Optional<Generation> live = before;
        long seen = liveRecords.get();
        if (status.live() == before.map(Generation::number).orElse(TrainerStatus.NONE)) {
            damage = null;
        } else if (status.live() != TrainerStatus.NONE
                && (damage == null || damage.generation() != status.live() || damage.liveRecords() != seen)) {
            try {
                live = Optional.of(load(status.live()));
                damage = null;
            } catch (IllegalArgumentException e) {
                String problem = "generation " + status.live() + " is damaged: " + e.getMessage();
                if (damage == null || damage.generation() != status.live()) {
                    LOG.warn("Not activated here: {}", problem);
                }
                damage = new Damage(status.live(), seen, problem);
                live = before.or(() -> fallBackOn(status.previous()));
            }
        }
        if (!live.map(Generation::number).equals(before.map(Generation::number))) {
            catalogue.activate(live.orElseThrow());
        }
        mirror.set(new ModelMirror.View(
                status, manifests, live, Optional.ofNullable(damage).map(Damage::problem)));
        loadNamed(status);
    }

    private void loadNamed(TrainerStatus status) {
        catalogue.dropUnnamed();
        Set<Long> named = catalogue.namedGenerations();
        unloadable.retainAll(named);
        for (long number : status.kept()) {
            if (named.contains(number) && !catalogue.isLoaded(number) && !unloadable.contains(number)) {
                try {
                    catalogue.load(load(number));
                } catch (IllegalArgumentException e) {
                    LOG.warn("A scenario names generation {}, which is damaged: {}", number, e.getMessage());
                    unloadable.add(number);
                }
            }
        }
    }

    private Optional<Generation> fallBackOn(long generation) {
        try {
            return Optional.of(load(generation));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private Generation load(long generation) {
        Manifest manifest = stored(Manifest.keyOf(generation), Manifest.class)
                .orElseThrow(() -> new IllegalArgumentException("it has no manifest"));
        List<GenerationItem> items = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> entries =
                store.prefixScan(ModelRecord.keyPrefix(generation), new StringSerializer())) {
            entries.forEachRemaining(entry -> {
                if (records.read(entry.key, entry.value).orElse(null) instanceof GenerationItem item) {
                    items.add(item);
                }
            });
        }
        return Generation.assemble(manifest, items);
    }

    private <T> Optional<T> stored(String key, Class<T> type) {
        return Optional.ofNullable(store.get(key))
                .flatMap(value -> records.read(key, value))
                .map(type::cast);
    }
}
