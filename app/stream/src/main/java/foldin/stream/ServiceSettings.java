package foldin.stream;

import foldin.als.ModelSettings;
import foldin.recommend.blend.BlendSettings;
import foldin.stream.admin.TopicLayout;
import foldin.stream.coordinator.RetrainPolicy;
import foldin.stream.foldin.Republishing;
import foldin.stream.source.TopicSource;
import java.nio.file.Path;
import java.util.List;

/**
 * How one instance runs.
 *
 * @param folder where it keeps its stores
 * @param storeMemoryBytes what all its stores together may take, outside the heap
 * @param sources the topics of others that it reads, beside its own
 * @param trainingThreads how many threads a retrain uses
 */
public record ServiceSettings(
        Path folder,
        long storeMemoryBytes,
        TopicLayout layout,
        List<TopicSource> sources,
        RetrainPolicy retrainPolicy,
        Republishing republishing,
        ModelSettings model,
        BlendSettings blend,
        int trainingThreads) {}
