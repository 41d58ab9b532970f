package foldin.server;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** The console and the API's description, from the jars. They hold no data, so they need no key. */
final class ConsoleRoutes {
    /** Scripts and styles come from this service alone, and never from within a page. Items' images come from anywhere. */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self';"
            + " img-src 'self' data: https: http:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static final Pattern FILE = Pattern.compile("(?:[a-z]+/)?[a-z-]+\\.(js|css|svg)");
    private static final Map<String, String> TYPES =
            Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");
    private static final Map<String, Library> LIBRARIES = Map.of(
            "lib/echarts.js", new Library("org.webjars.npm", "echarts", "dist/echarts.esm.min.js"),
            "lib/swagger-ui.js", new Library("org.webjars", "swagger-ui", "swagger-ui-bundle.js"),
            "lib/swagger-ui.css", new Library("org.webjars", "swagger-ui", "swagger-ui.css"));

    /** A file of a webjar, whose folder is named after its version. */
    private record Library(String group, String artifact, String file) {
        String resource() throws IOException {
            Properties pom = new Properties();
            pom.load(new ByteArrayInputStream(read("/META-INF/maven/" + group + "/" + artifact + "/pom.properties")));
            return "/META-INF/resources/webjars/" + artifact + "/" + pom.getProperty("version") + "/" + file;
        }
    }

    void addTo(RoutesConfig routes) {
        routes.get("/", context -> send(context, "text/html", read("console/index.html")));
        routes.get("/docs", context -> send(context, "text/html", read("console/docs.html")));
        routes.get("/docs/", context -> context.redirect("../docs"));
        routes.get("/console/<file>", ConsoleRoutes::file);
        routes.get("/openapi.json", context -> send(context, "application/json", description()));
    }

    private static byte[] description() throws IOException {
        return ApiJson.write(new YAMLMapper().readTree(read("openapi.yaml")));
    }

    private static void file(Context context) throws IOException {
        String name = context.pathParam("file");
        Matcher file = FILE.matcher(name);
        if (!file.matches()) {
            throw missing();
        }
        Library library = LIBRARIES.get(name);
        send(
                context,
                TYPES.getOrDefault(file.group(1), "text/plain"),
                read(library == null ? "console/" + name : library.resource()));
    }

    /** A browser asks each time, so that it never mixes two releases. Javalin answers 304 if the tag matches. */
    private static void send(Context context, String type, byte[] content) {
        CRC32 sum = new CRC32();
        sum.update(content);
        context.header("Content-Security-Policy", POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Cache-Control", "no-cache")
                .header("ETag", "\"" + content.length + "-" + sum.getValue() + "\"")
                .contentType(type + "; charset=utf-8")
                .result(content);
    }

    private static byte[] read(String resource) throws IOException {
        try (InputStream in = ConsoleRoutes.class.getResourceAsStream(resource)) {
            if (in == null) {
                throw missing();
            }
            return in.readAllBytes();
        }
    }

    private static Problem missing() {
        return new Problem(HttpStatus.NOT_FOUND, "the console has no such file");
    }
}
