package foldin.als.kernel;

/** The terms of a least-squares problem: each has a row y of a matrix, a weight w and a target t. */
public interface Terms {
    /** The arrays may be longer. */
    int size();

    int[] rows();

    float[] weights();

    float[] targets();
}
