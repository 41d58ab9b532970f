package foldin.stream.quality;

/** Takes work that is worth doing only if there is time for it. */
public interface SpareTime {
    /** Whether more would be taken. Preparing the work may cost something. */
    boolean hasRoom();

    /** The weight is the number of interactions that the work holds in memory. */
    void offer(int weight, Runnable work);
}
