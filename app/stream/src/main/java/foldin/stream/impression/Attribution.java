package foldin.stream.impression;

import foldin.recommend.action.Goals;
import foldin.recommend.attribute.AttributeValue;
import foldin.recommend.experiment.VariantTotals;
import foldin.stream.catalogue.Catalogue;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.catalogue.ExperimentResults;
import foldin.stream.event.Assignment;
import foldin.stream.event.Event;
import foldin.stream.event.RecordedList;
import foldin.stream.event.Timing;
import foldin.stream.history.PairKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one partition's recorded lists, and credits each action to the variant of its list. All of it is written in the
 * transaction of the event that caused it. If a list comes after an action that belongs to it, the credit moves.
 */
public final class Attribution {
    private static final String RATING = "rating";
    private static final String PRICE = "price";

    /** Beyond this, a user's oldest lists go until {@link #LISTS_LEFT} are left. */
    static final int MOST_LISTS = 250;

    static final int LISTS_LEFT = 200;
    private static final int MOST_TYPES = 64;

    private final KeyValueStore<Bytes, byte[]> store;
    private final StoredImpressions stored;
    private final Catalogue catalogue;
    private final int partition;

    public Attribution(KeyValueStore<Bytes, byte[]> store, Catalogue catalogue, int partition) {
        this.store = store;
        stored = new StoredImpressions(store);
        this.catalogue = catalogue;
        this.partition = partition;
    }

    /** Says whether the list is served for the first time. */
    public boolean show(Event.Shown shown, long now) {
        String user = shown.user();
        RecordedList before = stored.list(user, shown.list().id());
        RecordedList list = before == null ? shown.list() : before.plus(shown.list());
        store.put(new PairKey(user, list.id()).bytes(), StoredImpressions.pack(list));
        UserCredits credits = stored.credits(user);
        if (before == null) {
            credits = credits.withLists(credits.lists() < MOST_LISTS ? credits.lists() + 1 : dropOldest(user));
        }
        boolean first = !shown.moved() && list.served() != null && (before == null || before.served() == null);
        Assignment assignment = list.assignment();
        if (first && assignment != null) {
            add(assignment, new VariantTotals(credits.parts().containsKey(assignment) ? 0 : 1, 1, Map.of()));
            credits = credits.with(assignment, new UserCredits.Part(list.time(), Map.of()));
        }
        settle(user, credits.withActions(credits.actions(), now), action -> action.concerns(list), now);
        return first;
    }

    private int dropOldest(String user) {
        List<RecordedList> lists = stored.lists(user);
        lists.subList(0, Math.max(0, lists.size() - LISTS_LEFT)).forEach(old -> delete(user, old));
        return Math.min(lists.size(), LISTS_LEFT);
    }

    /** Takes a rating or a play that has changed a history. It costs nothing in a deployment without scenarios, or in a backfill. */
    public void act(Event event, Goals goals, long now) {
        if (catalogue.scenarios().isEmpty() || event.time() < now - RecordedList.LIFE.toMillis()) {
            return;
        }
        UserCredits.Claimable action = claimable(event, goals, now);
        UserCredits credits = stored.credits(event.user());
        List<UserCredits.Claimable> all = new ArrayList<>(credits.actions());
        all.add(action);
        settle(event.user(), credits.withActions(all, now), action::equals, now);
    }

    private UserCredits.Claimable claimable(Event event, Goals goals, long now) {
        boolean anyGoal = goals.goal().isEmpty();
        if (event instanceof Event.Rated rated) {
            return new UserCredits.Claimable(rated.item(), RATING, 1, 0, anyGoal, false, event.time(), null, now, null);
        }
        Event.Played played = (Event.Played) event;
        boolean goal = goals.isGoal(played.action());
        boolean sale =
                goal && (!anyGoal || played.price() != null || played.type().equals(ExperimentResults.PURCHASE));
        return new UserCredits.Claimable(
                played.item(),
                played.type(),
                played.count(),
                played.count() * price(played),
                goal,
                sale,
                event.time(),
                played.list(),
                now,
                null);
    }

    private double price(Event.Played played) {
        if (played.price() != null) {
            return played.price();
        }
        AttributeValue listed = catalogue.metadata(played.item()).attributes().get(PRICE);
        return listed != null
                        && listed.plain() instanceof Number price
                        && Math.abs(price.doubleValue()) <= Event.Played.MOST_PRICE
                ? price.doubleValue()
                : 0;
    }

    /** Gives some of the user's latest actions to their owners as they stand now, and stores the credits. */
    private void settle(String user, UserCredits before, Predicate<UserCredits.Claimable> inDoubt, long now) {
        List<RecordedList> lists =
                before.lists() > 0 && before.actions().stream().anyMatch(inDoubt) ? stored.lists(user) : List.of();
        UserCredits credits = before;
        List<UserCredits.Claimable> actions = new ArrayList<>();
        for (UserCredits.Claimable action : before.actions()) {
            Assignment owner = inDoubt.test(action) ? action.ownerAmong(lists) : action.credited();
            if (!Objects.equals(owner, action.credited())) {
                credits = credit(credit(credits, action, action.credited(), -1), action, owner, 1);
            }
            actions.add(action.creditedTo(owner));
        }
        store.put(PairKey.prefix(user), credits.withActions(actions, now).pack());
    }

    private UserCredits credit(UserCredits credits, UserCredits.Claimable action, @Nullable Assignment to, int sign) {
        UserCredits.Part part = to == null ? null : credits.parts().get(to);
        if (to == null || part == null) {
            return credits;
        }
        Map<String, Double> values = new TreeMap<>();
        Set<String> types = stored.totals(to).actions().keySet();
        if (types.size() < MOST_TYPES || types.contains(action.type())) {
            values.put(action.type(), action.value());
        }
        if (action.goal()) {
            values.put(VariantTotals.GOAL, action.sale() ? action.value() : 0);
        }
        Map<String, Integer> events = new TreeMap<>();
        Map<String, VariantTotals.Attributed> change = new TreeMap<>();
        values.forEach((type, value) -> {
            int had = part.events().getOrDefault(type, 0);
            events.put(type, sign);
            change.put(
                    type,
                    new VariantTotals.Attributed(
                            sign * action.count(), Boolean.compare(had + sign > 0, had > 0), sign * value));
        });
        add(to, new VariantTotals(0, 0, change));
        return credits.with(to, new UserCredits.Part(part.lastList(), events));
    }

    private void add(Assignment to, VariantTotals more) {
        store.put(
                StoredImpressions.totalsKey(to.experiment(), to.variant()),
                CatalogueRecord.pack(new CatalogueRecord.Totals(
                        to.experiment(),
                        to.variant(),
                        partition,
                        stored.totals(to).plus(more))));
    }

    /** Deletes all that is kept of a merged id, and returns the steps that bring it to the user. */
    public List<Event> handOver(Event.Merged merge) {
        List<Event> steps = new ArrayList<>();
        byte[] credits = store.delete(PairKey.prefix(merge.user()));
        if (credits != null) {
            steps.add(new Event.Credited(merge.into(), Bytes.wrap(credits), merge.time()));
        }
        for (RecordedList list : stored.lists(merge.user())) {
            delete(merge.user(), list);
            steps.add(new Event.Shown(merge.into(), list, List.of(), true));
        }
        return steps;
    }

    /** The merged id's lists follow, and each takes back the actions that are its own. */
    public void receive(Event.Credited credited, long now) {
        UserCredits joined = UserCredits.unpack(credited.credits().get());
        UserCredits credits = stored.credits(credited.user());
        for (Map.Entry<Assignment, UserCredits.Part> part : joined.parts().entrySet()) {
            credits = credits.with(part.getKey(), part.getValue());
        }
        List<UserCredits.Claimable> all = new ArrayList<>(joined.actions());
        all.addAll(credits.actions());
        settle(credited.user(), credits.withActions(all, now), joined.actions()::contains, now);
    }

    /** The totals stay, since they name nobody. */
    public void erase(String user, Timing erasure, long now) {
        UserCredits credits = stored.credits(user);
        List<RecordedList> lists = stored.lists(user);
        lists.stream().filter(list -> !erasure.spares(list.time())).forEach(list -> delete(user, list));
        UserCredits left = credits.withLists((int) lists.stream()
                        .filter(list -> erasure.spares(list.time()))
                        .count())
                .keeping((assignment, part) -> erasure.spares(part.lastList()))
                .withActions(
                        credits.actions().stream()
                                .filter(action -> erasure.spares(action.time()))
                                .toList(),
                        now);
        if (!left.equals(credits)) {
            store.put(PairKey.prefix(user), left.equals(UserCredits.NONE) ? null : left.pack());
        }
    }

    private void delete(String user, RecordedList list) {
        store.put(new PairKey(user, list.id()).bytes(), null);
    }
}
