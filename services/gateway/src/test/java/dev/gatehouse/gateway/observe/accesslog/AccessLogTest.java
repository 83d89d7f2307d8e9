package dev.gatehouse.gateway.observe.accesslog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccessLogTest {
    private static final String ROUTES = """
            http:
              routers:
                site: {rule: "PathPrefix(`/site`)", service: app}
                quiet: {rule: "Path(`/quiet`)", service: app, observability: {accessLogs: false}}
                loud: {rule: "Path(`/loud`)", service: app, observability: {accessLogs: true}}
                teapot: {rule: "Path(`/teapot`)", service: noop@internal}
              services:
                app: {loadBalancer: {servers: [{url: "%s"}]}}
            """;

    @TempDir
    private Path folder;

    @AutoClose
    private final TestBackend backend = TestBackend.scripted(
            (request, connection) -> connection.respond(200, "hello", "X-Twice: 1", "X-Twice: 2", "Set-Cookie: s"));

    @AutoClose
    private final TestBackend manual = TestBackend.manual();

    @AutoClose
    private TestGateway gateway;

    private Path file() {
        return folder.resolve("new/folder/access.log");
    }

    private void start(String... options) {
        Stream<String> flags = Stream.of(options).map(each -> each.startsWith("--") ? each : "--accessLog." + each);
        gateway = TestGateway.start(Stream.concat(flags, Stream.of("--accessLog.filePath=" + file()))
                .toArray(String[]::new));
        gateway.serve(ROUTES, backend.url());
    }

    private List<String> linesAtShutdown() throws IOException {
        gateway.close();
        return Files.readAllLines(file());
    }

    private List<Object> pathsAfter(String... targets) throws IOException {
        try (RawSocket client = gateway.connect()) {
            Stream.of(targets).forEach(client::get);
        }
        return linesAtShutdown().stream()
                .map(line -> JsonLine.parse(line).get("RequestPath"))
                .toList();
    }

    private Map<String, Object> onlyLine() throws IOException {
        await().until(() -> Files.readString(file()).endsWith("\n"));
        return JsonLine.parse(Files.readString(file()));
    }

    @Test
    void commonFormatIsTheDefault() throws IOException {
        start();
        try (RawSocket client = gateway.connect()) {
            client.get("/site/./a?q=\"1\"", "User-Agent: dropped by default");
            client.get("/other");
        }

        assertThat(linesAtShutdown())
                .map(line -> line.replaceAll("\\[.* \\+0000]", "[time]").replaceAll("\\d+ms$", "1ms"))
                .containsExactly(
                        "127.0.0.1 - - [time] \"GET /site/a?q=\\\"1\\\" HTTP/1.1\" 200 5 \"-\" \"-\" 1 \"site@file\" \""
                                + backend.url() + "\" 1ms",
                        "127.0.0.1 - - [time] \"GET /other HTTP/1.1\" 404 19 \"-\" \"-\" 2 \"-\" \"-\" 1ms");
    }

    @Test
    void clfEscapesWhatAClientSends() throws IOException {
        start("format=genericCLF", "fields.headers.names.user-agent=keep", "fields.headers.names.Referer=redact");
        gateway.get("/site", "User-Agent: a\\\" \t\u00ff \u00c3\u00a9", "Referer: secret");

        assertThat(linesAtShutdown())
                .singleElement()
                .asString()
                .endsWith(" 200 5 \"REDACTED\" \"a\\\\\\\" \\x09\\xff \u00e9\"");
    }

    @Test
    void jsonHasTraefiksFieldsInItsOrder() throws IOException {
        start("format=json");
        int port;
        try (RawSocket client = gateway.connect()) {
            port = client.socket().getLocalPort();
            client.request("POST", "/site?a=1", "abc", "Host: Example.test:81", "X-Forwarded-For: 192.0.2.1");
        }
        Map<String, Object> line = onlyLine();

        assertThat(List.copyOf(line.keySet())).isSorted();
        assertThat(Instant.parse((String) line.remove("StartUTC")))
                .isEqualTo(Instant.parse((String) line.remove("StartLocal")))
                .isBefore(Instant.parse((String) line.remove("time")).plusSeconds(1));
        long overhead = (long) line.remove("Overhead");
        assertThat(overhead)
                .isPositive()
                .isEqualTo((long) line.remove("Duration") - (long) line.remove("OriginDuration"));
        assertThat(line)
                .containsOnly(
                        entry("ClientAddr", "127.0.0.1:" + port),
                        entry("ClientHost", "127.0.0.1"),
                        entry("ClientPort", String.valueOf(port)),
                        entry("ClientUsername", "-"),
                        entry("DownstreamContentSize", 5L),
                        entry("DownstreamStatus", 200L),
                        entry("OriginContentSize", 5L),
                        entry("OriginStatus", 200L),
                        entry("RequestAddr", "Example.test:81"),
                        entry("RequestContentSize", 3L),
                        entry("RequestCount", 1L),
                        entry("RequestHost", "Example.test"),
                        entry("RequestMethod", "POST"),
                        entry("RequestPath", "/site?a=1"),
                        entry("RequestPort", "81"),
                        entry("RequestProtocol", "HTTP/1.1"),
                        entry("RequestScheme", "http"),
                        entry("RetryAttempts", 0L),
                        entry("RouterName", "site@file"),
                        entry("ServiceAddr", "127.0.0.1:" + backend.port()),
                        entry("ServiceName", "app@file"),
                        entry("ServiceURL", backend.url()),
                        entry("entryPointName", "web"),
                        entry("level", "info"),
                        entry("msg", ""));
    }

    @Test
    void anAnswerOfTheGatewaysOwnHasNoService() throws IOException {
        start("format=json", "--entryPoints.web.forwardedHeaders.insecure=true");
        gateway.get("/other", "X-Forwarded-For: 192.0.2.1, 192.0.2.2");

        assertThat(onlyLine())
                .contains(entry("OriginStatus", 0L), entry("GzipRatio", 0L), entry("RequestPort", "-"))
                .containsEntry("ClientHost", "192.0.2.1, 192.0.2.2")
                .doesNotContainKeys("RouterName", "ServiceName", "ServiceURL", "ServiceAddr");
    }

    @Test
    void headersAreKeptDroppedAndRedacted() throws IOException {
        start(
                "format=json",
                "fields.headers.defaultMode=keep",
                "fields.headers.names.authorization=redact",
                "fields.headers.names.SET-COOKIE=drop",
                "fields.queryParameters.defaultMode=drop");
        gateway.get("/site?token=secret", "Authorization: a", "Authorization: b", "x-own: 1");

        assertThat(onlyLine())
                .containsEntry("RequestPath", "/site")
                .containsEntry("request_Authorization", "REDACTED")
                .containsEntry("request_X-Own", "1")
                .containsEntry("request_X-Real-Ip", "127.0.0.1")
                .containsEntry("origin_X-Twice", "1,2")
                .containsEntry("downstream_X-Twice", "1,2")
                .containsEntry("downstream_Content-Length", "5")
                .doesNotContainKeys("origin_Set-Cookie", "downstream_Set-Cookie", "request_Host");
    }

    @Test
    void theLineHasTheUserAndTheHeadersAsMiddlewaresLeftThem() throws IOException {
        start("format=json", "fields.headers.defaultMode=keep");
        gateway.serve("""
                http:
                  routers:
                    site: {rule: "PathPrefix(`/`)", service: app, middlewares: [auth, strip, mark]}
                  middlewares:
                    auth: {basicAuth: {users: ["ann:{SHA}5en6G6MezRroT3XKqkdPOmY/BfQ="], removeHeader: true}}
                    strip: {stripPrefix: {prefixes: [/site]}}
                    mark: {headers: {customRequestHeaders: {X-In: a}, customResponseHeaders: {X-Out: b}}}
                  services:
                    app: {loadBalancer: {servers: [{url: "%s"}]}}
                """, backend.url());
        gateway.get("/site/a", "Authorization: Basic YW5uOnNlY3JldA==");

        assertThat(onlyLine())
                .contains(entry("ClientUsername", "ann"), entry("RequestPath", "/site/a"))
                .contains(entry("request_X-In", "a"), entry("downstream_X-Out", "b"))
                .doesNotContainKeys("request_Authorization", "origin_X-Out");
    }

    @Test
    void oneFilterIsEnough() throws IOException {
        start("format=json", "addInternals=true", "filters.statusCodes=301,400-404", "filters.minDuration=1h");

        assertThat(pathsAfter("/site", "/other", "/teapot")).containsExactly("/other");
    }

    @Test
    void minDurationKeepsWhatTookLonger() throws IOException {
        start("format=json", "filters.statusCodes=500", "filters.minDuration=1ns");

        assertThat(pathsAfter("/site")).containsExactly("/site");
    }

    @Test
    void routersCanOptOutAndInternalServicesAreLeftOut() throws IOException {
        start("format=json", "--ping.entryPoint=web");

        assertThat(pathsAfter("/site", "/quiet", "/teapot", "/ping")).containsExactly("/site");
    }

    @Test
    void addInternalsLogsInternalServices() throws IOException {
        start("format=json", "addInternals=true", "--ping.entryPoint=web");

        assertThat(pathsAfter("/teapot", "/ping")).containsExactly("/teapot", "/ping");
    }

    @Test
    void aRouterOverridesItsEntryPoint() throws IOException {
        start("format=json", "--entryPoints.web.observability.accessLogs=false");

        assertThat(pathsAfter("/site", "/other", "/loud")).containsExactly("/loud");
    }

    @Test
    void aClientThatLeftIs499() throws Exception {
        start("format=json");
        gateway.forwardTo(manual.url());
        try (RawSocket client = gateway.connect()) {
            client.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
            manual.accept().readHead();
        }

        assertThat(onlyLine()).contains(entry("DownstreamStatus", 499L), entry("OriginStatus", 499L));
    }

    @Test
    void aResponseThatTheClientLeftHalfwayHasTheBytesThatPassed() throws Exception {
        start("format=json");
        gateway.forwardTo(manual.url());
        try (RawSocket client = gateway.connect()) {
            client.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
            RawSocket server = manual.accept();
            server.readHead();
            server.send("HTTP/1.1 200 OK\r\nContent-Length: 100\r\n\r\npart");
            client.readHead();
            client.read(4);
        }

        assertThat(onlyLine())
                .contains(
                        entry("DownstreamStatus", 200L),
                        entry("DownstreamContentSize", 4L),
                        entry("OriginContentSize", 4L));
    }

    @Test
    void anUpgradedConnectionIsLoggedWhenItEnds() throws Exception {
        start("format=json");
        gateway.forwardTo(manual.url());
        String upgrade = "Connection: Upgrade\r\nUpgrade: websocket\r\n\r\n";
        try (RawSocket client = gateway.connect().send("GET / HTTP/1.1\r\nHost: a\r\n" + upgrade);
                RawSocket server = manual.accept()) {
            server.readHead();
            server.send("HTTP/1.1 101 Switching Protocols\r\n" + upgrade + "down");
            client.readHead();
            client.read(4);
            client.send("up");
            server.read(2);
            assertThat(file()).isEmptyFile();
        }

        assertThat(onlyLine())
                .contains(
                        entry("DownstreamStatus", 0L),
                        entry("DownstreamContentSize", 0L),
                        entry("ServiceURL", manual.url()));
    }

    @Test
    void aRequestThatShutdownCutsOffIsStillLogged() throws Exception {
        start("format=json");
        gateway.forwardTo(manual.url());
        try (RawSocket client = gateway.connect()) {
            client.send("GET /endless HTTP/1.1\r\nHost: a\r\n\r\n");
            manual.accept().readHead();

            assertThat(linesAtShutdown()).singleElement().asString().contains("/endless");
        }
    }
}
