package foldin.stream.catalogue;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares titles with what someone typed, whatever the case, the accents and the order of the words. */
final class TitleQuery {
    private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036f'’]");
    private static final Pattern GAPS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");
    private static final Pattern JOINTS = Pattern.compile("(?<=[\\p{L}\\p{N}])[\\p{Pd}·.*](?=[\\p{L}\\p{N}])");
    private static final Pattern ARTICLE = Pattern.compile("^ the(?= )|(?<=.) the$");
    private static final List<String> NUMERALS =
            List.of("", "", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x");
    private static final int MOST_WORDS = 16;

    private final String name;
    private final List<String> parts;
    private final List<String> starts;
    /** What has no letters or digits, such as "?", is looked for as it was typed. */
    private final String symbols;

    /** How well a title matches, the closest first. Inner parts of words count for the scripts that have no spaces. */
    enum Match {
        WHOLE,
        /** Not its title but its id. */
        ID,
        WORD_STARTS,
        WORD_PARTS,
        NONE
    }

    TitleQuery(String typed) {
        name = name(typed);
        parts = Pattern.compile(" ")
                .splitAsStream(plain(typed))
                .skip(1)
                .limit(MOST_WORDS)
                .toList();
        starts = parts.stream().map(part -> " " + part).toList();
        symbols = parts.isEmpty() ? typed.strip() : "";
    }

    /** Text as a search compares it: in lower case, without accents, and with one space before each word. */
    private static String plain(String text) {
        String bare = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("");
        return GAPS.matcher(" " + bare.toLowerCase(Locale.ROOT)).replaceAll(" ").stripTrailing();
    }

    /** A title's plain words, and then the other ways to type them: "spiderman" for "Spider-Man", and "2" for "II". */
    static String searched(String title) {
        String plain = plain(title);
        Set<String> words = new HashSet<>(List.of(plain.split(" ", -1)));
        return Stream.concat(
                        Stream.of(plain(JOINTS.matcher(title).replaceAll("")).split(" ", -1)),
                        IntStream.range(2, NUMERALS.size())
                                .filter(number -> words.contains(NUMERALS.get(number)))
                                .mapToObj(String::valueOf))
                .filter(word -> !words.contains(word))
                .map(word -> " " + word)
                .collect(Collectors.joining("", plain, ""));
    }

    /** A text as a whole match compares it: with digits for numerals, and without spaces, "part", or a "the" at either end. */
    static String name(String text) {
        return Stream.of(ARTICLE.matcher(plain(text)).replaceAll("").split(" ", -1))
                .filter(word -> !word.isEmpty() && !word.equals("part"))
                .map(word -> NUMERALS.contains(word) ? String.valueOf(NUMERALS.indexOf(word)) : word)
                .collect(Collectors.joining());
    }

    /** The same without what follows in brackets, such as a year. */
    static String shortName(String title) {
        int bracket = title.indexOf(" (");
        return name(bracket > 0 ? title.substring(0, bracket) : title);
    }

    boolean hasWords() {
        return !parts.isEmpty();
    }

    /** That of either name of a title which matches whole. */
    int nameHash() {
        return name.hashCode();
    }

    TitleSignature signature() {
        return TitleSignature.of(String.join("", starts), symbols);
    }

    Match match(String plain, String written) {
        if (!hasWords()) {
            return written.contains(symbols) ? Match.WORD_PARTS : Match.NONE;
        }
        if (!holdsAll(plain, parts)) {
            return Match.NONE;
        }
        return !holdsAll(plain, starts)
                ? Match.WORD_PARTS
                : (shortName(written).equals(name) || name(written).equals(name)) ? Match.WHOLE : Match.WORD_STARTS;
    }

    private static boolean holdsAll(String title, List<String> pieces) {
        for (String piece : pieces) {
            if (!title.contains(piece)) {
                return false;
            }
        }
        return true;
    }
}
