package foldin.stream.coordinator;

import static java.util.Objects.requireNonNull;

import foldin.als.Factors;
import foldin.als.Interaction;
import foldin.als.Model;
import foldin.als.Touch;
import foldin.stream.catalogue.Catalogue;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.generation.Generation;
import foldin.stream.generation.ModelMirror;
import foldin.stream.generation.TrainerStatus;
import foldin.stream.store.PartitionReport;
import foldin.stream.store.Ticks;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Folds in the items that the live generation does not know, from the factors of the users who touch them. The touches
 * are held in memory alone, so that no store has a second copy of a user's data. After a restart an item keeps its
 * published factors until as many users have touched it again, or until the next generation.
 */
public final class NewItemProcessor implements Processor<String, PartitionReport, String, CatalogueRecord> {
    /** One user alone cannot put an item into everybody's lists. */
    private static final int FEWEST_USERS = 2;
    /** For when retrains are off. Beyond it, the item that was touched longest ago is left with its listing. */
    private static final int MOST_PUBLISHED = 100_000;

    private static final int MOST_TOUCHES = 32_768;
    private static final int SOLVES_PER_ROUND = 200;
    private static final Duration ROUND = Duration.ofMillis(500);

    private final ModelMirror models;
    private final Catalogue catalogue;
    private final Map<String, CatalogueRecord.NewItem> published = new LinkedHashMap<>();
    /** Each item to solve, and whether it has lost a touch. */
    private final Map<HeldTouches.Key, Boolean> changed = new LinkedHashMap<>();

    private final HeldTouches touches = new HeldTouches(MOST_TOUCHES, changed::remove);

    private ProcessorContext<String, CatalogueRecord> context;
    private long sweptFor;

    public NewItemProcessor(ModelMirror models, Catalogue catalogue) {
        this.models = models;
        this.catalogue = catalogue;
    }

    @Override
    public void init(ProcessorContext<String, CatalogueRecord> context) {
        this.context = context;
        published.clear();
        catalogue.newItems().forEach(item -> published.put(item.item(), item));
        sweptFor = TrainerStatus.NONE;
        Ticks.every(ROUND, context, now -> models.view().live().ifPresent(this::round));
    }

    @Override
    public void process(Record<String, PartitionReport> record) {
        if (record.value() instanceof PartitionReport.Touches report) {
            for (Interaction interaction : report.interactions()) {
                HeldTouches.Key key = new HeldTouches.Key(report.generation(), interaction.item());
                if (touches.add(key, report.user(), new Touch(report.factors(), interaction)) >= FEWEST_USERS) {
                    changed.putIfAbsent(key, false);
                }
            }
        } else if (record.value() instanceof PartitionReport.Withdrawal withdrawal) {
            touches.withdraw(withdrawal.user(), withdrawal.item()).forEach(key -> changed.put(key, true));
        }
    }

    private void round(Generation live) {
        if (sweptFor != live.number()) {
            touches.keepOnly(live.number(), sweptFor).forEach(key -> changed.putIfAbsent(key, false));
            sweptFor = live.number();
            published.values().stream()
                    .filter(item -> item.generation() != sweptFor)
                    .map(CatalogueRecord.NewItem::item)
                    .toList()
                    .forEach(this::withdraw);
        }
        // Touches of a generation that has gone live elsewhere wait until it has here.
        List<HeldTouches.Key> due = changed.keySet().stream()
                .filter(key -> key.generation() == sweptFor)
                .limit(SOLVES_PER_ROUND)
                .toList();
        due.forEach(key -> solve(key, requireNonNull(changed.remove(key)), live.model()));
    }

    private void solve(HeldTouches.Key key, boolean shrunk, Model model) {
        List<Touch> all = touches.of(key);
        CatalogueRecord.NewItem before = published.get(key.item());
        if (!shrunk && before != null && before.users() > all.size()) {
            return;
        }
        Optional<Factors> factors = all.size() < FEWEST_USERS ? Optional.empty() : model.foldInItem(all);
        if (factors.isEmpty()) {
            withdraw(key.item());
            return;
        }
        CatalogueRecord.NewItem item =
                new CatalogueRecord.NewItem(key.item(), key.generation(), all.size(), factors.get());
        published.remove(key.item());
        published.put(key.item(), item);
        context.forward(new Record<>(item.key(), item, context.currentSystemTimeMs()));
        if (published.size() > MOST_PUBLISHED) {
            withdraw(published.keySet().iterator().next());
        }
    }

    private void withdraw(String item) {
        if (published.remove(item) != null) {
            context.forward(new Record<String, CatalogueRecord>(
                    CatalogueRecord.NewItem.keyOf(item), null, context.currentSystemTimeMs()));
        }
    }
}
