package foldin.stream.coordinator;

import foldin.stream.catalogue.Catalogue;
import foldin.stream.generation.ModelMirror;
import foldin.stream.generation.TrainerRequest;
import foldin.stream.generation.TrainerStatus;
import foldin.stream.store.PartitionReport;
import foldin.stream.store.Ticks;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Has the trainer hold exactly the generations that scenarios name. A scenario's hold is asked for just before it is saved, so a
 * generation is released only if it was unnamed at the check before too.
 */
public final class GenerationHolder implements Processor<String, PartitionReport, String, TrainerRequest> {
    private static final Duration INTERVAL = Duration.ofMinutes(1);

    private final ModelMirror models;
    private final Catalogue catalogue;
    private List<Long> unnamed = List.of();

    public GenerationHolder(ModelMirror models, Catalogue catalogue) {
        this.models = models;
        this.catalogue = catalogue;
    }

    @Override
    public void init(ProcessorContext<String, TrainerRequest> context) {
        Ticks.every(
                INTERVAL,
                context,
                now -> requests().forEach(request -> context.forward(new Record<>("hold", request, now))));
    }

    @Override
    public void process(Record<String, PartitionReport> record) {
        // It works by the clock.
    }

    private List<TrainerRequest> requests() {
        TrainerStatus status = models.view().status();
        Set<Long> named = catalogue.namedGenerations();
        List<Long> before = unnamed;
        unnamed =
                status.held().stream().filter(number -> !named.contains(number)).toList();
        return Stream.concat(
                        status.kept().stream()
                                .filter(number ->
                                        named.contains(number) && !status.held().contains(number))
                                .map(number -> new TrainerRequest(TrainerRequest.Kind.HOLD, number)),
                        unnamed.stream()
                                .filter(before::contains)
                                .map(number -> new TrainerRequest(TrainerRequest.Kind.RELEASE, number)))
                .toList();
    }
}
