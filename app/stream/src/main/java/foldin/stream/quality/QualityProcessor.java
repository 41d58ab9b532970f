package foldin.stream.quality;

import static java.util.Objects.requireNonNull;

import foldin.als.Interaction;
import foldin.recommend.Filter;
import foldin.recommend.ListKind;
import foldin.recommend.ListRequest;
import foldin.recommend.Lists;
import foldin.recommend.Page;
import foldin.recommend.Profile;
import foldin.recommend.Ranker;
import foldin.recommend.Rules;
import foldin.stream.catalogue.Catalogue;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.event.Event;
import foldin.stream.event.RekeyedEvent;
import foldin.stream.generation.Generation;
import foldin.stream.history.History;
import foldin.stream.history.PairKey;
import foldin.stream.history.PairState;
import foldin.stream.store.PartitionReport;
import foldin.stream.store.SolvedUser;
import foldin.stream.store.StateStores;
import foldin.stream.store.Ticks;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToLongFunction;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Has events scored from the histories as they were before them: a known user's ratings and goal actions, on unseen items. It
 * only reads the history. The ranking is done in spare time, so it holds up no event.
 */
public final class QualityProcessor implements Processor<String, RekeyedEvent, String, PartitionReport> {
    private static final int TOP = 10;
    private static final Duration REPORT_INTERVAL = Duration.ofSeconds(1);

    private final Catalogue catalogue;
    private final SpareTime spareTime;

    /** By generation. */
    private final Map<Long, CatalogueRecord.Quality> unreported = new ConcurrentHashMap<>();

    private KeyValueStore<Bytes, PairState> histories;
    private KeyValueStore<String, SolvedUser> solved;

    private record Live(Generation generation, Ranker ranker) {}

    public QualityProcessor(Catalogue catalogue, SpareTime spareTime) {
        this.catalogue = catalogue;
        this.spareTime = spareTime;
    }

    @Override
    public void init(ProcessorContext<String, PartitionReport> context) {
        histories = context.getStateStore(StateStores.HISTORY);
        solved = context.getStateStore(StateStores.USER_FACTORS);
        Ticks.every(REPORT_INTERVAL, context, now -> {
            for (long generation : List.copyOf(unreported.keySet())) {
                context.forward(new Record<>(
                        "", new PartitionReport.Sample(requireNonNull(unreported.remove(generation))), now));
            }
        });
    }

    @Override
    public void process(Record<String, RekeyedEvent> record) {
        Event event = record.value().event();
        if (event instanceof Event.Rated || event instanceof Event.Played) {
            spareTime.offer(() -> sample(event));
        }
    }

    private SpareTime.@Nullable Work sample(Event event) {
        Live live = catalogue.live(Live::new);
        if (live != null && event instanceof Event.Rated rated) {
            return sample(live, rated.user(), Interaction.rated(rated.item(), rated.rating()));
        }
        if (live != null
                && event instanceof Event.Played played
                && live.generation().blend().goals().isGoal(played.action())) {
            return sample(live, played.user(), Interaction.played(played.item(), played.count()));
        }
        return null;
    }

    private SpareTime.@Nullable Work sample(Live live, String user, Interaction next) {
        PairState before = histories.get(new PairKey(user, next.item()).bytes());
        if (before != null && live.generation().blend().goals().isSeen(before.toActivity(next.item()))) {
            return null;
        }
        History history = History.read(histories, user);
        if (history.entries().isEmpty()) {
            return null;
        }
        SolvedUser stored = solved.get(user);
        return new SpareTime.Work(
                history.entries().size(),
                () -> unreported.merge(
                        live.generation().number(), score(live, history, stored, next), CatalogueRecord.Quality::plus));
    }

    private static CatalogueRecord.Quality score(
            Live live, History history, @Nullable SolvedUser stored, Interaction next) {
        Ranker ranker = live.ranker();
        Profile profile = ranker.profile(
                history.activities(),
                SolvedUser.current(stored, history, live.generation()).factors());
        Double rating = ranker.model().predictsRatings() ? next.rating() : null;
        double error = rating == null ? 0 : ranker.predict(profile, next.item()).value() - rating;
        ToLongFunction<ListKind> hits = kind -> new Lists(ranker)
                .make(ListRequest.of(kind, List.of(), Filter.NONE, Rules.NONE, new Page(TOP, 0)), profile).stream()
                        .filter(scored -> scored.item().equals(next.item()))
                        .count();
        return new CatalogueRecord.Quality(
                live.generation().number(),
                1,
                hits.applyAsLong(ListKind.PERSONAL),
                hits.applyAsLong(ListKind.POPULAR),
                rating == null ? 0 : 1,
                error * error,
                1,
                hits.applyAsLong(ListKind.TRENDING));
    }
}
