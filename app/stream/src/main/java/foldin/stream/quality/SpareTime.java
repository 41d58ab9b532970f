package foldin.stream.quality;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes work that is worth doing only if there is time for it. */
public interface SpareTime {
    /** A task, whose weight is the number of interactions that it holds in memory. */
    record Work(int weight, Runnable task) {}

    /** If more can be taken, prepares it on the caller's thread. The preparation may find nothing to do. */
    void offer(Supplier<@Nullable Work> preparation);
}
