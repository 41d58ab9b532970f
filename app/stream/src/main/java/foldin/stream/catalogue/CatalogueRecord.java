package foldin.stream.catalogue;

import foldin.als.Factors;
import foldin.recommend.evaluation.HitRate;
import foldin.recommend.experiment.Experiment;
import foldin.recommend.experiment.VariantTotals;
import foldin.recommend.trend.Trends;
import foldin.stream.event.CatalogueInput;
import foldin.stream.event.CatalogueItem;
import foldin.stream.event.Timing;
import foldin.stream.format.Packer;
import foldin.stream.format.StoredFormat;
import foldin.stream.format.Unpacker;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serde;
import org.jspecify.annotations.Nullable;

/** A record of the catalogue topic, which every instance reads whole. */
public sealed interface CatalogueRecord {
    StoredFormat FORMAT = new StoredFormat("a catalogue record", 1, 1);
    Serde<CatalogueRecord> SERDE = StoredFormat.serde(CatalogueRecord::pack, CatalogueRecord::unpack);

    String key();

    /**
     * An item's listing, and the place on the input topic of the write that led to it. Writes reach the catalogue topic in any
     * order, so each reader adds them up. Compaction would keep only the last record, so a change carries all that its writer
     * knew of the item, and when the last record still lacks something, the sum is written once more.
     *
     * @param upTo the offset in the catalogue topic of the last new listing that it has been weighed against, or -1
     * @param displacedAt the offset of the item's last record if that is another one, or else -1
     */
    record Listing(ListingState state, int partition, long offset, long upTo, long displacedAt)
            implements CatalogueRecord {
        /** One that has just been read from the input topic. */
        public static Listing of(CatalogueInput input, int partition, long offset, @Nullable Timing timing) {
            return new Listing(ListingState.of(input, partition, offset, timing), partition, offset, -1, -1);
        }

        public static String keyOf(String item) {
            return "item/" + item;
        }

        public CatalogueItem item() {
            return state.fields();
        }

        @Override
        public String key() {
            return keyOf(item().item());
        }

        /** The same with what is held already in the fields that it does not change. */
        public Listing onTopOf(Listing held) {
            return new Listing(held.state.plus(state), partition, offset, upTo, displacedAt);
        }

        /** What stands once this listing has been read at an offset of the catalogue topic, where {@code held} stood. */
        public Listing after(@Nullable Listing held, long at) {
            boolean again = upTo >= 0;
            // One that was written once more holds, unless a new listing has come since.
            if (held == null || (again ? upTo >= held.upTo : state.isOfFirstRelease())) {
                return new Listing(state, partition, offset, again ? upTo : at, -1);
            }
            if (again) {
                return new Listing(state.plus(held.state), held.partition, held.offset, held.upTo, at);
            }
            ListingState sum = held.state.plus(state);
            return new Listing(sum, partition, offset, at, sum.equals(state) ? -1 : at);
        }

        /** For another deployment, in whose items topic its writes have no place. */
        public Listing restored() {
            return new Listing(state.restored(), WriteOrigin.RESTORED, 0, -1, -1);
        }

        public boolean displaced() {
            return displacedAt >= 0;
        }
    }

    /**
     * A saved request, as JSON.
     *
     * @param experiments the latest few, ascending. The last is the current one
     * @param generations those that it or its variants name
     */
    record Scenario(String name, String json, List<Experiment> experiments, List<Long> generations)
            implements CatalogueRecord {
        static final String PREFIX = "scenario/";
        private static final int EXPERIMENTS_KEPT = 10;

        /** What is saved in place of {@code before}. Other variants start a new experiment. */
        public static Scenario replacing(
                @Nullable Scenario before,
                String name,
                String json,
                List<Experiment.Variant> variants,
                List<Long> generations,
                long now) {
            List<Experiment> all = new ArrayList<>(before == null ? List.of() : before.experiments);
            if (before == null || !before.current().variants().equals(variants)) {
                all.add(new Experiment(
                        Experiment.hash(now + name + json),
                        before == null ? 1 : before.current().number() + 1,
                        now,
                        variants));
            }
            return new Scenario(
                    name,
                    json,
                    List.copyOf(all.subList(Math.max(0, all.size() - EXPERIMENTS_KEPT), all.size())),
                    generations);
        }

        public Experiment current() {
            return experiments.get(experiments.size() - 1);
        }

        public static String keyOf(String name) {
            return PREFIX + name;
        }

        @Override
        public String key() {
            return keyOf(name);
        }
    }

    /** All that one partition of users has counted for a variant. */
    record Totals(long experiment, String variant, int partition, VariantTotals counted) implements CatalogueRecord {
        static String prefix(long experiment) {
            return "totals/" + experiment + "/";
        }

        @Override
        public String key() {
            return prefix(experiment) + partition + "/" + variant;
        }
    }

    /** The samples of one hour, whichever generations were live. The sums name the latest of those. */
    record QualityHour(long start, Quality sums) implements CatalogueRecord {
        @Override
        public String key() {
            return "hour/" + start;
        }
    }

    /** Provisional factors of an item that a generation does not know, from this many users. */
    record NewItem(String item, long generation, int users, Factors factors) implements CatalogueRecord {
        public static String keyOf(String item) {
            return "new/" + item;
        }

        @Override
        public String key() {
            return keyOf(item);
        }
    }

    /** The latest trends. */
    record Snapshot(Trends trends) implements CatalogueRecord {

        @Override
        public String key() {
            return "trends";
        }
    }

    /**
     * How a generation did on a sample of the events that it had not yet learned from.
     *
     * @param hits how many of the events' items were in the user's top ten
     * @param popularHits the same for the ten most popular items that the user had not seen
     * @param trendingEvents how many of the events were tried on the trending list too. The first release tries none
     */
    record Quality(
            long generation,
            long events,
            long hits,
            long popularHits,
            long ratings,
            double squaredError,
            long trendingEvents,
            long trendingHits)
            implements CatalogueRecord {
        public Quality(long generation, long events, long hits, long popularHits, long ratings, double squaredError) {
            this(generation, events, hits, popularHits, ratings, squaredError, 0, 0);
        }

        public static String keyOf(long generation) {
            return "quality/" + generation;
        }

        @Override
        public String key() {
            return keyOf(generation);
        }

        public Quality plus(Quality more) {
            return new Quality(
                    Math.max(generation, more.generation),
                    events + more.events,
                    hits + more.hits,
                    popularHits + more.popularHits,
                    ratings + more.ratings,
                    squaredError + more.squaredError,
                    trendingEvents + more.trendingEvents,
                    trendingHits + more.trendingHits);
        }

        public @Nullable Double rmse() {
            return ratings == 0 ? null : Math.sqrt(squaredError / ratings);
        }

        public @Nullable HitRate hitRate() {
            return HitRate.of(hits, events);
        }

        public @Nullable HitRate popularHitRate() {
            return HitRate.of(popularHits, events);
        }

        public @Nullable HitRate trendingHitRate() {
            return HitRate.of(trendingHits, trendingEvents);
        }

        /** Whether the model's whole interval lies below a baseline's. */
        public boolean isBehind() {
            HitRate own = hitRate();
            return Stream.of(popularHitRate(), trendingHitRate())
                    .anyMatch(baseline -> own != null && baseline != null && own.high() < baseline.low());
        }
    }

    static byte[] pack(CatalogueRecord record) {
        Packer out = FORMAT.packer();
        if (record instanceof Listing listing) {
            listing.state().packStart(out.tag('i'));
            out.count(listing.partition()).whole(listing.offset());
            if (!listing.state().isOfFirstRelease() || listing.upTo() >= 0) {
                listing.state().packRest(out.whole(listing.upTo()).whole(listing.displacedAt()));
            }
        } else if (record instanceof NewItem item) {
            out.tag('n')
                    .text(item.item())
                    .whole(item.generation())
                    .count(item.users())
                    .factors(item.factors());
        } else if (record instanceof Quality sums) {
            out.tag('q')
                    .whole(sums.generation())
                    .whole(sums.events())
                    .whole(sums.hits())
                    .whole(sums.popularHits());
            out.whole(sums.ratings()).real(sums.squaredError());
            if (sums.trendingEvents() > 0) {
                out.whole(sums.trendingEvents()).whole(sums.trendingHits());
            }
        } else {
            return CoveredRecords.pack(record);
        }
        return out.done();
    }

    static CatalogueRecord unpack(byte[] bytes) {
        Unpacker in = FORMAT.unpacker(bytes);
        char kind = in.tag();
        return switch (kind) {
            case 'i' -> listing(in);
            case 'n' -> newItemOrCovered(in);
            case 'q' ->
                new Quality(
                        in.whole(),
                        in.whole(),
                        in.whole(),
                        in.whole(),
                        in.whole(),
                        in.real(),
                        in.hasMore() ? in.whole() : 0,
                        in.hasMore() ? in.whole() : 0);
            default -> throw FORMAT.unknownKind(kind);
        };
    }

    private static CatalogueRecord newItemOrCovered(Unpacker in) {
        NewItem item = new NewItem(in.text(), in.whole(), in.count(), in.factors());
        return item.item().isEmpty() ? CoveredRecords.unpack(item, in) : item;
    }

    private static Listing listing(Unpacker in) {
        CatalogueItem start = ListingState.unpackStart(in);
        int partition = in.count();
        long offset = in.whole();
        if (!in.hasMore()) {
            return Listing.of(start, partition, offset, null);
        }
        long upTo = in.whole();
        long displacedAt = in.whole();
        return new Listing(ListingState.unpackRest(start, in), partition, offset, upTo, displacedAt);
    }
}
