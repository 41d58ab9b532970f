package foldin.stream.query;

/** A scenario names a generation that this instance does not have in memory. */
public final class GenerationAwayException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final long generation;

    GenerationAwayException(long generation) {
        super("the scenario names generation " + generation + ", which is not loaded here");
        this.generation = generation;
    }

    public long generation() {
        return generation;
    }
}
