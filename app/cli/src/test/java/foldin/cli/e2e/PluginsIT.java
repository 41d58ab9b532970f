package foldin.cli.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import foldin.testing.Launcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginsIT {
    @Test
    void kafkasClientsFindAClassInThePluginsFolder(@TempDir Path dir) throws IOException {
        Path source = Files.writeString(dir.resolve("Greeter.java"), """
                public class Greeter extends org.apache.kafka.common.metrics.JmxReporter {
                    public Greeter() { System.out.println("the plug-in is loaded"); System.exit(0); }
                }""");
        Path jar = Files.createDirectory(dir.resolve("plugins")).resolve("greeter.jar");
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()))
                .isZero();
        assertThat(java.util.spi.ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, "cf", jar.toString(), "-C", dir.toString(), "Greeter.class"))
                .isZero();
        Path settings = Files.writeString(dir.resolve("kafka.properties"), "metric.reporters=Greeter");
        ProcessBuilder doctor = Launcher.command("256m");
        doctor.command()
                .addAll(List.of(
                        "doctor",
                        "--kafka-config",
                        settings.toString(),
                        "--bootstrap-servers",
                        "127.0.0.1:1",
                        "--schema-registry-url",
                        "http://127.0.0.1:1"));

        assertThat(Launcher.run(doctor).err()).contains("Greeter");
        doctor.environment().put("FOLDIN_PLUGINS", jar.getParent().toString());
        assertThat(Launcher.run(doctor).out()).contains("the plug-in is loaded");
    }
}
