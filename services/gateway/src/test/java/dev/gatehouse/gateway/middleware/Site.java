package dev.gatehouse.gateway.middleware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.testkit.Message;
import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A gateway whose one router passes the middlewares under test, before a server that says what it is asked to. */
public final class Site implements AutoCloseable {
    /** Makes the test's own client a trusted proxy. */
    public static final String TRUSTING = "--entryPoints.web.forwardedHeaders.trustedIPs=127.0.0.1";
    /** A request header whose value the server sends back as a header line. */
    public static final String SAY = "X-Say: ";

    private final TestBackend backend = TestBackend.scripted(Site::answer);
    private final TestGateway gateway;

    public Site(String... flags) {
        gateway = TestGateway.start(flags);
    }

    /** Routes through middlewares {@code m0}, {@code m1} and so on, each in YAML's flow style, expecting no problem. */
    public Site use(String... middlewares) {
        assertThat(load(middlewares)).isEmpty();
        return this;
    }

    /** Like {@link #use}, but returns the problems. The first middleware starts on line 3. */
    public List<String> load(String... middlewares) {
        StringBuilder definitions = new StringBuilder();
        List<String> names = new ArrayList<>();
        for (String middleware : middlewares) {
            String name = "m" + names.size();
            definitions.append(name).append(": {").append(middleware).append("}\n");
            names.add(name);
        }
        return define(definitions.toString(), String.join(", ", names));
    }

    /** Loads a middlewares section, which starts on line 3, and returns the problems of the middlewares alone. */
    public List<String> define(String definitions, String used) {
        gateway.load("""
                http:
                  middlewares:
                %s
                  routers:
                    all: {rule: "PathPrefix(`/`)", service: app, middlewares: [%s]}
                  services:
                    app: {loadBalancer: {servers: [{url: "%s"}]}}
                """, definitions.indent(4), used, backend.url());
        return gateway.problems().stream()
                .filter(problem -> !problem.endsWith("which is disabled"))
                .toList();
    }

    public TestGateway gateway() {
        return gateway;
    }

    public TestBackend backend() {
        return backend;
    }

    public Message get(String target, String... headers) {
        return gateway.get(target, headers);
    }

    /** What the server receives for a request that must reach it. */
    public Message forwarded(String target, String... headers) {
        assertThat(get(target, headers).body()).isEqualTo("served");
        return backend.lastRequest();
    }

    /** Checks that the router is closed. */
    public void assertClosed() {
        int before = backend.requests().size();
        assertThat(get("/").status()).isEqualTo(404);
        assertThat(backend.requests()).hasSize(before);
    }

    @Override
    public void close() {
        gateway.close();
        backend.close();
    }

    private static void answer(Message request, RawSocket connection) {
        List<String> said = request.values("X-Say");
        if (request.header("Upgrade") == null) {
            connection.respond(200, "served", said.toArray(String[]::new));
        } else {
            connection.send("HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n"
                    + said.stream().map(line -> line + "\r\n").collect(Collectors.joining()) + "\r\n");
            connection.send(connection.read(4));
        }
    }
}
