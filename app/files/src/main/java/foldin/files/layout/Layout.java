package foldin.files.layout;

import foldin.files.ValueKind;
import foldin.files.sheet.ColumnRole;
import foldin.files.sheet.Row;
import foldin.files.value.Numbers;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where a sheet keeps its interactions. */
public sealed interface Layout {
    /** What was detected, for a user to check. */
    String describe();

    /**
     * A row per interaction. A column that is not there is -1.
     *
     * @param clock the time of day, where it stands apart from its date
     * @param kind what the value's name says that it is
     */
    record Columns(
            @Nullable Row header,
            List<String> names,
            int user,
            int item,
            int value,
            int time,
            int clock,
            int type,
            @Nullable ValueKind kind)
            implements Layout {
        /** Whether a type of event is that of a rating. */
        public static boolean isRating(String type) {
            return type.matches("(?i)rat(e|ed|ing)");
        }

        /** Why a row is left out although nothing is wrong with it, in words that follow a count. Null if it is not. */
        public @Nullable String skips(Row row) {
            if (kind == ValueKind.RATINGS && type >= 0 && !isRating(row.text(type))) {
                return "of other types than ratings (--kind actions reads all)";
            }
            boolean guest = row.isEmpty(user);
            boolean returned = value >= 0 && !row.isEmpty(value) && row.bytes()[row.start(value)] == '-';
            if ((guest || returned) && value >= 0 && names.get(value).matches("(?i).*(quantity|qty).*")) {
                return guest
                        ? "of guests, who have no id"
                        : Numbers.isNumber(row.text(value)) ? "of returns, whose quantity is negative" : null;
            }
            return null;
        }

        /** Whether only the column of types says that the values are counts. */
        public boolean hasUnnamedCounts() {
            return kind == ValueKind.PLAYS
                    && type >= 0
                    && value >= 0
                    && !ColumnRole.PLAYS.isMentionedIn(names.get(value));
        }

        /** False for a repeat of the header, as files that were joined have. Throws for a row of the wrong width. */
        public boolean holdsData(Row row) {
            row.requireWidth(Math.max(Math.max(user, item), value) + 1, names.size());
            return header == null || !row.sameCell(item, header) || !row.sameCell(value < 0 ? user : value, header);
        }

        /** Whether this has no header, and may be the rest of a file whose header gave its columns other roles. */
        public boolean mayContinue(Columns earlier) {
            return header == null
                    && earlier.header != null
                    && names.size() == earlier.names.size()
                    && (user != earlier.user || item != earlier.item || value != earlier.value);
        }

        public String describeIds() {
            return (header == null ? "no header; " : "") + "user = " + name(user) + ", item = " + name(item);
        }

        @Override
        public String describe() {
            List<Integer> unused = IntStream.range(0, names.size())
                    .filter(column -> column != user
                            && column != item
                            && column != value
                            && column != time
                            && column != clock
                            && column != type)
                    .boxed()
                    .toList();
            return describeIds()
                    + (value < 0 ? "" : ", " + (kind == null ? "value" : kind.column()) + " = " + name(value))
                    + (type < 0 ? "" : ", type = " + name(type))
                    + (time < 0 ? "" : ", time = " + name(time))
                    + (clock < 0 ? "" : " and " + name(clock))
                    + (value < 0 ? "; no value, so each row is one play" : "")
                    + (unused.isEmpty() ? "" : "; not used: ")
                    + unused.stream().limit(8).map(this::name).collect(Collectors.joining(", "))
                    + (unused.size() > 8 ? " and more" : "");
        }

        private String name(int column) {
            return Header.label(header, column);
        }
    }

    /** A user and then their items, on each line. */
    record Adjacency() implements Layout {
        @Override
        public String describe() {
            return "a user and then their items on each line, so each is one play";
        }
    }

    /** A matrix, whose header holds the ids of one side, and whose column {@code ids} holds those of the other. */
    record Matrix(Row header, int ids, ReadOptions.Wide rows) implements Layout {
        @Override
        public String describe() {
            return rows == ReadOptions.Wide.USERS
                    ? "a matrix with a row per user and a column per item"
                    : "a matrix with a row per item and a column per user";
        }
    }
}
