package foldin.runtime;

import static java.util.Objects.requireNonNullElse;

import foldin.als.Models;
import foldin.recommend.action.Action;
import foldin.runtime.InstanceSettings.Role;
import foldin.runtime.embedded.EmbeddedBroker;
import foldin.runtime.embedded.EmbeddedRegistry;
import foldin.runtime.embedded.FolderLock;
import foldin.runtime.spark.SparkFitter;
import foldin.server.ApiServer;
import foldin.server.ListenSettings;
import foldin.stream.Generations;
import foldin.stream.Provisioning;
import foldin.stream.Service;
import foldin.stream.Writes;
import foldin.stream.admin.Deployment;
import foldin.stream.event.Submission;
import foldin.stream.event.TimeSource;
import foldin.stream.generation.RetrainRun;
import foldin.stream.health.ClockWatch;
import foldin.stream.health.DiskWatch;
import foldin.stream.health.Health;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.ConnectionSettings;
import foldin.stream.kafka.Deadline;
import foldin.stream.kafka.UserPartitions;
import foldin.stream.trainer.Fitter;
import foldin.stream.trainer.LoadNotice;
import foldin.stream.trainer.LocalFitter;
import foldin.stream.trainer.Trainer;
import io.micrometer.core.instrument.Gauge;
import java.io.IOException;
import java.net.BindException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One process of the service. What is quick to fail is started first, so that a mistake is reported at once. */
public final class Instance {
    private static final Logger LOG = LoggerFactory.getLogger(Instance.class);

    private static final Duration CATCH_UP = Duration.ofSeconds(3);

    private final Lifetime lifetime;
    private final InstanceSettings settings;
    private final ApiServer api;
    private final Health health;
    private final DiskWatch disk;

    /** Takes the folder, and listens. */
    public Instance(Lifetime lifetime, InstanceSettings settings) {
        this.lifetime = lifetime;
        this.settings = settings;
        lifetime.start(() -> lock(settings.dir()));
        HttpSettings http = settings.http();
        api = lifetime.start(() -> onPort(
                http.port(),
                HttpSettings.PORT,
                port -> new ApiServer(
                        http.access(), new ListenSettings(http.host(), port, http.tls()), InstantSource.system())));

        health = api.health();
        health.onFailure(lifetime::fail);
        disk = new DiskWatch(settings.dir());
        disk.register(api.meters());
        health.watch(DiskWatch.PART, disk);
        health.watch(ClockWatch.PART, new ClockWatch(health, InstantSource.system(), System::nanoTime));
        lifetime.start(health::start);
        Gauge.builder("foldin.instance.info", () -> 1)
                .description("One for each running instance")
                .tag("role", settings.role().name().toLowerCase(Locale.ROOT))
                .tag("version", requireNonNullElse(getClass().getPackage().getImplementationVersion(), "unpackaged"))
                .register(api.meters());
        LOG.info("Listening on {}. The maths runs on: {}", api.url(), Models.kernels());
    }

    public String url() {
        return api.url();
    }

    /** Starts what its role calls for, and returns once the instance is ready, with the service unless it only trains. */
    public Optional<Service> start(BulkLoad load) {
        ConnectionSettings reachable = settings.cluster().isGiven() ? settings.cluster() : embedded();
        Connection connection = lifetime.start(reachable::connect);
        if (!settings.cluster().isGiven()) {
            Provisioning.createSourceTopics(connection, settings.service());
        }
        UserPartitions partitions = Provisioning.ensure(connection, settings.service());
        if (settings.role() != Role.WORKER) {
            Fitter fitter = settings.spark()
                    .<Fitter>map(submitter -> new SparkFitter(
                            submitter,
                            reachable,
                            settings.service().model(),
                            settings.service().blend()))
                    .orElseGet(() -> localFitter());
            Trainer trainer = lifetime.start(
                    () -> Provisioning.startTrainer(connection, settings.service(), fitter, InstantSource.system()));
            health.watch("trainer", trainer::trouble);
        }
        Optional<Service> service =
                settings.role() == Role.TRAINER ? Optional.empty() : Optional.of(work(connection, partitions, load));
        api.markReady();
        lifetime.allow(settings.http().shutdownDelay());
        lifetime.start(() -> () -> {
            api.markLeaving();
            Deadline.pause(settings.http().shutdownDelay());
        });
        return service;
    }

    private LocalFitter localFitter() {
        int all = settings.service().trainingThreads();
        boolean alone = settings.role() == Role.TRAINER;
        return new LocalFitter(
                settings.service().model(),
                settings.service().blend(),
                all,
                alone ? all : settings.threadsBesideQueries());
    }

    private Service work(Connection connection, UserPartitions partitions, BulkLoad load) {
        String address = settings.http().address(api.port());
        Service service = lifetime.start(() -> new Service(
                connection, settings.service(), partitions, address, api.meters(), health, InstantSource.system()));
        service.start();
        api.attach(service);
        // Named again, so that it stops first and the requests under way still have a service.
        lifetime.start(() -> api);
        Optional<Writes.Receipt> items = sendItems(connection, service, load);
        if (load.hasInteractions()) {
            train(connection, service, load);
        }
        settings.loading().set(false);
        lifetime.await(service::isRunning);
        items.ifPresent(sent -> lifetime.await(() -> service.hasReached(sent.listings())));
        // What was acknowledged just before a stop should show at once, but a long backlog must not keep us unready.
        service.settle(Deadline.after(CATCH_UP));
        return service;
    }

    private static Optional<Writes.Receipt> sendItems(Connection connection, Service service, BulkLoad load) {
        if (load.items().items().isEmpty()) {
            return Optional.empty();
        }
        try (Deployment deployment = new Deployment(connection)) {
            // The file is sent again at each start, so it is dated before every live write.
            return Optional.of(service.writes()
                    .sendChecked(load.itemsFor(deployment, LOG::warn).stream()
                            .map(change -> new Submission(change, Action.NO_TIME, TimeSource.GIVEN))
                            .toList()));
        }
    }

    @SuppressWarnings("try") // The notice works by being open.
    private void train(Connection connection, Service service, BulkLoad load) {
        Generations generations = service.generations();
        LoadedFile loaded = new LoadedFile(settings, connection, load);
        boolean hasModel = generations.view().live().isPresent();
        if (hasModel && loaded.isTrainedOn()) {
            LOG.info("The file has been loaded before, and is not sent again");
            return;
        }
        if (!loaded.isSent()) {
            if (hasModel) {
                LOG.warn(
                        "The service already has data, which the file is added to. For a fresh start, pass another --dir.");
            }
            try (LoadNotice unused = generations.holdRetrains()) {
                load.sendInteractions(0, service.writes()::send);
            }
        }
        try (Deployment deployment = new Deployment(connection)) {
            deployment.awaitTransactions(LOG::warn);
        }
        long ticket = generations.retrain(true);
        lifetime.await(() -> generations
                .view()
                .status()
                .answering(ticket)
                .filter(run -> !run.isOpen())
                .isPresent());
        RetrainRun run = generations.view().status().answering(ticket).orElseThrow();
        if (run.state() == RetrainRun.State.REJECTED) {
            LOG.warn("The file is loaded, but the generation before it stays live. {}", run.problem());
        }
        if (run.state() == RetrainRun.State.FAILED) {
            throw new IllegalStateException("the file is loaded, but the retrain failed: " + run.problem());
        }
        loaded.remember();
    }

    private ConnectionSettings embedded() {
        Path dir = settings.dir();
        EmbeddedRegistry registry = lifetime.start(() -> onPort(
                settings.registryPort(),
                ConnectionSettings.REGISTRY_PORT,
                port -> EmbeddedRegistry.start(dir.resolve("registry"), port)));
        EmbeddedBroker broker = lifetime.start(() -> onPort(
                settings.kafkaPort(),
                ConnectionSettings.KAFKA_PORT,
                port -> EmbeddedBroker.start(dir.resolve("kafka"), port)));
        broker.onDeath(() ->
                health.fail("kafka", "the embedded broker has died, as it does when it cannot write. " + disk.room()));
        LOG.info(
                "Kafka is on {} and its registry on {}, with their data in {}",
                broker.bootstrapServers(),
                registry.url(),
                dir);
        return settings.cluster().at(broker.bootstrapServers(), registry.url());
    }

    /** Starts a server on the port that was asked for, or else on the usual one, or else on a free one. */
    private static <T> T onPort(Optional<Integer> asked, int usual, IntFunction<T> start) {
        try {
            return start.apply(asked.orElse(usual));
        } catch (IllegalStateException e) {
            if (asked.isEmpty() && e.getCause() instanceof BindException) {
                return start.apply(0);
            }
            throw e;
        }
    }

    private static FolderLock lock(Path dir) {
        try {
            return FolderLock.take(dir);
        } catch (IOException e) {
            throw new IllegalStateException("cannot keep data in " + dir + " (" + e + "). Pass another --dir.", e);
        }
    }
}
