package foldin.als.solve;

import static org.assertj.core.api.Assertions.assertThat;

import foldin.als.FreshJvm;
import foldin.als.Models;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A row takes other paths through the kernels on a CPU with narrower vectors, as with AVX2 or on Arm. */
class NarrowVectorsTest {
    public static void main(String[] arguments) {
        for (int rank : new int[] {7, 17, 33, 50, 65}) {
            SolversTest solvers = new SolversTest(rank);
            solvers.theExactSolverMatchesAndKeepsNothingOfTheRowBefore();
            solvers.theExactSolverMatchesWithADenseTerm();
            solvers.conjugateGradientConverges();
        }
        System.out.println(Models.kernels());
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 32})
    void theSolversStillMatchTheReference(int mostBytes) throws Exception {
        List<String> options = List.of("--add-modules=jdk.incubator.vector", "-XX:MaxVectorSize=" + mostBytes);
        assertThat(FreshJvm.output(options, NarrowVectorsTest.class))
                .last()
                .isIn("Vector API, 128-bit", "Vector API, " + 8 * mostBytes + "-bit");
    }
}
