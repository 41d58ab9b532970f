package foldin.files.layout;

import foldin.files.FileException;
import foldin.files.Printable;
import foldin.files.sheet.ColumnRole;
import foldin.files.sheet.Row;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The three forms of {@code --columns}: roles in the file's order ({@code item,user,_,rating}), roles with a name or a
 * number ({@code user=reviewer,item=3}), and names or numbers for the user, item, value and time ({@code who,what}).
 */
public final class ColumnChoice {
    public static final String NEEDS_IDS = "--columns needs user and item, and each role at most once.";

    private static final Set<String> SKIP = Set.of("", "_", "-", "skip", "ignore");
    private static final Pattern NUMBERED = Pattern.compile("=(\\d{1,7})$");
    private static final List<ColumnRole> IN_ORDER =
            List.of(ColumnRole.USER, ColumnRole.ITEM, ColumnRole.VALUE, ColumnRole.TIME);
    private static final Map<String, ColumnRole> WORDS = Map.of(
            "user",
            ColumnRole.USER,
            "item",
            ColumnRole.ITEM,
            "rating",
            ColumnRole.RATING,
            "plays",
            ColumnRole.PLAYS,
            "count",
            ColumnRole.PLAYS,
            "value",
            ColumnRole.VALUE,
            "type",
            ColumnRole.TYPE,
            "time",
            ColumnRole.TIME,
            "timestamp",
            ColumnRole.TIME,
            "date",
            ColumnRole.TIME);

    private ColumnChoice() {}

    /** Throws IllegalArgumentException for a choice that no file could fit. */
    public static void check(List<String> words) {
        if (isPartial(words)) {
            for (String word : words) {
                if (!word.contains("=") || !WORDS.containsKey(ColumnRole.key(word.substring(0, word.indexOf('='))))) {
                    throw new IllegalArgumentException("--columns: " + Printable.quoted(word)
                            + " does not start with user=, item=, rating=, plays=, value=, type= or time=.");
                }
            }
        } else if (areRoles(words)) {
            List<ColumnRole> roles = words.stream()
                    .filter(word -> !SKIP.contains(word))
                    .map(word -> WORDS.getOrDefault(ColumnRole.key(word), ColumnRole.VALUE))
                    .toList();
            if (!words.isEmpty()
                    && (!roles.contains(ColumnRole.ITEM) || Set.copyOf(roles).size() < roles.size())) {
                throw new IllegalArgumentException(NEEDS_IDS);
            }
        } else if (words.size() < 2 || words.size() > IN_ORDER.size()) {
            throw new IllegalArgumentException(
                    "--columns takes roles (user, item, rating, plays, type, time, or _ to skip"
                            + " a column), or two to four of the file's own names.");
        }
    }

    /** Lists a file's columns, and a {@code --columns} with the roles that are known and room for the others. */
    static String advice(@Nullable Row header, Map<ColumnRole, Integer> known) {
        if (header == null) {
            return "Say what its columns are, as in --columns user,item,_,rating,time.";
        }
        String option = Stream.of(
                        ColumnRole.USER,
                        ColumnRole.ITEM,
                        known.containsKey(ColumnRole.PLAYS) ? ColumnRole.PLAYS : ColumnRole.RATING)
                .map(role -> role.name().toLowerCase(Locale.ROOT) + "="
                        + Optional.ofNullable(known.get(role))
                                .map(column -> header.text(column).matches("[\\w .-]*\\p{L}[\\w .-]*")
                                        ? header.text(column)
                                        : String.valueOf(column + 1))
                                .orElse("NAME"))
                .collect(Collectors.joining(","));
        return "It has " + list(header.texts()) + ". Say what its columns are, as in --columns "
                + (option.contains(" ") ? "'" + option + "'" : option) + ".";
    }

    private static String list(List<String> names) {
        return String.join(", ", names.stream().limit(20).map(Printable::quoted).toList());
    }

    /** Whether they say where the user is. Only one person's history may leave that out. */
    public static boolean namesUser(List<String> words) {
        return !(areRoles(words) || isPartial(words))
                || words.stream()
                        .anyMatch(word -> ColumnRole.key(word.split("=", -1)[0]).equals("user"));
    }

    /** Whether they give every column's role, and none is the user. */
    public static boolean lacksUser(List<String> words) {
        return !words.isEmpty() && !isPartial(words) && !namesUser(words);
    }

    /** The same choice once a first column of users has been added. */
    static List<String> afterUsers(List<String> words) {
        return isPartial(words) || words.isEmpty()
                ? words.stream()
                        .map(word -> NUMBERED.matcher(word)
                                .replaceFirst(number -> "=" + (Integer.parseInt(number.group(1)) + 1)))
                        .toList()
                : Stream.concat(Stream.of("user"), words.stream()).toList();
    }

    /** Whether the roles that are not given are still to be detected. */
    static boolean isPartial(List<String> words) {
        return words.stream().anyMatch(word -> word.contains("="));
    }

    static boolean usesNames(List<String> words) {
        return !areRoles(words) && words.stream().anyMatch(word -> !word.matches("(.*=)?\\d+"));
    }

    static Map<ColumnRole, Integer> resolve(List<String> words, String file, @Nullable Row header, int width) {
        Map<ColumnRole, Integer> roles = new EnumMap<>(ColumnRole.class);
        for (int at = 0; at < words.size(); at++) {
            String word = words.get(at);
            int equals = word.indexOf('=');
            ColumnRole role = WORDS.get(ColumnRole.key(equals < 0 ? word : word.substring(0, equals)));
            int column = areRoles(words) ? at : find(word.substring(equals + 1), file, header);
            if (!areRoles(words) && equals < 0) {
                role = at == 2 ? valueRole(header, column) : IN_ORDER.get(at);
            }
            if (role != null && (column < 0 || column >= width)) {
                throw new FileException(
                        file + " has " + width + " columns, so --columns cannot use column " + (column + 1) + ".");
            }
            if (role != null && roles.containsValue(column)) {
                throw new FileException("--columns gives two roles to " + Header.label(header, column) + ".");
            }
            if (role != null) {
                roles.put(role, column);
            }
        }
        if (header != null && areRoles(words)) {
            requireAgreement(words, file, header);
        }
        return roles;
    }

    /** Roles in order look like names, so they must not go against a header that has those roles elsewhere. */
    private static void requireAgreement(List<String> words, String file, Row header) {
        List<String> keys = ColumnRole.keys(header);
        List<String> byName = new ArrayList<>();
        boolean contradicted = false;
        for (int at = 0; at < Math.min(words.size(), keys.size()); at++) {
            ColumnRole role = WORDS.get(ColumnRole.key(words.get(at)));
            if (role != null) {
                String key = keys.get(at);
                int named = role.columnIn(keys);
                boolean elsewhere = named >= 0
                        && !role.goesBy(key)
                        && !(ColumnRole.namesAValue(key) && ColumnRole.namesAValue(keys.get(named)))
                        && WORDS.values().stream().anyMatch(other -> other.goesBy(key));
                contradicted |= elsewhere;
                byName.add(words.get(at) + "=" + (named >= 0 ? header.text(named) : Integer.toString(at + 1)));
            }
        }
        if (contradicted) {
            throw new FileException("--columns " + String.join(",", words) + " gives roles by place, and the header of "
                    + file + " has them in another order. Give them by name, as in --columns "
                    + Printable.line(String.join(",", byName)) + ".");
        }
    }

    private static boolean areRoles(List<String> words) {
        return words.stream()
                .allMatch(word ->
                        SKIP.contains(word) || (!word.contains("=") && WORDS.containsKey(ColumnRole.key(word))));
    }

    private static ColumnRole valueRole(@Nullable Row header, int column) {
        String key = header == null || column < 0 ? "" : ColumnRole.key(header.text(column));
        return List.of(ColumnRole.RATING, ColumnRole.PLAYS, ColumnRole.TIME).stream()
                .filter(role -> role.goesBy(key))
                .findFirst()
                .orElse(ColumnRole.VALUE);
    }

    private static int find(String name, String file, @Nullable Row header) {
        if (name.matches("\\d{1,7}")) {
            return Integer.parseInt(name) - 1;
        }
        List<String> names = header == null ? List.of() : header.texts();
        int column = names.contains(name) || header == null
                ? names.indexOf(name)
                : ColumnRole.keys(header).indexOf(ColumnRole.key(name));
        if (column < 0) {
            throw new FileException(
                    file + " has no column " + Printable.quoted(name) + " for --columns. It has " + list(names) + ".");
        }
        return column;
    }
}
