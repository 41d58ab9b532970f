package foldin.stream.kafka;

import foldin.serde.RegisteredSchema;
import foldin.serde.RegistryUnavailableException;
import foldin.serde.SchemaId;
import foldin.serde.SchemaRegistry;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A registry that is asked again until it answers, so that an outage makes no dead letters. */
public final class RetryingRegistry implements SchemaRegistry {
    private static final Logger LOG = LoggerFactory.getLogger(RetryingRegistry.class);
    private static final Duration PAUSE = Duration.ofMillis(500);
    private static final int TRIES_PER_WARNING = 60;

    /** Longer than one try may take. */
    private static final Duration TROUBLE_MEMORY = Duration.ofSeconds(30);

    private final SchemaRegistry registry;
    private final BooleanSupplier stopping;
    private volatile String refusal = "";
    private volatile Deadline retried = Deadline.after(Duration.ZERO);

    public RetryingRegistry(SchemaRegistry registry, BooleanSupplier stopping) {
        this.registry = registry;
        this.stopping = stopping;
    }

    @Override
    public int idOf(String subject, Schema schema) {
        return retry(() -> registry.idOf(subject, schema));
    }

    @Override
    public Schema schemaOf(int id) {
        return retry(() -> registry.schemaOf(id));
    }

    @Override
    public RegisteredSchema find(SchemaId id) {
        return retry(() -> registry.find(id));
    }

    /** Why a call is waiting, if one has been lately. */
    public Optional<String> trouble() {
        return retried.passed() ? Optional.empty() : Optional.of("processing waits for the registry: " + refusal);
    }

    private <T> T retry(Supplier<T> call) {
        for (long tries = 0; ; tries++) {
            try {
                return call.get();
            } catch (RegistryUnavailableException e) {
                if (stopping.getAsBoolean()) {
                    throw e;
                }
                refusal = String.valueOf(e.getMessage());
                retried = Deadline.after(TROUBLE_MEMORY);
                if (tries % TRIES_PER_WARNING == 0) {
                    LOG.warn("Processing waits for the registry: {}", e.getMessage());
                }
                Deadline.pause(PAUSE);
            }
        }
    }
}
