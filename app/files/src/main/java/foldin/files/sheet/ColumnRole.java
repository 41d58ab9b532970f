package foldin.files.sheet;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a column may hold, and the names that it goes by. Of two names for one role, the earlier is preferred. */
public enum ColumnRole {
    USER(
            "user u uid usr reviewer customer cust visitor member listener viewer reader player client account person"
                    + " profile rater shopper buyer subscriber student critic benutzer nutzer kunde utilisateur usuario"
                    + " utente cliente gebruiker klant,email author session",
            true),
    ITEM(
            "item i iid movie film product prod book asin parentasin isbn song track sku article anime game app video"
                    + " business recipe joke beer wine restaurant place venue hotel course content show series album"
                    + " artist stock news post job offer page object artikel produkt produit producto pelicula targetentity const tconst title",
            true),
    RATING(
            "rating ratings overall stars star starrating score rate userrating bookrating movierating reviewrating"
                    + " reviewscore reviewoverall myscore myrating yourrating ratingvalue liked vote grade preference pref bewertung sterne note nota"
                    + " calificacion valoracion voto",
            false),
    PLAYS(
            "plays play playcount playcounts numplays nplays totalplays count counts cnt weight listens listencount"
                    + " scrobbles streams views viewcount numviews clicks clickcount numclicks purchases quantity qty"
                    + " visits frequency freq interactions timesplayed hours hoursplayed playtime playtimeforever anzahl",
            false),
    /** A number whose name does not say whether it is a rating or a count. */
    VALUE("value val r label target strength eventstrength feedback wert", false),
    TIME(
            "timestamp time unixreviewtime datetime date ts uts t tstamp unixtime epoch timestampms timems eventtime"
                    + " eventtimestamp eventdate ratedat ratingtime ratingdate ratingtimestamp daterated playedat"
                    + " reviewtime reviewdate watchedat viewedat listenedat purchasedat ordertime createdat created invoicedate orderdate purchasedate updatedat when day"
                    + " datum zeit zeitstempel fecha",
            false),
    TITLE(
            "title name itemtitle itemname movietitle moviename booktitle productname producttitle primarytitle"
                    + " trackname songname songtitle artistname displayname originaltitle titel titre titulo",
            false),
    TYPE("eventtype actiontype event action eventname interactiontype behaviortype behavior behaviour type", false),
    TAGS("tags tag genres genre categories category keywords labels topics kategorie", false);

    /** The roles that make a table one of interactions. */
    public static final List<ColumnRole> OF_INTERACTIONS = List.of(USER, ITEM, RATING, PLAYS, VALUE, TIME);

    private static final Pattern NOT_LETTER_OR_DIGIT = Pattern.compile("[^\\p{L}\\p{N}]");
    /** A unit in brackets, or a type as RecBole writes it. */
    private static final Pattern REMARK = Pattern.compile("(?<=.)(\\(.*\\)|\\[.*]|:(token|float)\\w*)\\s*$");

    private static final Pattern WORD_ENDS = Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Set<String> OTHER_NUMBERS = Set.of(
            "price",
            "cost",
            "amount",
            "total",
            "subtotal",
            "revenue",
            "discount",
            "tax",
            "number",
            "no",
            "nr",
            "seq",
            "sequence",
            "position",
            "order",
            "year",
            "month",
            "dow",
            "age",
            "zip",
            "code",
            "lat",
            "latitude",
            "lon",
            "lng",
            "longitude");
    private static final Set<String> ID_WORDS =
            Set.of("id", "ref", "key", "hash", "sha", "guid", "uuid", "token", "pk");

    @SuppressWarnings("ImmutableEnumChecker") // Filled in the constructor alone.
    private final Map<String, Integer> ranks = new HashMap<>();

    ColumnRole(String words, boolean id) {
        // Any id beats any name: "artistId" is taken before "trackName".
        String forms = id ? "*id id* * *ids *s *idx *index *key *code *no *nr *number *uuid,*name *title" : "*";
        // Words after a comma often mean something else, so they come last in any form: "userName" beats "author".
        for (String stems : words.split(",", -1)) {
            for (String group : forms.split(",", -1)) {
                for (String stem : stems.split(" ", -1)) {
                    for (String form : (id && stem.length() == 1 ? "*id *" : group).split(" ", -1)) {
                        ranks.putIfAbsent(form.replace("*", stem), ranks.size());
                    }
                }
            }
        }
    }

    /** How many roles the cells of a row name. One-letter names and types do not count, since they may as well be ids. */
    public static int namesIn(Row row) {
        return namesIn(IntStream.range(0, Math.min(row.size(), 1000))
                .mapToObj(row::text)
                .toList());
    }

    public static int namesIn(List<String> names) {
        List<String> keys = names.stream()
                .limit(1000)
                .map(ColumnRole::key)
                .filter(key -> key.length() > 1)
                .toList();
        List<Integer> columns = Arrays.stream(values())
                .filter(role -> role != TYPE)
                .map(role -> role.columnIn(keys))
                .filter(column -> column >= 0)
                .distinct()
                .toList();
        return columns.size() + (keys.contains("id") ? 1 : 0);
    }

    public static boolean namesAnId(String name) {
        return USER.goesBy(key(name)) || ITEM.goesBy(key(name));
    }

    public static boolean namesAValue(String name) {
        return RATING.goesBy(key(name)) || PLAYS.goesBy(key(name)) || VALUE.goesBy(key(name));
    }

    /** Whether a name says that its numbers are neither ratings nor counts, as "unit_price" and "order_number" do. */
    public static boolean namesAnotherNumber(String name) {
        List<String> words = words(name);
        return !words.isEmpty()
                && OTHER_NUMBERS.contains(words.get(words.size() - 1))
                && !RATING.isMentionedIn(name)
                && !PLAYS.isMentionedIn(name);
    }

    /** The column of users, or -1. Beside books, or in a table of "my" ratings, an author is not the reader. */
    public static int userIn(List<String> keys) {
        int user = USER.columnIn(keys);
        if (user < 0 && keys.contains("targetentityid")) {
            return keys.indexOf("entityid");
        }
        return user >= 0
                        && keys.get(user).startsWith("author")
                        && keys.stream().anyMatch(key -> key.matches("(book|isbn|myrating|yourrating|publisher).*"))
                ? -1
                : user;
    }

    /** Whether a name has a role that none of the others has. A rating and a count are both the value. */
    public static boolean isOnlyNameOfItsRole(String name, List<String> others) {
        if (namesAValue(name)) {
            return others.stream().noneMatch(ColumnRole::namesAValue);
        }
        return Arrays.stream(values())
                .anyMatch(role -> role.goesBy(key(name))
                        && others.stream().map(ColumnRole::key).noneMatch(role::goesBy));
    }

    /** Whether a key names what an item may belong to, as a song does to an artist, and the title is not its own. */
    public static boolean namesAGroupOf(String key, String title) {
        return Stream.of("artist", "album", "series", "show", "venue", "place", "business", "course", "page")
                .anyMatch(group -> key.startsWith(group) && !title.startsWith(group));
    }

    /** Whether one of the words of a longer name, as in "my_rating" or "shopUserId", is a name of this role. */
    public boolean isMentionedIn(String name) {
        return words(name).stream().anyMatch(word -> word.length() > 2 && goesBy(word));
    }

    /** Whether a longer name ends as the name of an id of this role would, as "review/userId" and "item_hash" do. */
    public boolean isIdIn(String name) {
        List<String> words = words(name);
        int last = words.size() - 1;
        if (last > 0 && ID_WORDS.contains(words.get(last))) {
            last--;
        }
        return last >= 0 && words.get(last).length() > 2 && goesBy(words.get(last));
    }

    private static List<String> words(String name) {
        return name.length() > 100
                ? List.of()
                : WORD_ENDS
                        .splitAsStream(name)
                        .map(ColumnRole::key)
                        .filter(word -> !word.isEmpty())
                        .toList();
    }

    /** The names in a header, in one spelling: "User-ID" and "user_id" are both "userid". */
    public static List<String> keys(Row row) {
        return IntStream.range(0, Math.min(row.size(), 1000))
                .mapToObj(cell -> key(row.text(cell)))
                .toList();
    }

    public static String key(String name) {
        if (name.length() > 100) {
            return name;
        }
        String bare = Normalizer.normalize(REMARK.matcher(name).replaceFirst(""), Normalizer.Form.NFKD);
        return NOT_LETTER_OR_DIGIT.matcher(bare).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** The column with this role's best name, or -1. */
    public int columnIn(List<String> keys) {
        int best = -1;
        int bestRank = Integer.MAX_VALUE;
        for (int column = 0; column < keys.size(); column++) {
            int rank = ranks.getOrDefault(keys.get(column), Integer.MAX_VALUE);
            if (rank < bestRank) {
                best = column;
                bestRank = rank;
            }
        }
        return best;
    }

    public boolean goesBy(String key) {
        return ranks.containsKey(key);
    }
}
