package foldin.stream.impression;

import static java.util.Objects.requireNonNull;

import foldin.stream.event.Assignment;
import foldin.stream.event.RecordedList;
import foldin.stream.format.Packer;
import foldin.stream.format.StoredFormat;
import foldin.stream.format.Unpacker;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What a user's partition keeps beside their recorded lists.
 *
 * @param lists at least as many as are stored
 * @param parts by the variants that the user has been given, what each has been credited with
 * @param actions the latest, which a list that comes late may yet claim
 */
public record UserCredits(int lists, Map<Assignment, Part> parts, List<Claimable> actions) {
    static final UserCredits NONE = new UserCredits(0, Map.of(), List.of());

    /** For so long after its arrival an action may change hands. */
    private static final Duration CLAIM_TIME = Duration.ofHours(1);

    private static final int MOST_ACTIONS = 200;
    private static final int MOST_PARTS = 200;
    private static final StoredFormat FORMAT = new StoredFormat("a user's credits", 1, 1);

    /** When the user last got a list of the variant, and how many events of each type belong to such lists. */
    public record Part(long lastList, Map<String, Integer> events) {
        Part plus(Part more) {
            Map<String, Integer> sum = new TreeMap<>(events);
            more.events.forEach((type, count) -> sum.merge(type, count, Integer::sum));
            sum.values().removeIf(count -> count <= 0);
            return new Part(Math.max(lastList, more.lastList), sum);
        }
    }

    /**
     * An action or a rating.
     *
     * @param value its count times its price
     * @param sale whether that is revenue
     * @param credited the variant that it counts for now
     */
    public record Claimable(
            String item,
            String type,
            double count,
            double value,
            boolean goal,
            boolean sale,
            long time,
            @Nullable String list,
            long arrivedAt,
            @Nullable Assignment credited) {
        Claimable creditedTo(@Nullable Assignment other) {
            return new Claimable(item, type, count, value, goal, sale, time, list, arrivedAt, other);
        }

        /** Whether a change to this list may change whose it is. */
        boolean concerns(RecordedList other) {
            return list == null ? other.served() != null && other.served().contains(item) : list.equals(other.id());
        }

        /** The variant of the list that it names, or else of the latest that showed its item. */
        @Nullable
        Assignment ownerAmong(List<RecordedList> lists) {
            return lists.stream()
                    .filter(each -> time - each.time() <= each.window())
                    .filter(each ->
                            list == null ? each.time() <= time && each.shown().contains(item) : list.equals(each.id()))
                    .max(Comparator.comparingLong(RecordedList::time).thenComparing(RecordedList::id))
                    .map(RecordedList::assignment)
                    .orElse(null);
        }
    }

    UserCredits withLists(int count) {
        return new UserCredits(count, parts, actions);
    }

    UserCredits with(Assignment assignment, Part more) {
        Map<Assignment, Part> all = new LinkedHashMap<>(parts);
        all.merge(assignment, more, Part::plus);
        if (all.size() > MOST_PARTS) {
            all.values().remove(Collections.min(all.values(), Comparator.comparingLong(Part::lastList)));
        }
        return new UserCredits(lists, all, actions);
    }

    /** With these in place of its actions, but for those that are too old or too many. */
    UserCredits withActions(List<Claimable> all, long now) {
        return new UserCredits(
                lists,
                parts,
                all.stream()
                        .skip(Math.max(0, all.size() - MOST_ACTIONS))
                        .filter(action -> now - action.arrivedAt < CLAIM_TIME.toMillis())
                        .toList());
    }

    UserCredits keeping(BiPredicate<Assignment, Part> wanted) {
        Map<Assignment, Part> kept = new LinkedHashMap<>(parts);
        kept.entrySet().removeIf(part -> !wanted.test(part.getKey(), part.getValue()));
        return new UserCredits(lists, kept, actions);
    }

    byte[] pack() {
        Packer out = FORMAT.packer().count(lists);
        return out.list(
                        parts.entrySet(),
                        part -> Assignment.pack(out, part.getKey())
                                .whole(part.getValue().lastList)
                                .list(
                                        part.getValue().events.entrySet(),
                                        type -> out.text(type.getKey()).count(type.getValue())))
                .list(
                        actions,
                        each -> Assignment.pack(
                                out.text(each.item)
                                        .text(each.type)
                                        .real(each.count)
                                        .real(each.value)
                                        .flag(each.goal)
                                        .flag(each.sale)
                                        .whole(each.time)
                                        .optionalText(each.list)
                                        .whole(each.arrivedAt),
                                each.credited))
                .done();
    }

    static UserCredits unpack(byte[] bytes) {
        Unpacker in = FORMAT.unpacker(bytes);
        return new UserCredits(
                in.count(),
                map(in.list(() -> Map.entry(
                        requireNonNull(Assignment.unpack(in)),
                        new Part(in.whole(), map(in.list(() -> Map.entry(in.text(), in.count()))))))),
                in.list(() -> new Claimable(
                        in.text(),
                        in.text(),
                        in.real(),
                        in.real(),
                        in.flag(),
                        in.flag(),
                        in.whole(),
                        in.optionalText(),
                        in.whole(),
                        Assignment.unpack(in))));
    }

    private static <K, V> Map<K, V> map(List<Map.Entry<K, V>> entries) {
        Map<K, V> map = new LinkedHashMap<>();
        entries.forEach(entry -> map.put(entry.getKey(), entry.getValue()));
        return map;
    }
}
