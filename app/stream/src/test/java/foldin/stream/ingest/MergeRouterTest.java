package foldin.stream.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import foldin.recommend.action.Goals;
import foldin.stream.event.Event;
import foldin.stream.event.RekeyedEvent;
import foldin.stream.event.TimeSource;
import foldin.stream.history.History;
import foldin.stream.history.PairState;
import foldin.stream.metrics.TopologyMeters;
import foldin.stream.store.InstanceState;
import foldin.stream.store.Merges;
import foldin.stream.store.PartitionReport;
import foldin.stream.store.StateStores;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/** Real processors whose records cross in any order that Kafka allows: only those from one user to another stay in order. */
class MergeRouterTest {
    private static final List<String> IDS = List.of("a", "b", "c", "d", "e");

    private final MockProcessorContext<String, HistoryProcessor.Output> context = new MockProcessorContext<>();
    private final Map<String, Deque<RekeyedEvent>> underWay = new TreeMap<>();
    private HistoryProcessor processor;
    private KeyValueStore<Bytes, PairState> history;
    private Merges merges;

    private <K, V> KeyValueStore<K, V> store(String name, Serde<K> keys, Serde<V> values) {
        KeyValueStore<K, V> store = Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(name), keys, values)
                .withLoggingDisabled()
                .build();
        store.init(context.getStateStoreContext(), store);
        context.addStateStore(store);
        return store;
    }

    private void start() {
        history = store(StateStores.HISTORY, Serdes.Bytes(), PairState.SERDE);
        merges = new Merges(store(StateStores.MERGES, Serdes.Bytes(), Merges.SERDE));
        store(StateStores.IMPRESSIONS, Serdes.Bytes(), Serdes.ByteArray());
        store(StateStores.PLAY_IDS, Serdes.Bytes(), Serdes.Long());
        store(StateStores.TALLY, Serdes.Integer(), PartitionReport.SERDE);
        context.setCurrentSystemTimeMs(1_000_000);
        processor = new HistoryProcessor(
                new InstanceState(), Goals.ANY, new EventLoad(() -> 0), TopologyMeters.in(new SimpleMeterRegistry()));
        processor.init(context);
    }

    private void send(String from, RekeyedEvent event) {
        underWay.computeIfAbsent(from + event.event().user(), first -> new ArrayDeque<>())
                .add(RekeyedEvent.SERDE.deserializer().deserialize("", event.pack()));
    }

    private void send(Event event) {
        send("", new RekeyedEvent(event, event.time(), TimeSource.GIVEN, null));
    }

    private void settle(Random random) {
        for (int steps = 0; !underWay.isEmpty(); steps++) {
            assertThat(steps).as("the records come to rest").isLessThan(5000);
            String way = List.copyOf(underWay.keySet()).get(random.nextInt(underWay.size()));
            RekeyedEvent next = underWay.get(way).remove();
            underWay.values().removeIf(Deque::isEmpty);
            processor.process(new Record<>(next.event().user(), next, 0));
            context.forwarded().forEach(out -> {
                if (out.record().value() instanceof HistoryProcessor.Relayed relayed) {
                    send(next.event().user(), relayed.event());
                }
            });
            context.resetForwards();
        }
    }

    private String root(String id) {
        String root = id;
        for (int hops = 0; merges.of(root) != null; hops++) {
            assertThat(hops).as("no cycle is left").isLessThan(IDS.size());
            root = merges.of(root).into();
        }
        return root;
    }

    @Property(seed = "1", tries = 300)
    void crossingMergesLoseNothingDoubleNothingAndAreErasedTogether(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Supplier<String> any = () -> IDS.get(random.nextInt(IDS.size()));
        Map<String, Double> sent = new HashMap<>();
        start();
        for (int time = 1; time <= 20; time++) {
            String id = any.get();
            if (random.nextInt(3) == 0) {
                send(new Event.Merged(id, any.get(), time));
            } else {
                send(new Event.Played(id, "of-" + id, 1, time, null));
                sent.merge(id, 1.0, Double::sum);
            }
        }
        settle(random);

        for (String id : IDS) {
            List<String> group =
                    IDS.stream().filter(other -> root(other).equals(id)).toList();
            assertThat(History.read(history, id).entries().stream()
                            .collect(Collectors.toMap(
                                    entry -> entry.item().substring(3),
                                    entry -> entry.state().plays())))
                    .isEqualTo(group.stream()
                            .filter(sent::containsKey)
                            .collect(Collectors.toMap(other -> other, sent::get)));
            assertThat(merges.members(id).keySet())
                    .containsExactlyElementsOf(
                            group.stream().filter(other -> !other.equals(id)).toList());
        }
        String erased = any.get();
        List<String> group =
                IDS.stream().filter(other -> root(other).equals(root(erased))).toList();
        send(new Event.Erased(erased, 100));
        settle(random);
        assertThat(group)
                .allMatch(id -> merges.of(id) == null
                        && merges.members(id).isEmpty()
                        && History.read(history, id).entries().isEmpty());
    }
}
