package foldin.stream.coordinator;

import static org.assertj.core.api.Assertions.assertThat;

import foldin.als.Factors;
import foldin.als.Interaction;
import foldin.als.Touch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HeldTouchesTest {
    private static final Touch TOUCH = new Touch(new Factors(Map.of()), Interaction.rated("any", 5));
    private static final HeldTouches.Key A = new HeldTouches.Key(1, "a");
    private static final HeldTouches.Key B = new HeldTouches.Key(1, "b");

    private final List<HeldTouches.Key> forgotten = new ArrayList<>();

    @Test
    void aWithdrawalTakesOnlyThatUsersTouchesInEveryGeneration() {
        HeldTouches touches = new HeldTouches(100, forgotten::add);
        for (String user : List.of("an", "ann", "anna")) {
            List.of(A, new HeldTouches.Key(2, "a"), new HeldTouches.Key(1, "ab"), B)
                    .forEach(key -> touches.add(key, user, TOUCH));
        }
        assertThat(touches.withdraw("ann", "a")).containsExactly(A, new HeldTouches.Key(2, "a"));
        assertThat(touches.withdraw("ann", null)).containsExactly(new HeldTouches.Key(1, "ab"), B);
        assertThat(touches.withdraw("ann", null)).isEmpty();
        assertThat(touches.of(A)).hasSize(2);
    }

    @Test
    void whatIsForgottenIsNotFoundByUserEither() {
        HeldTouches touches = new HeldTouches(Touch.MOST + 1, forgotten::add);
        IntStream.rangeClosed(0, Touch.MOST).forEach(user -> touches.add(A, "u" + user, TOUCH));
        assertThat(touches.withdraw("u0", null)).isEmpty();

        touches.add(B, "u1", TOUCH);
        assertThat(forgotten).isEmpty();
        touches.add(B, "u2", TOUCH);
        assertThat(forgotten).containsExactly(A);
        assertThat(touches.withdraw("u1", null)).containsExactly(B);

        touches.keepOnly(3, 2);
        assertThat(touches.withdraw("u2", null)).isEmpty();
    }
}
