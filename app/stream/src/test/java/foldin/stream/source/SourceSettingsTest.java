package foldin.stream.source;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceSettingsTest {
    /** The source {@code s}: plays from the fields {@code u} and {@code i}, but for the changes, which have ; between. */
    static TopicSource source(String changes) {
        Map<String, String> settings = new HashMap<>();
        for (String line : ("topic=t;kind=plays;user=u;item=i;" + changes).split(";", 0)) {
            String[] parts = line.split("=", 2);
            settings.put("source.s." + parts[0], parts[1]);
        }
        return SourceSettings.read(settings).get(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fliter=a > 1              | "source.s.fliter" is not a setting. Did you mean "source.s.filter"?
            topic=                    | source.s.topic is missing
            topic=a,b                 | source.s.topic is "a,b", but must be the name of one topic
            kind=clicks               | source.s.kind is "clicks", but must be ratings, plays, actions, items, removals, erasures or merges
            format=xml                | source.s.format is "xml", but must be avro, json or protobuf
            user=                     | source.s.user is missing
            item=a..b                 | source.s.item is "a..b", but must be the path of a field
            kind=ratings              | source.s.value is missing
            kind=ratings;value=v;id=e | source.s.id is for plays
            value=0                   | source.s.value
            filter=ms = 3             | source.s.filter is "ms = 3", but must be comparisons of a field
            filter=a > 1 && b == c    | Put text in quotes
            kind=actions              | source.s.type is missing
            kind=actions;type="a!"    | source.s.type is ""a!"", but must be 1 to 64
            attribute.price=p         | source.s.attribute.price is for items
            value=lines.*.qty         | the item's path does not go through that array
            filter=ms >= long         | must have a number after >=
            start=yesterday           | source.s.start is "yesterday", but must be earliest, latest, or a time
            """)
    void aMistakeNamesItsKeyAndTheRemedy(String changes, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> source(changes)).withMessageContaining(message);
    }
}
