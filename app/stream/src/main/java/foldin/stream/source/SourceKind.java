package foldin.stream.source;

import java.util.List;
import java.util.Locale;

/** What a source's records stand for, and the settings that say where its parts are. */
enum SourceKind {
    RATINGS("user item value", "time"),
    PLAYS("user item", "value time id"),
    ACTIONS("user item type", "value time id list price"),
    ITEMS("item", "time title tags available description"),
    REMOVALS("user item", "time"),
    ERASURES("user", "time"),
    MERGES("user into", "time");

    private final String required;
    private final String optional;

    SourceKind(String required, String optional) {
        this.required = required;
        this.optional = optional;
    }

    boolean needs(Part part) {
        return List.of(required.split(" ", -1)).contains(part.key());
    }

    boolean takes(Part part) {
        return needs(part) || List.of(optional.split(" ", -1)).contains(part.key());
    }

    /** Whether a row that is deleted takes back what it stood for. */
    boolean followsDeletes() {
        return this == RATINGS || this == PLAYS || this == ACTIONS || this == ITEMS;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
