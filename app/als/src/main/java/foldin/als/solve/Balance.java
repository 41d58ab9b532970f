package foldin.als.solve;

import java.io.Serializable;
import org.ejml.data.DMatrixRMaj;

/**
 * Shares a model's scale evenly between its two sides, which changes no score and leaves the least sum of squares. Alternating solves
 * get there only slowly. Both sides end on their principal axes, with the same spectrum.
 */
public record Balance(PrincipalAxes ofFixed, PrincipalAxes ofOther) implements Serializable {
    /**
     * With XᵀX = D and D^½ YᵀY D^½ = U S² Uᵀ, Y is turned by D^½ U S^-½ and X by D^-½ U S^½.
     *
     * @param gram YᵀY of the fixed side, which is used up
     * @param spectrum the diagonal of XᵀX, which is all there is of it
     */
    public static Balance of(DMatrixRMaj gram, float[] spectrum) {
        int rank = gram.numCols;
        for (int r = 0; r < rank; r++) {
            for (int c = 0; c < rank; c++) {
                gram.set(r, c, gram.get(r, c) * Math.sqrt((double) spectrum[r] * spectrum[c]));
            }
        }
        PrincipalAxes axes = new PrincipalAxes(gram);
        float[] shared = new float[spectrum.length];
        for (int axis = 0; axis < rank; axis++) {
            shared[axis] = (float) Math.sqrt(axes.spectrum()[axis]);
        }
        return new Balance(
                axes.scaled((row, axis) -> rootOfRatio(spectrum[row], shared[axis]), shared),
                axes.scaled((row, axis) -> rootOfRatio(shared[axis], spectrum[row]), shared));
    }

    private static double rootOfRatio(double top, double bottom) {
        return bottom > 0 ? Math.sqrt(top / bottom) : 0;
    }
}
