package foldin.stream.generation;

import static java.nio.charset.StandardCharsets.UTF_8;

import foldin.als.ModelParameters;
import foldin.factors.ItemEntry;
import foldin.factors.LiveEntry;
import foldin.factors.ManifestEntry;
import foldin.factors.ModelEntry;
import foldin.factors.RunEntry;
import foldin.factors.StepEntry;
import foldin.serde.AvroSerde;
import foldin.serde.SchemaRegistry;
import foldin.serde.UnreadableRecordException;
import foldin.stream.format.StoredFormat;
import foldin.stream.kafka.Topics;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The records of the item-factors topic, in Avro. */
public final class AvroModelRecords {
    private static final Logger LOG = LoggerFactory.getLogger(AvroModelRecords.class);
    private static final StoredFormat FORMAT = new StoredFormat("a record of the item-factors topic", 1, 1);

    private final String topic;
    private final Serde<ModelEntry> serde;

    public AvroModelRecords(Topics topics, SchemaRegistry registry) {
        topic = topics.itemFactors();
        serde = new AvroSerde<>(ModelEntry.class, registry);
    }

    public ProducerRecord<byte[], byte[]> write(ModelRecord record) {
        byte[] value = serde.serializer().serialize(topic, new ModelEntry(FORMAT.writes(), content(record)));
        return new ProducerRecord<>(topic, record.key().getBytes(UTF_8), value);
    }

    public ProducerRecord<byte[], byte[]> tombstone(String key) {
        return new ProducerRecord<>(topic, key.getBytes(UTF_8), null);
    }

    /** The record under a key, or nothing, with a warning, if it is corrupt. One from a later release is refused. */
    public Optional<ModelRecord> read(String key, byte[] value) {
        try {
            ModelEntry entry = serde.deserializer().deserialize(topic, value);
            FORMAT.check(entry.getFormatVersion());
            ModelRecord record = record(entry.getContent());
            if (!record.key().equals(key)) {
                throw new IllegalArgumentException("it belongs under another key");
            }
            return Optional.of(record);
        } catch (UnreadableRecordException | IllegalArgumentException e) {
            LOG.warn("Skipped a corrupt record of {}: {}", topic, e.getMessage());
            return Optional.empty();
        }
    }

    private static Object content(ModelRecord record) {
        if (record instanceof GenerationItem item) {
            ByteBuffer signals = item.signals() == null
                    ? null
                    : ByteBuffer.wrap(item.signals().get());
            return new ItemEntry(item.generation(), item.item(), AvroVectors.write(item.factors()), signals);
        }
        if (record instanceof Manifest manifest) {
            return entry(manifest);
        }
        TrainerStatus status = (TrainerStatus) record;
        List<RunEntry> runs =
                status.runs().stream().map(AvroModelRecords::entry).toList();
        return new LiveEntry(
                status.live(),
                status.previous(),
                status.paused(),
                status.kept(),
                status.nextRequest(),
                runs,
                status.held());
    }

    private static ModelRecord record(Object content) {
        if (content instanceof ItemEntry item) {
            Bytes signals = item.getSignals() == null ? null : Bytes.wrap(Utils.toArray(item.getSignals()));
            return new GenerationItem(
                    item.getGeneration(), item.getItem(), AvroVectors.read(item.getVectors()), signals);
        }
        if (content instanceof ManifestEntry manifest) {
            return manifest(manifest);
        }
        LiveEntry live = (LiveEntry) content;
        List<RetrainRun> runs =
                live.getRuns().stream().map(AvroModelRecords::run).toList();
        return new TrainerStatus(
                live.getLive(),
                live.getPrevious(),
                live.getPaused(),
                List.copyOf(live.getKept()),
                live.getNextRequest(),
                runs,
                List.copyOf(live.getHeld()));
    }

    private static ManifestEntry entry(Manifest manifest) {
        ModelParameters parameters = manifest.parameters();
        Map<String, List<Double>> arrays = new TreeMap<>();
        parameters
                .arrays()
                .forEach((name, array) ->
                        arrays.put(name, Arrays.stream(array).boxed().toList()));
        TrainingSummary training = manifest.training();
        return new ManifestEntry(
                manifest.generation(),
                manifest.createdAt(),
                training.users(),
                manifest.items(),
                training.interactions(),
                manifest.checksum(),
                training.covers(),
                parameters.model(),
                parameters.settings(),
                arrays,
                training.seconds(),
                training.check(),
                training.curve().stream()
                        .map(step -> new StepEntry(step.stage(), step.iteration(), step.loss(), step.rmse()))
                        .toList(),
                manifest.blend(),
                manifest.blendChecksum());
    }

    private static Manifest manifest(ManifestEntry entry) {
        Map<String, double[]> arrays = new TreeMap<>();
        entry.getArrays()
                .forEach((name, array) -> arrays.put(
                        name, array.stream().mapToDouble(Double::doubleValue).toArray()));
        List<TrainingSummary.Step> curve = entry.getCurve().stream()
                .map(step ->
                        new TrainingSummary.Step(step.getStage(), step.getIteration(), step.getLoss(), step.getRmse()))
                .toList();
        return new Manifest(
                entry.getGeneration(),
                entry.getCreatedAt(),
                entry.getItems(),
                entry.getChecksum(),
                new ModelParameters(entry.getModel(), new TreeMap<>(entry.getSettings()), arrays),
                new TrainingSummary(
                        entry.getUsers(),
                        entry.getInteractions(),
                        List.copyOf(entry.getCovers()),
                        entry.getTrainSeconds(),
                        entry.getCheck(),
                        curve),
                entry.getBlend(),
                entry.getBlendChecksum());
    }

    private static RunEntry entry(RetrainRun run) {
        return new RunEntry(
                run.generation(),
                run.origin().name(),
                run.state().name(),
                run.lastRequest(),
                run.since(),
                run.problem(),
                run.progress());
    }

    private static RetrainRun run(RunEntry entry) {
        return new RetrainRun(
                entry.getGeneration(),
                RetrainRun.Origin.valueOf(entry.getOrigin()),
                RetrainRun.State.valueOf(entry.getState()),
                entry.getLastRequest(),
                entry.getSince(),
                entry.getProblem(),
                entry.getProgress());
    }
}
