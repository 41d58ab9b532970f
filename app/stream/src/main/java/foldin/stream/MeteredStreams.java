package foldin.stream;

import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;

/**
 * Kafka Streams, whose metrics any thread may read. In Kafka 4.4.0 a store's gauge of uncommitted bytes reads a native
 * batch that each commit frees, which can crash the JVM. Micrometer reads a metric before it applies any filter.
 */
final class MeteredStreams extends KafkaStreams {
    MeteredStreams(Topology topology, Properties properties, KafkaClientSupplier clients) {
        super(topology, properties, clients);
    }

    @Override
    public Map<MetricName, ? extends Metric> metrics() {
        Map<MetricName, Metric> safe = new HashMap<>(super.metrics());
        safe.keySet().removeIf(metric -> metric.name().equals("uncommitted-bytes"));
        return safe;
    }
}
