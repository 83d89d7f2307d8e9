package dev.gatehouse.e2e.merge;

import static dev.gatehouse.e2e.process.ConfigMerge.PATH;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.gatehouse.e2e.pki.Identity;
import dev.gatehouse.e2e.process.Command;
import dev.gatehouse.e2e.process.ConfigMerge;
import dev.gatehouse.e2e.process.DocumentServer;
import dev.gatehouse.e2e.process.Engine;
import dev.gatehouse.e2e.process.Loopback;
import dev.gatehouse.e2e.process.Page;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.time.Duration;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.io.TempDir;

/** One process from start to stop, with a JSON primary and a YAML secondary behind TLS. */
class MergeReadingTest {
    private static final Duration LIMIT = Duration.ofSeconds(60);
    private static final String MERGED = """
            {"http":{"routers":{"app":{"priority":10,"middlewares":["strip","auth"]},"blog":{"priority":1.50}}}}
            """;

    private final Identity authority = Identity.authority("sources");

    @OnEachRuntime
    void servesTheMergeWhateverTheSourcesDo(Engine runtime, @TempDir Path folder) throws Exception {
        authority.write(folder, "ca");
        try (DocumentServer primary = new DocumentServer();
                DocumentServer secondary = overTls(Loopback.HOST)) {
            primary.onRead(exchange -> DocumentServer.answer(
                    exchange,
                    "Basic bWU6c2VjcmV0".equals(exchange.getRequestHeaders().getFirst("Authorization")) ? 200 : 401,
                    "{\"http\":{\"routers\":{\"app\":{\"priority\":10,\"middlewares\":[\"auth\"]}}}}"));
            String folded = "http://me:secret@" + primary.authority() + "/a, https://" + secondary.authority()
                    + "/b?key=secret\n";
            Command command = ConfigMerge.command(runtime, folded).with("--ca-file=" + folder.resolve("ca.crt"));
            try (ConfigMerge merge = ConfigMerge.start(command, folder.resolve("log"))) {
                MergeClient client = new MergeClient(merge);
                refusesAPartialAnswer(client);
                secondary.serve(
                        "http:\n  routers:\n    app: {priority: 5, middlewares: [strip]}\n    blog: {priority: 1.50}");
                merge.process()
                        .await(
                                "being ready",
                                LIMIT,
                                () -> Page.answers(200, merge.management(), "localhost", "/q/health/ready"));
                String etag = servesWithAnEtag(client);
                assertThat(client.send("POST", PATH, BodyPublishers.ofString("{}"))
                                .body())
                        .isEqualTo("read only");

                secondary.onRead(exchange -> DocumentServer.answer(exchange, 500, "{}"));
                HttpResponse<String> stale = client.get(PATH);
                assertThat(stale.body()).isEqualTo(MERGED);
                assertThat(stale.headers().firstValue("ETag")).contains(etag);
                assertThat(stale.headers().firstValue("X-Merge-Stale")).contains("secondary");
                showsItsStatus(client, merge);

                merge.process().terminate();
                assertThat(merge.process().awaitExit(LIMIT)).isZero();
                assertThat(merge.process().output())
                        .contains("Conflict at http.routers.app.priority", "fails: status 500")
                        .doesNotContain("secret", "Exception");
            }
        }
    }

    @OnEachRuntime
    void leavesOutASourceWithTheWrongCertificateIfPartsAreAllowed(Engine runtime, @TempDir Path folder)
            throws Exception {
        authority.write(folder, "ca");
        try (DocumentServer primary = new DocumentServer();
                DocumentServer secondary = overTls("other.test")) {
            primary.serve("{\"http\":{}}");
            secondary.serve("{\"tcp\":{}}");
            Command command = ConfigMerge.command(
                            runtime, "http://" + primary.authority() + ",https://" + secondary.authority())
                    .withVariable("MERGE_ALLOW_PARTIAL", "true")
                    .withVariable("MERGE_READ_TOKEN", "a-token-for-reading")
                    .withVariable("MERGE_CA_FILE", folder.resolve("ca.crt").toString());
            try (ConfigMerge merge = ConfigMerge.start(command, folder.resolve("log"))) {
                MergeClient client = new MergeClient(merge);
                String[] token = {"X-Auth-Token", "a-token-for-reading"};
                HttpResponse<String> partial = client.get(PATH, token);
                assertThat(partial.body()).isEqualTo("{\"http\":{}}\n");
                assertThat(partial.headers().firstValue("X-Merge-Missing")).contains("secondary");
                assertThat(client.get("/status", token).body()).contains("is for another name");
                assertThat(client.send("PUT", PATH, BodyPublishers.ofString("{}"), token)
                                .statusCode())
                        .isEqualTo(403);
                assertThat(client.send("HEAD", PATH, BodyPublishers.noBody(), token)
                                .statusCode())
                        .isEqualTo(502);
            }
        }
    }

    private static void refusesAPartialAnswer(MergeClient client) throws Exception {
        HttpResponse<String> early = client.get(PATH);
        assertThat(early.statusCode()).isEqualTo(503);
        assertThat(early.body()).isEqualTo("{\"error\":\"no document yet from secondary (status 503)\"}\n");
        assertThat(managed(client.merge(), "/q/health/ready").status()).isEqualTo(503);
        assertThat(managed(client.merge(), "/q/health/live").status()).isEqualTo(200);
        assertThat(client.get("/q/metrics").statusCode()).isEqualTo(404);
    }

    private static String servesWithAnEtag(MergeClient client) throws Exception {
        HttpResponse<String> whole = client.get(PATH, "If-None-Match", "\"other\"", "Accept", "application/yaml");
        assertThat(whole.body()).isEqualTo(MERGED);
        assertThat(whole.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/json");
        String etag = whole.headers().firstValue("ETag").orElseThrow();
        assertThat(client.get(PATH, "If-None-Match", etag).statusCode()).isEqualTo(304);
        assertThat(client.get(PATH, "If-None-Match", "\"other\", W/" + etag).statusCode())
                .isEqualTo(304);
        return etag;
    }

    private static void showsItsStatus(MergeClient client, ConfigMerge merge) throws Exception {
        JsonNode status = new ObjectMapper().readTree(client.get("/status").body());
        assertThat(status.get("sources").findValuesAsText("health")).containsExactly("up", "stale");
        assertThat(status.get("conflicts").findValuesAsText("kind")).containsExactly("overridden", "joined");
        assertThat(status.toString()).doesNotContain("secret");
        assertThat(managed(merge, "/q/metrics").body())
                .contains(
                        "gatehouse_merge_conflicts 2.0",
                        "gatehouse_merge_source_up{source=\"secondary\"} 0.0",
                        "gatehouse_merge_source_last_success_timestamp_seconds{source=\"primary\"}",
                        "gatehouse_merge_fetches_total{outcome=\"changed\",source=\"primary\"} 1.0",
                        "gatehouse_merge_requests_total{code=\"304\",kind=\"read\"} 2.0");

        JsonNode description =
                new YAMLMapper().readTree(managed(merge, "/q/openapi").body());
        assertThat(description.get("paths").fieldNames()).toIterable().containsExactly(PATH, "/status");
        description
                .findValuesAsText("$ref")
                .forEach(reference -> assertThat(description.at(reference.substring(1)))
                        .as(reference)
                        .isNotEmpty());
        hasTheFieldsOf(status, "Status", description);
        hasTheFieldsOf(status.at("/sources/0"), "Source", description);
        hasTheFieldsOf(status.at("/conflicts/0"), "Conflict", description);
    }

    private static void hasTheFieldsOf(JsonNode value, String schema, JsonNode description) {
        JsonNode described = description.at("/components/schemas/" + schema + "/properties");
        assertThat(value.fieldNames()).toIterable().containsExactlyElementsOf(described::fieldNames);
    }

    private static Page managed(ConfigMerge merge, String path) throws IOException {
        return Page.get(merge.management(), "localhost", path);
    }

    private DocumentServer overTls(String name) throws IOException, GeneralSecurityException {
        Identity identity = authority.issue(Identity.KeyType.EC, "source", name);
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setKeyEntry(
                "source", identity.key(), new char[0], identity.chain().toArray(Certificate[]::new));
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(store, new char[0]);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        HttpsServer server = HttpsServer.create();
        server.setHttpsConfigurator(new HttpsConfigurator(context));
        return new DocumentServer(server);
    }
}
