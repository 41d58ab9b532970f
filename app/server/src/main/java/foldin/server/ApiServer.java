package foldin.server;

import foldin.stream.Members;
import foldin.stream.Service;
import foldin.stream.health.Health;
import foldin.stream.kafka.Connection;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.HandlerType;
import io.javalin.router.Endpoint;
import io.javalin.security.Roles;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.http.UriCompliance.Violation;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** The HTTP API. It listens before there is a service behind it, so that health checks work during a long start. */
public final class ApiServer implements AutoCloseable {
    /** An id may hold anything, and routes are matched on the path as it was sent, so none of these is ambiguous. */
    private static final UriCompliance ANY_ID = UriCompliance.DEFAULT.with(
            "ids",
            Violation.AMBIGUOUS_PATH_SEPARATOR,
            Violation.AMBIGUOUS_PATH_ENCODING,
            Violation.AMBIGUOUS_PATH_SEGMENT,
            Violation.AMBIGUOUS_PATH_PARAMETER,
            Violation.AMBIGUOUS_EMPTY_SEGMENT,
            Violation.SUSPICIOUS_PATH_CHARACTERS,
            Violation.ILLEGAL_PATH_CHARACTERS);
    /** Room for a query with a few thousand items in it. */
    private static final int HEADER_BYTES = 64 << 10;

    /** Beyond those that the lanes can take, so that probes always find one. */
    private static final int SPARE_THREADS = 50;

    private static final int ACCEPT_QUEUE = 1024;
    private static final Duration DRAIN_TIME = Duration.ofSeconds(10);

    private final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Health health = new Health(meters);
    private final ServiceHolder service = new ServiceHolder();
    private final ListenSettings settings;
    private final Javalin javalin;
    private final int port;

    /** Starts to listen. */
    public ApiServer(Access access, ListenSettings settings, InstantSource clock) {
        this.settings = settings;
        new JvmMemoryMetrics().bindTo(meters);
        new ProcessorMetrics().bindTo(meters);
        javalin = Javalin.create(config -> {
            configure(config, settings);
            Problems.install(config);
            route(config, access, new PeerClient(settings.tls()), clock);
        });
        // Left to itself, Javalin answers every HEAD with 200, also one for /readyz.
        endpoints().stream()
                .filter(endpoint -> endpoint.method.equals(HandlerType.GET))
                .forEach(get -> javalin.unsafe.internalRouter.addHttpEndpoint(
                        new Endpoint(HandlerType.HEAD, get.path, get.handler, Set.of(get.metadata(Roles.class)))));
        start(javalin, settings);
        port = javalin.port();
    }

    private void route(JavalinConfig config, Access access, PeerClient peers, InstantSource clock) {
        RoutesConfig routes = config.routes;
        Admission admission = new Admission(Lane::room, Runtime.getRuntime().maxMemory());
        routes.beforeMatched(new AccessGuard(access)::check);
        routes.beforeMatched(admission::enter);
        routes.after(admission::leave);
        new Probes(service, health).addTo(routes);
        Forwarder forwarder = new Forwarder(
                (partition, role) -> service.get().members().holding(partition, role), peers, Forwarder.PATIENCE);
        PeerFanOut fanOut = new PeerFanOut(service, peers);
        fanOut.addTo(routes);
        new WriteRoutes(service, fanOut, clock).addTo(routes);
        new ListRoutes(service, meters).addTo(routes, forwarder);
        new ScenarioRoutes(service, fanOut, clock).addTo(routes);
        new UserRoutes(service, fanOut).addTo(routes, forwarder);
        new ItemRoutes(service, fanOut).addTo(routes, forwarder);
        new ModelRoutes(service, fanOut).addTo(routes);
        new Monitoring(service, meters).addTo(config);
        new ConsoleRoutes().addTo(routes);
    }

    private static void configure(JavalinConfig config, ListenSettings settings) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.jetty.threadPool = new QueuedThreadPool(
                SPARE_THREADS + Stream.of(Lane.values()).mapToInt(Lane::room).sum());
        config.http.prefer405over404 = true;
        config.http.compressionStrategy = CompressionStrategy.NONE;
        // Otherwise DELETE /v1/users/a/ with a forgotten last part would erase the user.
        config.router.ignoreTrailingSlashes = false;
        config.jetty.modifyServletContextHandler(
                handler -> handler.getServletHandler().setDecodeAmbiguousURIs(true));
        config.jetty.addConnector((server, http) -> {
            http.setUriCompliance(ANY_ID);
            http.setRequestHeaderSize(HEADER_BYTES);
            SslContextFactory.Server tls =
                    settings.tls().map(ApiServer::factory).orElse(null);
            if (tls != null) {
                // Probes and peers call by address, which the certificate need not name.
                http.addCustomizer(new SecureRequestCustomizer(false));
            }
            ServerConnector connector = new ServerConnector(server, tls, new HttpConnectionFactory(http));
            connector.setHost(settings.host());
            connector.setPort(settings.port());
            connector.setAcceptQueueSize(ACCEPT_QUEUE);
            return connector;
        });
    }

    private static SslContextFactory.Server factory(SSLContext context) {
        SslContextFactory.Server factory = new SslContextFactory.Server();
        factory.setSslContext(context);
        return factory;
    }

    private static void start(Javalin javalin, ListenSettings settings) {
        if (settings.port() < 0 || settings.port() > 65_535) {
            throw new IllegalArgumentException("--port must be from 0 to 65535, not " + settings.port() + ".");
        }
        try {
            javalin.start();
        } catch (RuntimeException e) {
            Throwable root = Connection.root(e);
            throw new IllegalStateException(
                    "cannot listen on %s port %d (%s). Choose another with --port."
                            .formatted(settings.host(), settings.port(), root.getMessage()),
                    root);
        }
        javalin.jettyServer().server().setStopTimeout(DRAIN_TIME.toMillis());
    }

    public int port() {
        return port;
    }

    public String url() {
        return (settings.tls().isPresent() ? "https://" : "http://")
                + Members.address(settings.isEverywhere() ? "localhost" : settings.host(), port);
    }

    /** Every route. */
    List<Endpoint> endpoints() {
        return javalin.unsafe.internalRouter.allHttpHandlers().stream()
                .map(parsed -> parsed.endpoint)
                .filter(endpoint -> endpoint.method.isHttpMethod())
                .toList();
    }

    /** What {@code /metrics} shows. */
    public MeterRegistry meters() {
        return meters;
    }

    /** What the probes show. */
    public Health health() {
        return health;
    }

    /** From now on requests are served. */
    public void attach(Service started) {
        service.set(started);
    }

    public void markReady() {
        service.setUnready(null);
    }

    /** From now on {@code /readyz} is 503, so that a load balancer moves on. Requests are still served. */
    public void markLeaving() {
        service.setUnready("the instance is stopping");
    }

    /** Lets the requests that are under way finish. Calling it again does nothing. */
    @Override
    public void close() {
        markLeaving();
        javalin.stop();
    }
}
