package foldin.stream.quality;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes work that is worth doing only if there is time for it. */
public interface SpareTime {
    /** @param weight the number of interactions that the task holds in memory */
    record Work(int weight, Runnable task) {}

    /** If more can be taken, prepares it on the caller's thread. The preparation may find nothing to do. */
    void offer(Supplier<@Nullable Work> preparation);
}
