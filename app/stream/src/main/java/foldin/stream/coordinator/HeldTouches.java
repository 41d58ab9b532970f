package foldin.stream.coordinator;

import static java.util.Objects.requireNonNull;

import foldin.als.Touch;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The latest touches of new items, found by item or by user. */
final class HeldTouches {
    private final int most;
    private final Consumer<Key> onForgotten;
    /** By item, the one that was touched longest ago first, and then by user in the same order. */
    private final Map<Key, Map<String, Touch>> byItem = new LinkedHashMap<>();

    private final NavigableSet<Held> byUser = new TreeSet<>(Comparator.comparing(Held::user)
            .thenComparing(held -> held.key().item())
            .thenComparingLong(held -> held.key().generation()));

    record Key(long generation, String item) {}

    private record Held(String user, Key key) {}

    /** Beyond {@code most} touches or items, it forgets the items that were touched longest ago. */
    HeldTouches(int most, Consumer<Key> onForgotten) {
        this.most = most;
        this.onForgotten = onForgotten;
    }

    /** Gives the number of the item's users. */
    int add(Key key, String user, Touch touch) {
        Map<String, Touch> users = Objects.requireNonNullElseGet(byItem.remove(key), LinkedHashMap::new);
        byItem.put(key, users);
        users.remove(user);
        users.put(user, touch);
        byUser.add(new Held(user, key));
        if (users.size() > Touch.MOST) {
            remove(new Held(users.keySet().iterator().next(), key));
        }
        while (byUser.size() > most || byItem.size() > most) {
            forget(byItem.keySet().iterator().next());
        }
        return users.size();
    }

    /** Takes back a user's touches of one item, or of all, and gives the items that have lost one. */
    List<Key> withdraw(String user, @Nullable String item) {
        Held first = new Held(user, new Key(Long.MIN_VALUE, Objects.requireNonNullElse(item, "")));
        List<Held> meant = Stream.iterate(
                        byUser.ceiling(first),
                        held -> held != null
                                && held.user().equals(user)
                                && (item == null || held.key().item().equals(item)),
                        byUser::higher)
                .toList();
        meant.forEach(this::remove);
        return meant.stream().map(Held::key).toList();
    }

    /** In the order of the users' ids, so that no bit of a solve depends on the order of arrival. */
    List<Touch> of(Key key) {
        return List.copyOf(new TreeMap<>(requireNonNull(byItem.get(key))).values());
    }

    /**
     * Gives the items of the live generation. Those of the one before stay too: if it is back at once, its users have not been solved
     * meanwhile, and do not report again.
     */
    List<Key> keepOnly(long live, long before) {
        byItem.keySet().stream()
                .filter(key -> key.generation() != live && key.generation() != before)
                .toList()
                .forEach(this::forget);
        return byItem.keySet().stream().filter(key -> key.generation() == live).toList();
    }

    private void remove(Held held) {
        byUser.remove(held);
        requireNonNull(byItem.get(held.key())).remove(held.user());
    }

    private void forget(Key key) {
        requireNonNull(byItem.remove(key)).keySet().forEach(user -> byUser.remove(new Held(user, key)));
        onForgotten.accept(key);
    }
}
