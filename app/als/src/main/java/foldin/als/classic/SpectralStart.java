package foldin.als.classic;

import foldin.als.blocks.Vectors;
import foldin.als.kernel.Kernels;
import foldin.als.kernel.Matrix;
import foldin.als.solve.PrincipalAxes;
import foldin.als.solve.RowSystem;
import foldin.als.solve.SparseRows;
import foldin.als.solve.Workers;
import java.util.Arrays;

/**
 * Starts implicit ALS from the matrix's strongest singular vectors, which a few products with it draw out of random ones (Halko,
 * Martinsson and Tropp 2011). A product reads each entry once, where a solve reads it three times.
 */
final class SpectralStart {
    private static final int ROUNDS = 3;

    private SpectralStart() {}

    /** Takes random items. Leaves the users on their principal axes, and returns their spectrum. */
    static float[] apply(Vectors users, Vectors items) {
        for (int round = 0; round < ROUNDS; round++) {
            users.solve(items, SpectralStart::multiply);
            items.solve(users, SpectralStart::multiply);
            items.turn(new PrincipalAxes(items.gram()).whitening());
        }
        users.solve(items, SpectralStart::multiply);
        PrincipalAxes axes = new PrincipalAxes(users.gram());
        users.turn(axes);
        items.turn(axes);
        return axes.spectrum();
    }

    /** Makes each row the sum of the vectors of what it prefers. */
    private static void multiply(SparseRows rows, Matrix own, Matrix others, Workers workers) {
        workers.forEachRow(rows, () -> {
            Kernels kernels = Kernels.create();
            RowSystem terms = new RowSystem(others);
            float[] zeros = new float[own.stride()];
            float[] sum = new float[own.stride()];
            return row -> {
                terms.start(rows, row);
                for (int term = 0; term < terms.size(); term++) {
                    terms.targets()[term] = rows.value(rows.start(row) + term) > 0 ? -1 : 0;
                }
                Arrays.fill(sum, 0);
                // With no weights this is the sum alone, by the kernel that the solves need compiled anyway.
                kernels.addNormal(others, terms, true, zeros, sum);
                own.write(row, sum);
            };
        });
    }
}
