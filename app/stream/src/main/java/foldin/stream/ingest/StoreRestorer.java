package foldin.stream.ingest;

import static java.util.Objects.requireNonNullElse;

import foldin.stream.event.Event;
import foldin.stream.history.PairKey;
import foldin.stream.history.PairState;
import foldin.stream.store.Erasures;
import foldin.stream.store.Merges;
import foldin.stream.store.PlayIds;
import foldin.stream.store.StateStores;
import java.util.OptionalLong;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;

/** Puts a backup's entries into one partition's stores. */
record StoreRestorer(ProcessorContext<?, ?> context, Erasures erasures) {
    /** Returns how many more interactions the user has, or nothing if the entry is not of their history. */
    OptionalLong restore(Event.Restored entry) {
        Bytes key = new PairKey(entry.user(), entry.name()).bytes();
        byte[] value = entry.value().get();
        switch (entry.store()) {
            case StateStores.HISTORY -> {
                KeyValueStore<Bytes, PairState> history = context.getStateStore(StateStores.HISTORY);
                PairState before = requireNonNullElse(history.get(key), PairState.EMPTY);
                PairState after = PairState.unpack(value);
                history.put(key, after);
                erasures.forget(entry.user());
                return OptionalLong.of(Boolean.compare(after.isInteraction(), before.isInteraction()));
            }
            case StateStores.PLAY_IDS ->
                put(entry.store(), key, PlayIds.EXPIRY_SERDE.deserializer().deserialize("", value));
            case StateStores.MERGES ->
                put(entry.store(), key, Merges.SERDE.deserializer().deserialize("", value));
            case StateStores.IMPRESSIONS -> put(entry.store(), key, value);
            default ->
                throw new IllegalStateException(
                        "a backup has the store " + entry.store() + ", which this release does not know");
        }
        return OptionalLong.empty();
    }

    private <V> void put(String store, Bytes key, V value) {
        context.<KeyValueStore<Bytes, V>>getStateStore(store).put(key, value);
    }
}
