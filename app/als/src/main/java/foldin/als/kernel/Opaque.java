package foldin.als.kernel;

/**
 * Hides a loop's step from the optimising compiler. It splits a loop with a constant step in three and unrolls it,
 * which takes several times as long to compile, and gains nothing when each round is already many instructions.
 */
public final class Opaque {
    @SuppressWarnings("FieldCanBeFinal") // A final one would be a constant.
    private static int zero;

    private Opaque() {}

    public static int of(int step) {
        return step + zero;
    }
}
