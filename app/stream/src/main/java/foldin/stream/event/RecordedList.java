package foldin.stream.event;

import foldin.stream.format.Packer;
import foldin.stream.format.Unpacker;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a user's partition keeps of a recorded list. Its parts may come in any order, and more than once.
 *
 * @param served null while only a report has come
 * @param reported the items that the caller says were shown, or null if it has not said
 * @param assignment null unless the list is a scenario's
 * @param window for how many milliseconds an action may belong to it
 */
public record RecordedList(
        String id,
        long time,
        @Nullable List<String> served,
        @Nullable List<String> reported,
        @Nullable Assignment assignment,
        long window) {
    /** Later places of a list are not recorded. */
    public static final int MOST_ITEMS = 500;

    public static final Duration LIFE = Duration.ofDays(7);

    public static RecordedList report(String id, long time, List<String> shown) {
        return new RecordedList(id, time, null, shown, null, 0);
    }

    public List<String> shown() {
        if (served == null) {
            return List.of();
        }
        return reported == null
                ? served
                : served.stream().filter(Set.copyOf(reported)::contains).toList();
    }

    public RecordedList plus(RecordedList more) {
        RecordedList first = served == null ? more : this;
        return new RecordedList(
                id,
                first.time,
                union(served, more.served),
                union(reported, more.reported),
                first.assignment,
                first.window);
    }

    private static @Nullable List<String> union(@Nullable List<String> one, @Nullable List<String> other) {
        if (one == null || other == null) {
            return one == null ? other : one;
        }
        return Stream.concat(one.stream(), other.stream())
                .distinct()
                .limit(MOST_ITEMS)
                .toList();
    }

    public Packer pack(Packer out) {
        out.text(id).whole(time);
        for (List<String> items : Arrays.asList(served, reported)) {
            out.flag(items != null).list(items == null ? List.<String>of() : items, out::text);
        }
        return Assignment.pack(out, assignment).whole(window);
    }

    public static RecordedList unpack(Unpacker in) {
        return new RecordedList(in.text(), in.whole(), items(in), items(in), Assignment.unpack(in), in.whole());
    }

    private static @Nullable List<String> items(Unpacker in) {
        boolean present = in.flag();
        List<String> items = in.list(in::text);
        return present ? items : null;
    }
}
