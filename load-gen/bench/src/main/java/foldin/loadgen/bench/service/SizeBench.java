package foldin.loadgen.bench.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import foldin.als.AutoSettings;
import foldin.als.Holdout;
import foldin.als.Interaction;
import foldin.als.Interactions;
import foldin.als.Models;
import foldin.loadgen.ChildProcess;
import foldin.loadgen.SyntheticItem;
import foldin.loadgen.SyntheticWorld;
import foldin.options.CommandSupport;
import foldin.stream.admin.Deployment;
import foldin.stream.catalogue.Catalogue;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.event.CatalogueItem;
import foldin.stream.event.Timing;
import foldin.stream.history.TrainingLog;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Deadline;
import foldin.stream.kafka.PartitionReader;
import foldin.stream.kafka.Topics;
import foldin.stream.store.StateStores;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "size",
        description = "Measures the bytes that a user, an item and an interaction take in Kafka, in RocksDB and on"
                + " the heap.")
public final class SizeBench extends CommandSupport implements Callable<Integer> {
    private static final Topics TOPICS = new Topics(Topics.DEFAULT_PREFIX);
    private static final int PARTITIONS = 12;
    private static final Shape BASE = new Shape(10_000, 5_000, 500_000);
    private static final int ITEM_ID_LENGTH = 12;

    @Option(names = "--rank", description = "Of the auto model. Default: the model's own")
    private int rank = AutoSettings.defaults().rank();

    /** Ratings in which every user has as many as every other, of items that are drawn at random. */
    private record Shape(int users, int items, int interactions) {
        void forEach(BiConsumer<String, Interaction> action) {
            SplittableRandom random = new SplittableRandom(1);
            for (int user = 0; user < users; user++) {
                String id = uuid("user", user);
                for (int item : random.ints(0, items)
                        .distinct()
                        .limit(interactions / users)
                        .toArray()) {
                    action.accept(id, Interaction.rated(itemId(item), 1 + random.nextInt(5)));
                }
            }
        }
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (BenchProcesses processes = new BenchProcesses()) {
            measureService(processes);
        }
        // One count is raised at a time, and the peak's growth is put down to that.
        long base = trainingPeak(BASE);
        printGrowth(base, "interaction", Shape::interactions, new Shape(BASE.users, BASE.items, 3 * BASE.interactions));
        printGrowth(base, "user", Shape::users, new Shape(5 * BASE.users, BASE.items, BASE.interactions));
        printGrowth(base, "item", Shape::items, new Shape(BASE.users, 5 * BASE.items, BASE.interactions));
        return 0;
    }

    private void printGrowth(long base, String unit, ToIntFunction<Shape> count, Shape larger) {
        int more = count.applyAsInt(larger) - count.applyAsInt(BASE);
        print("trainer's heap, training", unit, trainingPeak(larger) - base, more);
    }

    private void measureService(BenchProcesses processes) throws IOException, InterruptedException {
        List<Object> options = new ArrayList<>(files(processes));
        options.addAll(List.of("--retrain-every=off", "--max-iter=2", "--rank", rank, "--partitions", PARTITIONS));
        ChildProcess service = processes.serve("data", options);
        // Bytes can be measured on a busy machine too, however long the load takes there.
        BenchProcesses.awaitLong(service, "(is ready)");
        try (Connection connection = new Connection(
                        Map.of("bootstrap.servers", service.awaitOutput("Kafka is on (\\S+) ")),
                        Map.of("schema.registry.url", service.awaitOutput("its registry on (\\S+),")),
                        TOPICS);
                Deployment deployment = new Deployment(connection)) {
            while (records(connection, TOPICS.userFactors()) < BASE.users) {
                Deadline.pause(Duration.ofSeconds(3));
            }
            Path kafka = processes.folder("data").resolve("kafka");
            for (String topic : List.of(
                    TOPICS.ratings(),
                    TOPICS.trainingLog(),
                    TOPICS.userFactors(),
                    TOPICS.applicationId() + "-" + StateStores.USER_FACTORS + "-changelog",
                    TOPICS.items(),
                    TOPICS.catalogue(),
                    TOPICS.itemFactors())) {
                print(
                        "Kafka, " + topic,
                        "record",
                        BenchProcesses.bytes(kafka, Pattern.quote(topic) + "-[0-9]+/.*\\.log"),
                        records(connection, topic));
            }
            print(
                    "worker's heap, generation",
                    "item",
                    LiveHeap.of(() -> deployment.pull(OptionalLong.empty())),
                    BASE.items);
            print("worker's heap, catalogue", "item", LiveHeap.of(SizeBench::catalogue), BASE.items);
            print("trainer's heap, reading", "interaction", LiveHeap.peak(() -> read(connection)), BASE.interactions);
        }
        // A stop writes what the stores still hold in memory.
        service.stop();
        Path state = processes.folder("data").resolve("state");
        print("RocksDB, history", "interaction", BenchProcesses.bytes(state, "history/.*\\.sst"), BASE.interactions);
        print("RocksDB, user-factors", "user", BenchProcesses.bytes(state, "user-factors/.*\\.sst"), BASE.users);
        print("RocksDB, item-factors", "item", BenchProcesses.bytes(state, "item-factors/.*\\.sst"), BASE.items);
        print("RocksDB, catalogue", "item", BenchProcesses.bytes(state, "catalogue/.*\\.sst"), BASE.items);
    }

    private static List<Object> files(BenchProcesses processes) throws IOException {
        try (PrintWriter ratings = new PrintWriter(Files.newBufferedWriter(processes.folder("ratings.csv")));
                CsvWriter items = CsvWriter.builder().build(processes.folder("items.csv"))) {
            SplittableRandom times = new SplittableRandom(2);
            ratings.println("user,item,rating,time");
            BASE.forEach((user, rated) -> ratings.println(user + "," + rated.item() + "," + rated.rating() + ","
                    + times.nextLong(1_600_000_000, 1_700_000_000)));
            items.writeRecord("item", "title", "tags");
            listings().forEach(item -> items.writeRecord(item.item(), item.title(), String.join("|", item.tags())));
        }
        return List.of("--load", processes.folder("ratings.csv"), "--items", processes.folder("items.csv"));
    }

    private static Stream<CatalogueItem> listings() {
        List<SyntheticItem> made = new SyntheticWorld(1, 1, BASE.items).items();
        return IntStream.range(0, made.size())
                .mapToObj(at -> new CatalogueItem(
                        itemId(at), made.get(at).title(), made.get(at).tags(), true));
    }

    /** Through bytes, as from the topic, so that no text is shared between items. */
    private static Catalogue catalogue() {
        Catalogue catalogue = new Catalogue();
        listings()
                .forEach(item -> catalogue.put(CatalogueRecord.unpack(
                        CatalogueRecord.pack(CatalogueRecord.Listing.of(item, 0, 0, Timing.given(0))))));
        return catalogue;
    }

    private static void read(Connection connection) {
        Interactions.Builder builder = Interactions.builder();
        TrainingLog.forEach(connection, (key, state) -> builder.add(key.user(), state.toInteraction(key.item())));
        builder.build();
    }

    /** As a retrain does it, with the data and its copy without the held-back pairs. */
    private long trainingPeak(Shape shape) {
        return LiveHeap.peak(() -> {
            Interactions data = interactions(shape);
            try {
                Models.train(
                        Holdout.of(data, 1).training(),
                        AutoSettings.defaults().with("rank", rank).with("max-iter", 2),
                        null,
                        2);
            } finally {
                Reference.reachabilityFence(data);
            }
        });
    }

    private static Interactions interactions(Shape shape) {
        Interactions.Builder builder = Interactions.builder();
        shape.forEach(builder::add);
        return builder.build();
    }

    private static long records(Connection connection, String topic) {
        AtomicLong count = new AtomicLong();
        connection.ends(connection.partitions(topic)).forEach((partition, end) -> {
            try (PartitionReader reader = new PartitionReader(connection, partition, 0)) {
                reader.forEachTo(end, record -> count.incrementAndGet());
            }
        });
        return count.get();
    }

    /** Ids that do not compress, as real ones seldom do. */
    private static String uuid(String kind, int number) {
        return UUID.nameUUIDFromBytes((kind + number).getBytes(UTF_8)).toString();
    }

    private static String itemId(int number) {
        return "i" + uuid("item", number).replace("-", "").substring(0, ITEM_ID_LENGTH - 1);
    }

    private void print(String place, String unit, long bytes, long count) {
        printLine("%-44s %,7.0f bytes per %s", place, (double) bytes / count, unit);
    }
}
