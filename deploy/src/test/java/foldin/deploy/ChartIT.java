package foldin.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.management.OperatingSystemMXBean;
import foldin.cli.e2e.Api;
import foldin.cli.e2e.BrokerProcess;
import foldin.cli.e2e.Kafka;
import foldin.cli.e2e.RegistryFront;
import foldin.cli.e2e.SharedService;
import foldin.loadgen.ChildProcess;
import foldin.testing.Jvm;
import foldin.testing.Launcher;
import foldin.testing.Needs;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The chart, installed on a real API server, and its pods, run from the image's layers against a real broker. */
@Tag("full")
class ChartIT {
    private static final Path CHART = Needs.root().resolve("deploy/helm/foldin");
    private static final String REQUIRED = "--set=kafka.bootstrapServers=kafka:9092,schemaRegistry.url=http://registry";
    private static final Pattern SELECTOR =
            Pattern.compile("\\b(?:foldin|kafka|jvm|process|system)_\\w+(?:\\{[^}]*})?");
    private static final Deque<AutoCloseable> STARTED = new ArrayDeque<>();

    @TempDir
    static Path dir;

    private static ControlPlane cluster;
    private static Image image;
    private static Kafka kafka;
    private static List<Pod> workers;
    private static Pod trainer;
    private static Map<String, String> keys;

    @BeforeAll
    static void deploy() throws IOException, InterruptedException, GeneralSecurityException, ExecutionException {
        Pod.needsBubblewrap();
        cluster = started(new ControlPlane(dir.resolve("cluster")));
        ChildProcess broker = started(BrokerProcess.start(dir.resolve("broker"), 0));
        // It turns away whoever lacks the properties that the chart is to pass on.
        RegistryFront registry =
                started(new RegistryFront(dir.resolve("registry"), Optional.empty(), Set.of("Bearer sesame")));
        image = Image.unpack(dir.resolve("image"));
        kafka = new Kafka(BrokerProcess.address(broker), registry.url());
        try (Admin admin = admin()) {
            admin.createTopics(List.of(new NewTopic("views", 1, (short) 1)))
                    .all()
                    .get();
        }
        cluster.prepare();
        cluster.declare("ServiceMonitor");
        cluster.declare("PrometheusRule");

        install("shop", """
                kafka: {bootstrapServers: "%1$s", properties: {client: {id: from-the-chart}}}
                schemaRegistry: {url: "%2$s", properties: {bearer.auth.token: sesame}}
                config:
                  partitions: 2
                  rank: 16
                  seed: 1000000
                  retrain-every: off
                  log-format: json
                  source:
                    views: {topic: views, format: json, kind: plays, user: by.id, item: film, filter: seconds >= 30}
                worker: {javaOptions: "%3$s"}
                serviceMonitor: {enabled: true}
                """.formatted(kafka.brokers(), kafka.registry(), Jvm.LIGHT));
        keys = cluster.secret("shop-foldin-keys");
        workers = List.of(run("statefulset/shop-foldin-worker", 0), run("statefulset/shop-foldin-worker", 1));
        trainer = run("deployment/shop-foldin-trainer", 0);
        for (Pod pod : List.of(workers.get(0), workers.get(1), trainer)) {
            pod.awaitReady();
        }

        // The pod's own variables tell the command where the cluster is.
        SharedService.worldFiles(dir.resolve("shop-foldin-worker-0/tmp"));
        Programs.output(workers.get(0).exec("foldin", "import", "/tmp/ratings.csv", "--items", "/tmp/items.csv"));
        api(workers.get(0), "admin-key").retrain();
    }

    @AfterAll
    static void stop() throws Exception {
        while (!STARTED.isEmpty()) {
            STARTED.pop().close();
        }
    }

    @Test
    void thePodsDoTheMainJob() throws IOException, InterruptedException {
        MainJob.check("newcomer", List.of(api(workers.get(0), "write-key"), api(workers.get(1), "read-key")));

        workers.get(0).api().get("/v1/popular").expect(401);
        for (Pod pod : List.of(workers.get(0), trainer)) {
            assertThat(List.of(pod.probe("startup"), pod.probe("liveness"), pod.probe("readiness")))
                    .containsOnly(200);
        }
        assertThat(trainer.log()).contains("Vector API,");
        assertThat(Programs.output(trainer.exec("id", "-u"))).isEqualTo("65534\n");
        assertThat(Launcher.run(trainer.exec("touch", "/opt/foldin/x")).err()).contains("Read-only file system");
    }

    @Test
    void thePodsReadTheSourceThatTheValuesDescribe() throws IOException, InterruptedException {
        Api api = api(workers.get(0), "read-key");

        kafka.send(List.of(view("skipped", 29), view("watched", 30)));

        await().untilAsserted(() -> assertThat(Api.items(api.history("viewer"))).containsExactly("watched"));
    }

    @Test
    void aReplacedWorkerLeavesTheServiceFirstAndComesBackAsTheSameMember()
            throws IOException, InterruptedException, ExecutionException {
        Pod pod = workers.get(1);
        await().until(() -> members().size() == 2);
        Set<String> members = members();

        pod.terminate();
        await().until(() -> pod.probe("readiness") == 503);
        assertThat(pod.probe("liveness")).isEqualTo(200);
        await().until(() -> !pod.isRunning());
        pod.close();
        pod.start();
        pod.awaitReady();

        await().until(() -> members().equals(members));
        MainJob.check("latecomer", List.of(api(pod, "write-key"), api(workers.get(0), "read-key")));
    }

    @Test
    void aWorkerAdvertisesTheNameThatTheHeadlessServiceGivesIt() throws IOException {
        String name = cluster.get("statefulset/shop-foldin-worker")
                .at("/spec/serviceName")
                .asText();
        JsonNode service = cluster.get("service/" + name).get("spec");

        assertThat(workers.get(1).environment)
                .containsEntry("FOLDIN_ADVERTISED_HOST", "shop-foldin-worker-1." + name + ".recommendations.svc");
        assertThat(service.get("clusterIP").asText()).isEqualTo("None");
        assertThat(service.get("publishNotReadyAddresses").asBoolean()).isTrue();
        assertThat(selected(service.get("selector"))).hasSize(3);
        assertThat(selected(cluster.get("service/shop-foldin").at("/spec/selector")))
                .containsExactly("pod/shop-foldin-worker-0", "pod/shop-foldin-worker-1")
                .isEqualTo(selected(cluster.get("pdb/shop-foldin-worker").at("/spec/selector/matchLabels")));
    }

    @Test
    void prometheusFindsAllThatTheDashboardAndTheAlertsName() throws IOException, InterruptedException {
        Api reader = api(workers.get(0), "read-key");
        // One answer of 503, for the alert that counts them.
        api(trainer, "read-key").get("/v1/popular").expect(503);
        List<String> panels =
                Api.JSON.readTree(CHART.resolve("monitoring/dashboard.json").toFile()).findValuesAsText("expr").stream()
                        .map(panel -> panel.replace("$namespace", ".*")
                                .replace("$job", Prometheus.JOB)
                                .replace("$__rate_interval", "1m"))
                        .toList();
        try (Prometheus prometheus = new Prometheus(
                dir.resolve("prometheus"),
                List.of(reader, workers.get(1).api(), trainer.api()),
                keys.get("metrics-key"),
                CHART.resolve("monitoring/alerts.yaml"))) {
            reader.recommendations("u1", "");
            api(workers.get(0), "admin-key")
                    .send("PUT", "/v1/scenarios/home", "{\"record\":true}")
                    .expect(200);
            reader.read("/v1/scenarios/home/recommendations?user=u1");
            await().until(() -> !prometheus.alerts().isEmpty());
            List<String> selectors = Stream.concat(panels.stream(), prometheus.alerts().stream())
                    .flatMap(
                            expression -> SELECTOR.matcher(expression).results().map(MatchResult::group))
                    .toList();

            assertThat(panels).isNotEmpty();
            assertThat(selectors).hasSizeGreaterThan(panels.size());
            await().pollInterval(Duration.ofSeconds(1))
                    .untilAsserted(() -> assertThat(Stream.concat(selectors.stream(), panels.stream())
                                    .filter(expression ->
                                            prometheus.query(expression).isEmpty()))
                            .isEmpty());
        }
    }

    @Test
    void noIdBecomesALabel() throws IOException, InterruptedException {
        Api api = api(workers.get(0), "write-key");
        api.rate("private-user", 4, List.of("private-item"));
        api.recommendations("private-user", "exclude=private-item");
        api.get("/v1/items/private-item/similar");
        api.get("/v1/users/private-user/no-such-route").expect(404);
        api.delete("/v1/users/private-user");

        await().until(() -> api.get("/metrics").text().contains("method=\"DELETE\""));
        for (Pod pod : workers) {
            assertThat(metrics(pod)).contains("from-the-chart").doesNotContain("private-");
        }
    }

    @Test
    void theHeapAndRocksDbTakeTheirSharesOfTheMemory() throws IOException, InterruptedException {
        double memory =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        String heap = "jvm_memory_max_bytes{area=\"heap\"";

        assertThat(values(workers.get(0), heap).sum()).isCloseTo(0.5 * memory, withinPercentage(5));
        assertThat(values(trainer, heap).sum()).isCloseTo(0.75 * memory, withinPercentage(5));
        assertThat(values(workers.get(0), "kafka_stream_state_block_cache_capacity")
                        .max()
                        .orElseThrow())
                .isCloseTo(0.2 * memory, withinPercentage(1));
    }

    @Test
    void theLogIsJson() throws IOException {
        List<JsonNode> events = new ArrayList<>();
        for (String line : trainer.log().lines().toList()) {
            if (!line.startsWith("WARNING: ") && !line.startsWith("Foldin is ready")) {
                events.add(Api.JSON.readTree(line));
            }
        }

        assertThat(events).extracting(event -> event.get("message").asText()).contains("Generation 1 is live");
    }

    @Test
    void twoValuesAreEnoughAndAnUpgradeKeepsTheKeys() throws IOException {
        Programs.output(cluster.helm("lint", "--strict", CHART, REQUIRED));
        Programs.output(cluster.helm("install", "foldin", CHART, REQUIRED));
        Map<String, String> before = cluster.secret("foldin-keys");
        JsonNode template = cluster.get("statefulset/foldin-worker").at("/spec/template");

        Programs.output(cluster.helm("upgrade", "foldin", CHART, REQUIRED, "--set=config.rank=64"));

        assertThat(cluster.secret("foldin-keys")).isEqualTo(before).doesNotContainValue(keys.get("admin-key"));
        assertThat(before.values()).doesNotHaveDuplicates();
        assertThat(cluster.get("statefulset/foldin-worker").at("/spec/template"))
                .isNotEqualTo(template);
        assertThat(cluster.get("statefulset/foldin-worker")
                        .at("/spec/template/spec/containers/0/image")
                        .asText())
                .isEqualTo("foldin:" + Programs.version());
    }

    @Test
    void theServerAdmitsEveryOptionalPart() throws IOException {
        String release = "a-release-whose-name-is-as-long-as-helm-will-allow-it";
        install(release, """
                kafka: {bootstrapServers: "kafka:9092", existingSecret: our-kafka}
                schemaRegistry: {url: "https://registry", existingSecret: our-registry}
                apiKeys: {existingSecret: our-keys}
                image: {repository: registry.example.com/foldin, tag: "7", pullSecrets: [our-pull]}
                worker: {storage: {className: fast}, nodeSelector: {disk: ssd}, podAnnotations: {team: recs}}
                trainer:
                  spark: {master: "spark://master:7077", conf: {spark.executor.memory: 8g}}
                  tolerations: [{key: batch, operator: Exists}]
                extraEnv: [{name: TZ, value: UTC}]
                extraVolumes: [{name: more, emptyDir: {}}]
                extraVolumeMounts: [{name: more, mountPath: /more}]
                serviceAccountName: ours
                service: {type: LoadBalancer, port: 80, annotations: {team: recs}}
                ingress: {enabled: true, host: recs.example.com, className: ours, tlsSecret: our-tls}
                networkPolicy: {enabled: true, from: [{namespaceSelector: {matchLabels: {team: shop}}}]}
                autoscaling: {enabled: true}
                serviceMonitor: {enabled: true, labels: {release: prometheus}}
                prometheusRule: {enabled: true}
                dashboard: {enabled: true}
                """);
        String name = release.substring(0, 44).replaceFirst("-$", "");

        cluster.createPod("statefulset/" + name + "-worker", "optional-worker");
        assertThat(cluster.createPod("deployment/" + name + "-trainer", "optional-trainer")
                        .findValuesAsText("value"))
                .contains("spark://master:7077", "spark.driver.memory=2g,spark.executor.memory=8g");
        assertThat(Programs.output(cluster.kubectl(
                                "get",
                                "ingress,netpol,hpa,servicemonitor,prometheusrule,secret",
                                "-o",
                                "name",
                                "-l",
                                "app.kubernetes.io/instance=" + release))
                        .lines())
                .hasSize(5)
                .noneMatch(object -> object.startsWith("secret/"));
    }

    @Test
    void anUpgradeUnderTheAutoscalerKeepsTheWorkersThatAreRunning() throws IOException {
        String set = "statefulset/scaled-foldin-worker";
        String autoscaled = "--set=autoscaling.enabled=true,autoscaling.minReplicas=3";
        Programs.output(cluster.helm("install", "scaled", CHART, REQUIRED, "--set=worker.replicas=4"));

        Programs.output(cluster.helm("upgrade", "scaled", CHART, REQUIRED, autoscaled));
        assertThat(cluster.get(set).at("/spec/replicas").asInt()).isEqualTo(4);

        Programs.output(cluster.kubectl("scale", set, "--replicas=5"));
        Programs.output(cluster.helm("upgrade", "scaled", CHART, REQUIRED, autoscaled, "--set=config.rank=64"));
        assertThat(cluster.get(set).at("/spec/replicas").asInt()).isEqualTo(5);

        assertThat(Programs.output(
                        cluster.helm("template", CHART, REQUIRED, autoscaled, "-s", "templates/workers.yaml")))
                .contains("\n  replicas: 3\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            worker  | resources.requests.cpu=250m               | 2
            worker  | resources.requests.cpu=2500m              | 3
            worker  | resources.requests.cpu=3.5                | 4
            worker  | resources.requests=null                   | 2
            worker  | resources.limits.cpu=4                    | ''
            worker  | javaOptions=-XX:ActiveProcessorCount=7    | 2 7
            trainer | resources.requests.cpu=8                  | 8
            trainer | javaOptions=-XX:ActiveProcessorCount=7    | 2 7
            """)
    void threadsAreSizedByTheCpuRequestUnlessThereIsALimitOrALaterOption(String role, String value, String counts) {
        String template = role.equals("worker") ? "templates/workers.yaml" : "templates/trainer.yaml";
        String rendered = Programs.output(
                cluster.helm("template", CHART, REQUIRED, "--set=" + role + "." + value, "-s", template));

        assertThat(Pattern.compile("-XX:ActiveProcessorCount=(\\d+)[ \"]")
                        .matcher(rendered)
                        .results()
                        .map(found -> found.group(1))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(counts);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kafka.bootstrapServers=                              | bootstrapServers
            schemaRegistry.url=registry:8081                     | url
            worker.replica=3                                     | replica
            worker.resources.limits.memory=null                  | memory
            config.port=80                                       | Use service.port
            ingress.enabled=true                                 | ingress.host is empty
            kafka.existingSecret=ours,kafka.properties.acks=all  | Move the properties
            autoscaling.enabled=true,config.partitions=4         | more than the 4 partitions
            """)
    void aWrongValueIsRefusedByName(String wrong, String message) {
        Launcher.Result result = Launcher.run(cluster.helm("template", CHART, REQUIRED, "--set=" + wrong));

        assertThat(result.status()).isNotZero();
        assertThat(result.err()).contains(message);
    }

    @Test
    void theDockerfileEndsAsJibDoes() throws IOException {
        JsonNode jib = image.config();
        List<String> dockerfile = Files.readAllLines(Needs.root().resolve("deploy/Dockerfile"));

        assertThat(dockerfile)
                .endsWith(
                        "USER " + jib.get("User").asText(),
                        "WORKDIR " + jib.get("WorkingDir").asText(),
                        "EXPOSE " + jib.get("ExposedPorts").fieldNames().next().replace("/tcp", ""),
                        "ENTRYPOINT " + jib.get("Entrypoint"),
                        "CMD " + jib.get("Cmd"));
        assertThat(Files.getPosixFilePermissions(image.root().resolve("var/lib/foldin")))
                .contains(PosixFilePermission.OTHERS_WRITE);
        assertThat(image.root().resolve("app")).doesNotExist();
    }

    private static void install(String release, String values) throws IOException {
        Programs.output(
                cluster.helm("install", release, CHART, "-f", Files.writeString(dir.resolve("values"), values)));
    }

    private static Pod run(String workload, int ordinal) throws IOException {
        String name = workload.substring(workload.indexOf('/') + 1) + "-" + ordinal;
        Pod pod = started(new Pod(cluster, cluster.createPod(workload, name), image, dir.resolve(name)));
        pod.start();
        return pod;
    }

    private static Api api(Pod pod, String key) throws IOException, InterruptedException {
        return pod.api().with("Authorization", "Bearer " + keys.get(key));
    }

    private static String metrics(Pod pod) throws IOException, InterruptedException {
        return api(pod, "metrics-key").get("/metrics").text();
    }

    private static DoubleStream values(Pod pod, String series) throws IOException, InterruptedException {
        return metrics(pod)
                .lines()
                .filter(line -> line.startsWith(series))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .filter(Double::isFinite);
    }

    private static List<String> selected(JsonNode selector) {
        String labels = selector.propertyStream()
                .map(label -> label.getKey() + "=" + label.getValue().asText())
                .collect(Collectors.joining(","));
        return Programs.output(cluster.kubectl("get", "pods", "-o", "name", "-l", labels))
                .lines()
                .toList();
    }

    private static Set<String> members() throws InterruptedException, ExecutionException {
        String group = Kafka.TOPICS.applicationId();
        try (Admin admin = admin()) {
            return admin.describeConsumerGroups(List.of(group)).all().get().get(group).members().stream()
                    // Each stream thread is a member, and adds its number to the instance's id.
                    .map(member -> member.groupInstanceId().orElseThrow().replaceFirst("-[0-9]+$", ""))
                    .collect(Collectors.toSet());
        }
    }

    private static Admin admin() {
        return Admin.create(Map.<String, Object>of("bootstrap.servers", kafka.brokers()));
    }

    private static ProducerRecord<byte[], byte[]> view(String film, int seconds) {
        String json = "{\"by\": {\"id\": \"viewer\"}, \"film\": \"%s\", \"seconds\": %d}".formatted(film, seconds);
        return new ProducerRecord<>("views", json.getBytes(UTF_8));
    }

    private static <T extends AutoCloseable> T started(T part) {
        STARTED.push(part);
        return part;
    }
}
