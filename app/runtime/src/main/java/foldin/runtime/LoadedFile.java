package foldin.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import foldin.files.AtomicFile;
import foldin.files.FileException;
import foldin.stream.ServiceSettings;
import foldin.stream.event.InputPlace;
import foldin.stream.kafka.Connection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;

/** Remembers in the instance's folder which {@code --load} the deployment has, and with which settings it was trained on. */
final class LoadedFile {
    private final Path file;
    private final String events;
    private final String settings;
    private final List<String> before;

    LoadedFile(InstanceSettings instance, Connection connection, BulkLoad load) {
        file = instance.dir().resolve("loaded");
        // Topics that have been made anew have other ids.
        events = InputPlace.inputId(connection, "", connection.topics().trainingLog()) + " " + load.fingerprint();
        ServiceSettings service = instance.service();
        settings = service.model().model()
                + new TreeMap<>(service.model().options())
                + service.blend().goals()
                + new TreeSet<>(service.blend().signals())
                + load.items().items().hashCode();
        try {
            before = Files.exists(file) ? Files.readAllLines(file) : List.of();
        } catch (IOException e) {
            throw new FileException("Cannot read " + file, e);
        }
    }

    boolean isSent() {
        return before.contains(events);
    }

    boolean isTrainedOn() {
        return before.equals(List.of(events, settings));
    }

    void remember() {
        AtomicFile.write(file, out -> out.write((events + "\n" + settings + "\n").getBytes(UTF_8)));
    }
}
