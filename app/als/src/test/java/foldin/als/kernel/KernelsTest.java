package foldin.als.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import foldin.als.AlsSettings;
import foldin.als.FreshJvm;
import foldin.als.Interaction;
import foldin.als.Interactions;
import foldin.als.Model;
import foldin.als.Models;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class KernelsTest {
    /** Trains again and again, and prints the kernels and a digest of each model. */
    public static void main(String[] arguments) {
        Interactions.Builder data = Interactions.builder();
        for (int pair = 0; pair < 3000; pair++) {
            data.add("u" + pair / 30, Interaction.played("i" + pair * 7 % 101, 1 + pair % 4));
        }
        AlsSettings settings = AlsSettings.defaults()
                .with("rank", 113)
                .with("implicit-prefs", true)
                .with("max-iter", 2);
        System.out.println(Models.kernels());
        for (int run = 0; run < Integer.parseInt(arguments[0]); run++) {
            Interactions built = data.build();
            Model model = Models.train(built, settings, null, 1);
            System.out.println("digest "
                    + Arrays.hashCode(model.foldIn(built.history(0)).vectors().get("factors")));
        }
    }

    private static List<String> inAFreshJvm(String modules, int runs) throws Exception {
        return FreshJvm.output(List.of("--add-modules=" + modules, "-Xbatch"), KernelsTest.class, "" + runs);
    }

    @Test
    void theBitsDoNotChangeAsTheKernelsGetCompiled() throws Exception {
        List<String> lines = inAFreshJvm("jdk.incubator.vector", 30);
        assertThat(lines).hasSize(31).first().asString().startsWith("Vector API");
        assertThat(lines.subList(1, 31)).containsOnly(lines.get(1));
    }

    @Test
    void withoutTheVectorApiTheFallbackRunsAndNamesTheRemedy() throws Exception {
        assertThat(inAFreshJvm("java.base", 1))
                .hasSize(2)
                .first()
                .asString()
                .startsWith("scalar loops")
                .endsWith("--add-modules jdk.incubator.vector");
    }
}
