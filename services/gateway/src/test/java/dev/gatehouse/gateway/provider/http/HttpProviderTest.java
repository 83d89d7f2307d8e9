package dev.gatehouse.gateway.provider.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.common.config.staticconfig.HttpProviderOptions;
import dev.gatehouse.common.config.staticconfig.StaticConfig;
import dev.gatehouse.gateway.provider.Deliveries;
import dev.gatehouse.gateway.provider.Delivery;
import dev.gatehouse.gateway.runtime.ProviderPools;
import dev.gatehouse.gateway.testkit.Message;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestCertificate;
import dev.gatehouse.gateway.testkit.TestGateway;
import dev.gatehouse.gateway.testkit.TestTls;
import dev.gatehouse.gateway.wire.EventLoops;
import dev.gatehouse.gateway.wire.client.NameResolver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HttpProviderTest {
    private static final String ONE =
            "{\"http\":\t{\"routers\": {\"one\": {\"rule\": \"Path(`\\/`)\", \"tls\": null}}}}";
    private static final String TWO = "http:\n  routers:\n    two: {rule: 'Path(`/`)'}\n";

    private final Deliveries deliveries = new Deliveries();
    private final EventLoops loops = new EventLoops(1);
    private volatile TestBackend.Script script = saying(ONE);
    private final TestBackend server =
            TestBackend.scripted((request, connection) -> script.answer(request, connection));
    private HttpProvider provider;

    private static TestBackend.Script saying(String document) {
        return (request, connection) -> connection.respond(200, document);
    }

    private void start(String endpoint, String... options) {
        StaticConfig config = TestGateway.staticConfig(
                Stream.concat(Stream.of("endpoint=" + endpoint, "pollInterval=20ms"), Stream.of(options))
                        .map("--providers.http."::concat)
                        .toArray(String[]::new));
        HttpProviderOptions http = config.providers().http();
        provider =
                new HttpProvider(http, new ProviderPools(config, http.tls(), NameResolver.system(), loops.executors()));
        provider.start(deliveries);
    }

    private void awaitMorePolls() {
        int before = server.requests().size();
        await().until(() -> server.requests().size() > before + 2);
    }

    @AfterEach
    void stop() {
        provider.close();
        server.close();
        loops.close();
    }

    @Test
    void deliversJsonAndYamlOnlyWhenTheyChange() {
        start(server.url());
        deliveries.awaitRouters("one");
        awaitMorePolls();
        script = saying(TWO);
        deliveries.awaitRouters("two");
        script = saying("{http: {routers: {three: {rule: x}}}}");
        deliveries.awaitRouters("three");
        script = saying("{}");
        deliveries.awaitRouters();

        assertThat(deliveries.summaries()).containsExactly("[one]", "[two]", "[three]", "[]");
        assertThat(server.connectionsAccepted()).isEqualTo(1);
    }

    @Test
    void asksOnConditionOnceItHasATag() {
        script = (request, connection) -> {
            if (request.values("If-None-Match").contains("\"v1\"")) {
                connection.send("HTTP/1.1 304 Not Modified\r\n\r\n");
            } else {
                connection.respond(200, ONE, "ETag: \"v1\"");
            }
        };
        start(server.url());
        deliveries.awaitRouters("one");
        awaitMorePolls();

        assertThat(server.lastRequest().header("If-None-Match")).isEqualTo("\"v1\"");
        assertThat(deliveries.summaries()).containsExactly("[one]");
    }

    @Test
    void everyFailureIsNamedWithoutASecretAndDeliversNoConfiguration() {
        start(
                server.url().replace("//", "//u:s3cret@") + "/s3cret?token=s3cret",
                "maxResponseBodySize=200",
                "pollTimeout=1s",
                "headers.X-Key=s3cret");
        deliveries.awaitRouters("one");
        String head = "HTTP/1.1 200 OK\r\n";
        Map<String, TestBackend.Script> failures = new LinkedHashMap<>();
        failures.put("status 503", (request, connection) -> connection.respond(503, TWO));
        failures.put("status 304", (request, connection) -> connection.send("HTTP/1.1 304 Not Modified\r\n\r\n"));
        failures.put("larger than 200 bytes", saying(TWO + "#".repeat(200)));
        failures.put(
                "cut off",
                (request, connection) -> connection
                        .send(head + "Content-Length: 99\r\n\r\n" + TWO)
                        .close());
        failures.put(
                "larger than 200", (request, connection) -> connection.send(head + "\r\n" + TWO + "#".repeat(200)));
        failures.put("within pollTimeout", (request, connection) -> connection.send(head + "\r\n" + TWO));
        failures.put("redirects 10 times", (request, connection) -> connection.respond(302, "", "Location: /s3cret"));
        failures.put(
                "not an HTTP URL", (request, connection) -> connection.respond(302, "", "Location: file:///s3cret"));
        failures.put("expected sections", saying("<html>Please log in</html>"));
        failures.put("providers.http:1: ", saying(ONE.substring(0, 30)));
        failures.forEach((cause, failing) -> {
            script = failing;
            assertThat(deliveries.awaitLatest(cause)).isInstanceOf(Delivery.Failed.class);
        });
        script = saying(ONE);
        deliveries.awaitRouters("one");
        server.close();
        deliveries.awaitLatest("cannot read " + server.url() + ": ");

        assertThat(deliveries.summaries())
                .noneMatch(summary -> summary.contains("s3cret") || summary.contains("[two]"));
    }

    @Test
    void headersAndLoginFollowARedirectOnTheSameServerOnly() {
        try (TestBackend other = TestBackend.saying(TWO)) {
            script = (request, connection) -> connection.respond(
                    307, "", "Location: " + (request.target().equals("/a/first?x=1") ? "second" : other.url() + "/c"));
            start(
                    server.url().replace("//", "//u:p%40@") + "/a/first?x=1",
                    "headers.x-key=k",
                    "headers.host=conf.test");
            deliveries.awaitRouters("two");

            Message second = server.requests().get(1);
            assertThat(second.target()).isEqualTo("/a/second");
            assertThat(second.headers()).contains("Host: conf.test", "X-Key: k", "Authorization: Basic dTpwQA==");
            assertThat(other.lastRequest().headers())
                    .containsExactlyInAnyOrder("Host: 127.0.0.1:" + other.port(), "User-Agent: Gatehouse");
        }
    }

    @Test
    void verifiesTheServerShowsItsCertificateAndRereadsTheFiles(@TempDir Path folder) throws IOException {
        TestCertificate authority = TestCertificate.authority("ca");
        TestCertificate own = authority.issue("gateway");
        Path ca = folder.resolve("ca.pem");
        try (TestBackend secure = TestTls.showing(authority.issue("localhost"))
                .demandingACertificate()
                .serve((request, connection) -> script.answer(request, connection))) {
            start(
                    "https://localhost:" + secure.port(),
                    "tls.ca=" + ca,
                    "tls.cert=" + own.chainPem(),
                    "tls.key=" + own.keyPem());
            deliveries.awaitLatest("tls.ca: cannot read");
            Files.writeString(ca, TestCertificate.authority("another").chainPem());
            deliveries.awaitLatest("TLS");
            assertThat(secure.requests()).isEmpty();

            Files.writeString(ca, authority.chainPem());
            deliveries.awaitRouters("one");

            script = (request, connection) -> connection.respond(301, "", "Location: " + server.url());
            deliveries.awaitLatest("which has no TLS");
            assertThat(server.requests()).isEmpty();
        }
    }
}
