package foldin.files.layout;

import foldin.files.FileException;
import foldin.files.ValueKind;
import foldin.files.sheet.ColumnRole;
import foldin.files.sheet.Row;
import foldin.files.sheet.Sheet;
import foldin.files.value.Numbers;
import foldin.files.value.Times;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out a sheet's layout from its names and its first rows, and leaves the sheet at its first row of data. */
public final class LayoutDetector {
    private final Sheet sheet;
    private final ReadOptions options;
    private final @Nullable Row header;
    private final List<String> keys;
    private final int width;
    private final Map<ColumnRole, Integer> roles = new EnumMap<>(ColumnRole.class);

    private LayoutDetector(Sheet sheet, ReadOptions options) {
        this.sheet = sheet;
        this.options = options;
        header = Header.take(sheet, options.wide() != null || ColumnChoice.usesNames(options.columns()));
        keys = header == null ? List.of() : ColumnRole.keys(header);
        width = header != null ? header.size() : Header.usualSize(sheet.head());
        if (width < 2) {
            throw new FileException(sheet.name() + " has no two columns for a user and an item. Separate them with a"
                    + " comma, a semicolon, a tab, a pipe, spaces or \"::\".");
        }
    }

    public static Layout ofInteractions(Sheet sheet, ReadOptions options) {
        LayoutDetector found = new LayoutDetector(sheet, options);
        if (found.isAdjacency()) {
            return new Layout.Adjacency();
        }
        Layout.Matrix matrix = found.matrix();
        return matrix != null ? matrix : found.columns(true);
    }

    /** Only the user and the item matter. */
    public static Layout.Columns ofPairs(Sheet sheet, ReadOptions options) {
        LayoutDetector found = new LayoutDetector(sheet, options);
        if (found.matrix() != null) {
            throw new FileException(sheet.name() + " is a matrix. Turn it into pairs with foldin convert.");
        }
        return found.columns(false);
    }

    /** Rows of whole numbers and of many lengths, each with a first number of its own. */
    private boolean isAdjacency() {
        List<Row> rows = sheet.head();
        return header == null
                && options.columns().isEmpty()
                && options.kind() != ValueKind.RATINGS
                && rows.stream().map(Row::size).distinct().count() > 2
                && Set.copyOf(sheet.sample(0)).size() == rows.size()
                && rows.stream().allMatch(row -> row.texts().stream().allMatch(cell -> cell.matches("\\d+")));
    }

    private Layout.@Nullable Matrix matrix() {
        return header == null || !options.columns().isEmpty() ? null : MatrixDetector.find(sheet, header, options);
    }

    private Layout.Columns columns(boolean withValues) {
        if (!options.columns().isEmpty()) {
            roles.putAll(ColumnChoice.resolve(options.columns(), sheet.name(), header, width));
        }
        boolean complete = !options.columns().isEmpty() && !ColumnChoice.isPartial(options.columns());
        if (!complete) {
            assignTypesByContent();
            assignByName();
            assignIdsByLongerName();
            assignIdsByPlace();
        }
        if (!complete && withValues) {
            assignByContent();
        }
        int clock = withValues && !complete ? clockColumn() : -1;
        ColumnRole valueRole = valueRole();
        int value = withValues ? column(valueRole) : -1;
        if (withValues && value < 0 && options.kind() == ValueKind.RATINGS) {
            throw ambiguous("has no column of ratings");
        }
        ValueKind named = value < 0 || valueRole == ColumnRole.PLAYS
                ? ValueKind.PLAYS
                : valueRole == ColumnRole.RATING ? ValueKind.RATINGS : null;
        ValueKind kind = options.kind() != null ? options.kind() : named;
        int type = withValues ? typeColumn(complete, clock, kind) : -1;
        int rated = value < 0 || kind == ValueKind.PLAYS || roles.containsKey(ColumnRole.TYPE)
                ? -1
                : ColumnRole.TYPE.columnIn(keys);
        // In a log of several kinds of event, only the values of the ratings are ratings.
        boolean mixed = !complete
                && !roles.containsValue(rated)
                && sheet.sample(rated).stream().anyMatch(Layout.Columns::isRating)
                && (valueRole != ColumnRole.RATING
                        || sheet.head().stream()
                                .allMatch(row -> row.isEmpty(value) || Layout.Columns.isRating(row.text(rated))));
        List<String> names = IntStream.range(0, width)
                .mapToObj(at -> header == null || header.isEmpty(at) ? "column" + (at + 1) : header.text(at))
                .toList();
        return new Layout.Columns(
                header,
                names,
                column(ColumnRole.USER),
                column(ColumnRole.ITEM),
                value,
                column(ColumnRole.TIME),
                clock,
                mixed ? rated : type,
                mixed ? ValueKind.RATINGS : type < 0 ? kind : ValueKind.PLAYS);
    }

    /** Only plays have types. A column of that name is taken last, since an "event" may as well be the item. */
    private int typeColumn(boolean complete, int clock, @Nullable ValueKind kind) {
        if (roles.containsKey(ColumnRole.TYPE) && kind == ValueKind.RATINGS) {
            throw new FileException(sheet.name() + " is read as ratings, which have no type. Leave the type out of"
                    + " --columns, or pass --kind actions.");
        }
        if (roles.containsKey(ColumnRole.TYPE) || complete || kind == ValueKind.RATINGS) {
            return column(ColumnRole.TYPE);
        }
        return ColumnRole.TYPE.columnIn(IntStream.range(0, keys.size())
                .mapToObj(column -> roles.containsValue(column) || column == clock ? "" : keys.get(column))
                .toList());
    }

    /** With no header, the second of three columns holds types if all its words are usual ones. */
    private void assignTypesByContent() {
        if (header == null
                && roles.isEmpty()
                && width > 2
                && options.kind() != ValueKind.RATINGS
                && !sheet.sample(1).isEmpty()
                && sheet.sample(1).stream()
                        .allMatch(cell ->
                                cell.matches("(?i)view|click|cart|buy|purchase|order|play|like|fav|pv|return"))) {
            roles.put(ColumnRole.TYPE, 1);
        }
    }

    private void assignByName() {
        boolean valueChosen = column(valueRole()) >= 0;
        for (ColumnRole role : ColumnRole.OF_INTERACTIONS) {
            List<String> free = new ArrayList<>(keys);
            roles.values().stream().filter(column -> column < free.size()).forEach(column -> free.set(column, ""));
            boolean isValue = role == ColumnRole.RATING || role == ColumnRole.PLAYS || role == ColumnRole.VALUE;
            int column = role == ColumnRole.USER ? ColumnRole.userIn(free) : role.columnIn(free);
            if (column >= 0 && !roles.containsKey(role) && !(isValue && valueChosen)) {
                if (free.lastIndexOf(free.get(column)) != column) {
                    throw ambiguous("has two columns named " + Header.label(header, column));
                }
                if (role == ColumnRole.ITEM) {
                    requireNoRivalTitle(free, column);
                }
                roles.put(role, column);
            }
        }
    }

    /** In user,title,artist the items may be the songs or the artists. */
    private void requireNoRivalTitle(List<String> free, int item) {
        for (int column = 0; column < free.size() && free.get(item).matches("(artist|album)s?"); column++) {
            String key = free.get(column);
            if (ColumnRole.ITEM.goesBy(key) && key.matches("title.*|(?!artist|album).*(title|name)")) {
                throw ambiguous("has both " + Header.label(header, column) + " and " + Header.label(header, item)
                        + ", and either could be the item");
            }
        }
    }

    private void assignIdsByLongerName() {
        for (ColumnRole role : List.of(ColumnRole.USER, ColumnRole.ITEM)) {
            List<Integer> named = roles.containsKey(role)
                    ? List.of()
                    : freeColumns().stream()
                            .filter(column ->
                                    role.isIdIn(name(column)) && !name(column).matches("(?i).*authors?"))
                            .toList();
            if (named.size() == 1) {
                roles.put(role, named.get(0));
            }
        }
    }

    /** Ids without a known name are the first free columns, the user before the item. */
    private void assignIdsByPlace() {
        List<Integer> free = new ArrayList<>(freeColumns());
        if (header == null && roles.isEmpty() && hasRowNumbers()) {
            free.remove(0);
        }
        // With no header, a date may stand between the two ids.
        if (header == null && free.size() > 2 && isDate(free.get(1)) && !holds(free.get(2), Numbers::isNumber)) {
            free.remove(1);
        }
        List<ColumnRole> open = List.of(ColumnRole.USER, ColumnRole.ITEM).stream()
                .filter(role -> !roles.containsKey(role))
                .toList();
        boolean crowded = header != null && column(valueRole()) >= 0 && free.size() > open.size();
        if (!open.isEmpty() && (free.size() < open.size() || crowded)) {
            throw ambiguous("has no column that is clearly the " + (open.get(0) == ColumnRole.USER ? "user" : "item"));
        }
        if (open.contains(ColumnRole.USER)
                && column(valueRole()) < 0
                && options.columns().isEmpty()
                && (keys.stream().anyMatch(key -> key.endsWith("title")) || ColumnRole.TAGS.columnIn(keys) >= 0)) {
            throw ambiguous("has titles or tags and no users, as a file for --items has");
        }
        for (int at = 0; at < open.size(); at++) {
            int column = free.get(at);
            ColumnRole other = open.get(at) == ColumnRole.USER ? ColumnRole.ITEM : ColumnRole.USER;
            if (isNamedOtherwise(column, open.get(at), other)) {
                throw ambiguous("has no column that is clearly the " + (other == ColumnRole.ITEM ? "user" : "item"));
            }
            if (isDate(column)
                    || (header != null && column < keys.size() && ColumnRole.TAGS.goesBy(keys.get(column)))) {
                throw ambiguous("has no ids in " + Header.label(header, column));
            }
            roles.put(open.get(at), column);
        }
    }

    /** A value or a time without a known name is taken only where nothing else could be it. */
    private void assignByContent() {
        List<Integer> free = new ArrayList<>(freeColumns());
        free.removeIf(column -> (header == null
                        && column < column(ColumnRole.USER)
                        && options.columns().isEmpty())
                || (column < keys.size() && keys.get(column).endsWith("id"))
                || (column < keys.size()
                        && ColumnRole.TYPE.goesBy(keys.get(column))
                        && options.kind() != ValueKind.RATINGS)
                || sheet.head().stream().anyMatch(row -> row.isList(column)));
        Times format = new Times(options.dateFormat());
        List<Integer> fitting = free.stream()
                .filter(column -> holds(column, format::fitsPattern))
                .toList();
        List<Integer> known =
                free.stream().filter(column -> holds(column, Times::isTime)).toList();
        List<Integer> times = fitting.isEmpty() ? known : fitting;
        free.removeAll(fitting);
        free.removeAll(known);
        if (!roles.containsKey(ColumnRole.TIME) && !times.isEmpty() && (times.size() == 1 || header == null)) {
            roles.put(ColumnRole.TIME, times.get(0));
        }
        if (column(valueRole()) >= 0 || free.isEmpty()) {
            return;
        }
        List<Integer> numeric = free.stream()
                .filter(column -> holds(column, Numbers::isNumber) && !ColumnRole.namesAnotherNumber(name(column)))
                .toList();
        if (header == null) {
            // Past a time come extras. Before it, or without one, a second number could as well be the value.
            int end = roles.containsKey(ColumnRole.TIME) && column(ColumnRole.TIME) > free.get(0)
                    ? column(ColumnRole.TIME)
                    : width;
            numeric = numeric.stream().filter(column -> column < end).toList();
            if (!numeric.contains(free.get(0))) {
                throw ambiguous("has no header, and no numbers in column " + (free.get(0) + 1));
            }
        }
        if (numeric.size() > 1) {
            throw ambiguous("has several columns that could be the value, or is a matrix that needs --wide");
        }
        if (numeric.size() == 1) {
            roles.put(valueRoleOf(name(numeric.get(0))), numeric.get(0));
            return;
        }
        for (int column : free) {
            if (name(column).matches("(?i)total|amount|number") && holds(column, cell -> cell.matches("\\d+"))) {
                throw ambiguous("has " + Header.label(header, column) + ", which may be a count or not");
            }
        }
        // Words such as "great" under "my_rating" are bad ratings, and no reason to count each row as a play.
        free.stream()
                .filter(column -> valueRoleOf(name(column)) == ColumnRole.RATING)
                .findFirst()
                .ifPresent(column -> roles.put(ColumnRole.RATING, column));
    }

    private static ColumnRole valueRoleOf(String name) {
        boolean rating = ColumnRole.RATING.isMentionedIn(name);
        return rating == ColumnRole.PLAYS.isMentionedIn(name)
                ? ColumnRole.VALUE
                : rating ? ColumnRole.RATING : ColumnRole.PLAYS;
    }

    /** Whether a column's name says that it holds something else than these ids. */
    private boolean isNamedOtherwise(int column, ColumnRole ids, ColumnRole otherIds) {
        String name = name(column);
        return (otherIds.isMentionedIn(name) && !ids.isMentionedIn(name))
                || (ColumnRole.TIME.isMentionedIn(name) && holds(column, Times::isTime))
                || (ids == ColumnRole.USER && name.matches("(?i).*title|.+type|authors?"));
    }

    private boolean isDate(int column) {
        return holds(column, cell -> !Numbers.isNumber(cell) && Times.isTime(cell));
    }

    private boolean hasRowNumbers() {
        return width > 3
                && sheet.head().size() > 2
                && Header.counts(sheet.sample(0))
                && holds(3, cell -> Numbers.isNumber(cell) && !Times.isTime(cell))
                && (width == 4 || holds(4, Times::isTime));
    }

    private List<Integer> freeColumns() {
        return IntStream.range(0, Math.min(width, 1000))
                .filter(column -> !roles.containsValue(column) && !isIndex(column))
                .filter(column ->
                        sheet.head().isEmpty() || !sheet.sample(column).isEmpty())
                .boxed()
                .toList();
    }

    private boolean isIndex(int column) {
        return column < keys.size() && Header.isIndex(keys.get(column));
    }

    /** The column of clock times that goes with a column of dates, or -1. */
    private int clockColumn() {
        int time = column(ColumnRole.TIME);
        if (time < 0) {
            return -1;
        }
        if (holds(time, Times::isClock)) {
            for (int date : freeColumns()) {
                if (holds(date, Times::isDay)) {
                    roles.put(ColumnRole.TIME, date);
                    return time;
                }
            }
        }
        boolean beside = !roles.containsValue(time + 1) && holds(time + 1, Times::isClock) && holds(time, Times::isDay);
        return beside && (header == null || time + 1 >= keys.size() || isClockName(time + 1)) ? time + 1 : -1;
    }

    private boolean isClockName(int column) {
        return keys.get(column).matches(".*(time|clock|hour|zeit|heure|hora).*")
                && !keys.get(column).contains("run");
    }

    private boolean holds(int column, Predicate<String> test) {
        return Header.mostly(sheet.sample(column), test);
    }

    private String name(int column) {
        return header == null ? "" : header.text(column);
    }

    /** Of a rating and a count, the one that was asked for, or else the first that has any value. */
    private ColumnRole valueRole() {
        List<ColumnRole> named = (options.kind() == ValueKind.PLAYS
                        ? Stream.of(ColumnRole.PLAYS, ColumnRole.VALUE, ColumnRole.RATING)
                        : Stream.of(ColumnRole.RATING, ColumnRole.PLAYS, ColumnRole.VALUE))
                .filter(roles::containsKey)
                .toList();
        return named.stream()
                .filter(role -> named.size() == 1 || options.kind() != null || holds(column(role), cell -> true))
                .findFirst()
                .orElse(named.isEmpty() ? ColumnRole.VALUE : named.get(0));
    }

    private int column(ColumnRole role) {
        return roles.getOrDefault(role, -1);
    }

    /** The option that it offers has what is known already. */
    private FileException ambiguous(String cause) {
        String own = roles.containsKey(ColumnRole.USER) || header == null
                ? ""
                : " If it is one person's own export, pass it to recommend --history.";
        return new FileException(sheet.name() + " " + cause + ". " + ColumnChoice.advice(header, roles) + own);
    }
}
