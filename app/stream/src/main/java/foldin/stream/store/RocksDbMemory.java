package foldin.stream.store;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.jspecify.annotations.Nullable;
import org.rocksdb.AbstractEventListener;
import org.rocksdb.BackgroundErrorReason;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.Status;
import org.rocksdb.WriteBufferManager;

/** Gives all the stores of a process one budget for blocks, indexes and memtables, however many tasks it has. */
public final class RocksDbMemory implements RocksDBConfigSetter {
    /** The budget's key among the settings of Kafka Streams, which makes one of this class for each store. */
    public static final String BYTES = "foldin.store.memory.bytes";

    public static final int DEFAULT_MEBIBYTES = 192;

    private static final double INDEX_SHARE = 0.1;
    private static final double MEMTABLE_FILTER_SHARE = 0.005;
    private static final int MANIFEST_BYTES = 128 << 10;
    private static final int MEMTABLE_BLOCK_BYTES = 64 << 10;
    private static final Map<Long, Budget> BUDGETS = new ConcurrentHashMap<>();

    static {
        RocksDB.loadLibrary();
    }

    /** Memtables are charged to the cache, and may take half of it. */
    private record Budget(Cache cache, WriteBufferManager memtables) {
        static Budget of(long bytes) {
            Cache cache = new LRUCache(bytes, -1, false, INDEX_SHARE);
            return new Budget(cache, new WriteBufferManager(bytes / 2, cache));
        }
    }

    /** Hears of a write that failed in the background, after which RocksDB takes no more and may hang its callers. */
    public interface Failures {
        String KEY = "foldin.store.failures";

        void failed(String store, String cause);
    }

    private @Nullable AbstractEventListener listener;

    @Override
    public void setConfig(String store, Options options, Map<String, Object> settings) {
        if (settings.get(Failures.KEY) instanceof Failures failures) {
            listener = new AbstractEventListener(AbstractEventListener.EnabledEventCallback.ON_BACKGROUND_ERROR) {
                @Override
                public void onBackgroundError(BackgroundErrorReason reason, Status status) {
                    failures.failed(store, Objects.requireNonNullElse(status.getState(), status.getCodeString()));
                }
            };
            options.setListeners(List.of(listener));
        }
        long bytes = settings.get(BYTES) instanceof Long given ? given : (long) DEFAULT_MEBIBYTES << 20;
        Budget budget = BUDGETS.computeIfAbsent(bytes, Budget::of);
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        table.setBlockCache(budget.cache());
        table.setCacheIndexAndFilterBlocks(true);
        table.setCacheIndexAndFilterBlocksWithHighPriority(true);
        options.setTableFormatConfig(table);
        options.setWriteBufferManager(budget.memtables());
        // Most look-ups miss: a user's erasure marker, a new pair, a new play's id.
        options.setOptimizeFiltersForHits(false);
        options.setMemtablePrefixBloomSizeRatio(MEMTABLE_FILTER_SHARE);
        options.setMemtableWholeKeyFiltering(true);
        // RocksDB otherwise reserves megabytes of disk for each of the many small stores.
        options.setAllowFAllocate(false);
        // Each flush and compaction adds to a store's manifest, which RocksDB would only start afresh at 1 GiB.
        options.setMaxManifestFileSize(MANIFEST_BYTES);
        // An almost empty memtable is charged a whole block. At the usual 1 MiB, many stores would flush without pause.
        options.setArenaBlockSize(MEMTABLE_BLOCK_BYTES);
    }

    @Override
    public void close(String store, Options options) {
        // The cache and the manager are shared, and last as long as the process.
        if (listener != null) {
            listener.close();
        }
    }
}
