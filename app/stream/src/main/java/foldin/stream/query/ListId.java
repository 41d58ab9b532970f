package foldin.stream.query;

import foldin.recommend.ScoredItem;
import foldin.stream.format.Packer;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** What a list is called, so that an action can name it. */
final class ListId {
    private ListId() {}

    /** The same list for the same user has the same id on every instance. */
    static String of(@Nullable String user, @Nullable Long generation, List<ScoredItem> items) {
        Packer out = new Packer().optionalText(user).whole(generation == null ? 0 : generation);
        return UUID.nameUUIDFromBytes(
                        out.list(items, scored -> out.text(scored.item())).done())
                .toString();
    }

    /** It need not be hard to guess, and a secure source would make all queries take turns. */
    static String random() {
        return new UUID(
                        ThreadLocalRandom.current().nextLong(),
                        ThreadLocalRandom.current().nextLong())
                .toString();
    }
}
