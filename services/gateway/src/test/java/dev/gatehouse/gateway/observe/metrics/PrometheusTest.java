package dev.gatehouse.gateway.observe.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.gateway.testkit.Message;
import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class PrometheusTest {
    private static final String ROUTES = """
            http:
              routers:
                %2$s: {rule: "PathPrefix(`/site`)", service: %2$s, entryPoints: [web]}
                kept: {rule: "Path(`/kept`)", service: app, entryPoints: [web]}
                quiet: {rule: "Path(`/quiet`)", service: app, entryPoints: [web], observability: {metrics: false}}
              services:
                %2$s: {loadBalancer: {servers: [{url: "%1$s"}]}}
                app: {loadBalancer: {servers: [{url: "%1$s"}]}}
            """;
    private static final String OK = "code=200,method=GET,protocol=http,";

    @AutoClose
    private final TestBackend backend = TestBackend.scripted((request, connection) -> {
        switch (request.target()) {
            case "/site/trailers" ->
                connection.send(
                        "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n1\r\na\r\n0\r\nGrpc-Status: 5\r\n\r\n");
            case "/site/early" -> connection.respond(200, "", "Grpc-Status: 12");
            case "/site/socket" -> {
                connection.send(
                        "HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n");
                connection.close();
            }
            default -> connection.respond(200, "hello");
        }
    });

    @AutoClose
    private TestGateway gateway;

    /** One connection for requests and scrapes, so that each scrape comes after the requests before it have ended. */
    @AutoClose
    private RawSocket client;

    private void start(String... options) {
        Stream<String> flags =
                Stream.of(options).map(each -> each.startsWith("--") ? each : "--metrics.prometheus." + each);
        gateway = TestGateway.start(Stream.concat(flags, Stream.of("--metrics.prometheus.entryPoint=web"))
                .toArray(String[]::new));
        gateway.serve(ROUTES, backend.url(), "site");
        client = gateway.connect();
    }

    private Map<String, Double> scrape() {
        return Page.parse(client.get("/metrics").body());
    }

    private List<String> series(String prefix) {
        return scrape().keySet().stream()
                .filter(name -> name.startsWith(prefix))
                .toList();
    }

    @Test
    void theSeriesThatTraefiksDashboardsQueryAreThere() {
        start();
        client.request("POST", "/site", "abc");
        client.request("POST", "/site", "abcd");
        client.get("/other");
        String entryPoint = "{code=200,entrypoint=web,method=POST,protocol=http";
        String service = "{code=200,method=POST,protocol=http,service=site@file";
        Map<String, Double> page = scrape();

        assertThat(page)
                .containsEntry("traefik_config_reloads_total", 2.0)
                .containsEntry("traefik_open_connections{entrypoint=web,protocol=TCP}", 1.0)
                .containsEntry("traefik_entrypoint_requests_total" + entryPoint + "}", 2.0)
                .containsEntry(
                        "traefik_entrypoint_requests_total{code=404,entrypoint=web,method=GET,protocol=http}", 1.0)
                .containsEntry("traefik_entrypoint_requests_bytes_total" + entryPoint + "}", 7.0)
                .containsEntry("traefik_entrypoint_responses_bytes_total" + entryPoint + "}", 10.0)
                .containsEntry("traefik_service_requests_total" + service + "}", 2.0)
                .containsEntry("traefik_service_requests_bytes_total" + service + "}", 7.0)
                .containsEntry("traefik_service_responses_bytes_total" + service + "}", 10.0)
                .containsEntry("traefik_service_request_duration_seconds_count" + service + "}", 2.0)
                .containsEntry("traefik_service_request_duration_seconds_bucket" + service + ",le=+Inf}", 2.0)
                .containsKeys("process_cpu_seconds_total", "process_start_time_seconds");
        for (String bound : List.of("0.1", "0.3", "1.2", "5")) {
            assertThat(page)
                    .containsKey(
                            "traefik_entrypoint_request_duration_seconds_bucket" + entryPoint + ",le=" + bound + "}");
        }
        assertThat(page.get("traefik_service_request_duration_seconds_sum" + service + "}"))
                .isBetween(1e-9, 60.0);
        assertThat(page.get("traefik_config_last_reload_success")).isGreaterThan(1.7e9);
        assertThat(series("traefik_router")).isEmpty();
    }

    @Test
    void levelsAndBucketsFollowTheOptions() {
        start(
                "addRoutersLabels=true",
                "addEntryPointsLabels=false",
                "addServicesLabels=false",
                "buckets=0.000000001,600");
        client.get("/site");
        String bucket =
                "traefik_router_request_duration_seconds_bucket{" + OK + "router=site@file,service=site@file,le=";

        assertThat(scrape())
                .contains(
                        entry(bucket + "0.000000001}", 0.0), entry(bucket + "600}", 1.0), entry(bucket + "+Inf}", 1.0));
        assertThat(series("traefik_entrypoint")).isEmpty();
        assertThat(series("traefik_service")).isEmpty();
    }

    @Test
    void methodProtocolAndCodeFollowTraefiksRules() {
        start();
        client.request("PURGE", "/site", "");
        client.request("BREW", "/site", "");
        client.get("/site", "Accept: text/html, Text/Event-Stream");
        client.get("/site/trailers", "Content-Type: application/grpc+proto");
        client.get("/site/early", "Content-Type: application/grpc");
        client.get("/site", "Content-Type: application/grpc-web");
        gateway.get("/site/socket", "Connection: keep-alive, Upgrade", "Upgrade: websocket");
        List<String> kinds = List.of(
                "200,method=EXTENSION_METHOD,protocol=http",
                "200,method=GET,protocol=sse",
                "5,method=GET,protocol=grpc",
                "12,method=GET,protocol=grpc",
                "2,method=GET,protocol=grpc-web",
                "0,method=GET,protocol=websocket");

        for (String level : List.of("traefik_service_requests_total", "traefik_entrypoint_requests_total")) {
            await().untilAsserted(() -> assertThat(series(level))
                    .map(name -> name.replaceAll(".*code=|,entrypoint=web|,service=site@file|}", ""))
                    .containsExactlyInAnyOrderElementsOf(kinds));
        }
    }

    @Test
    void countersSurviveAReloadAndWhatLeftIsRemoved() {
        start("addRoutersLabels=true");
        client.get("/site");
        client.get("/kept");
        gateway.serve(ROUTES, backend.url(), "renamed");
        client.get("/kept");

        assertThat(scrape())
                .containsEntry("traefik_config_reloads_total", 3.0)
                .containsEntry(
                        "traefik_entrypoint_requests_total{code=200,entrypoint=web,method=GET,protocol=http}", 3.0)
                .containsEntry("traefik_router_requests_total{" + OK + "router=kept@file,service=app@file}", 2.0)
                .containsEntry("traefik_service_requests_total{" + OK + "service=app@file}", 2.0);
        assertThat(series("traefik")).noneMatch(name -> name.contains("site@file"));
    }

    @Test
    void aRouterThatOptsOutAndInternalRoutesCountNowhere() {
        start("addRoutersLabels=true");
        client.get("/quiet");
        scrape();

        assertThat(series("traefik")).isNotEmpty().noneMatch(name -> name.contains("request"));
    }

    @Test
    void aCheckedServerHasAGaugeWhileItIsConfigured() {
        String checked = """
                http:
                  routers:
                    site: {rule: "Path(`/site`)", service: app}
                  services:
                    app: {loadBalancer: {servers: [{url: "%s"}], healthCheck: {path: /, interval: 50ms, status: %d}}}
                """;
        String gauge = "traefik_service_server_up{service=app@file,url=" + backend.url() + "}";
        start();

        gateway.load(checked, backend.url(), 200);
        await().untilAsserted(() -> assertThat(scrape()).containsEntry(gauge, 1.0));
        gateway.load(checked, backend.url(), 204);
        await().untilAsserted(() -> assertThat(scrape()).containsEntry(gauge, 0.0));
        gateway.serve(ROUTES, backend.url(), "site");
        assertThat(scrape()).doesNotContainKey(gauge);
    }

    @Test
    void aMirroredRequestCountsForItsOwnService() {
        start();
        gateway.serve("""
                http:
                  routers:
                    site: {rule: "Path(`/site`)", service: both}
                  services:
                    both: {mirroring: {service: app, mirrors: [{name: copy, percent: 100}]}}
                    app: {loadBalancer: {servers: [{url: "%1$s"}]}}
                    copy: {loadBalancer: {servers: [{url: "%1$s"}]}}
                """, backend.url());
        client.get("/site");

        await().untilAsserted(() -> assertThat(scrape())
                .containsEntry("traefik_service_requests_total{" + OK + "service=app@file}", 1.0)
                .containsEntry("traefik_service_requests_total{" + OK + "service=copy@file}", 1.0));
    }

    @Test
    void addInternalsCountsScrapes() {
        start("addRoutersLabels=true", "--metrics.addInternals=true");
        scrape();

        assertThat(scrape())
                .containsEntry(
                        "traefik_router_requests_total{" + OK
                                + "router=prometheus@internal,service=prometheus@internal}",
                        1.0);
    }

    @Test
    void headerLabelsSplitTheRequestCountsOnly() {
        start("headerLabels.x-tenant=X-Tenant");
        client.get("/kept", "x-tenant: a");
        client.get("/kept", "X-Tenant: a");
        client.get("/kept");
        client.get("/kept", "X-Tenant: " + "a".repeat(HeaderLabels.LONGEST_VALUE + 1));
        client.get("/kept", "X-Tenant: \"\\\u00ff");
        client.get("/kept", "X-Tenant: \"\\\u00fe");
        String total = "traefik_service_requests_total{" + OK + "service=app@file,x_tenant=";

        assertThat(scrape())
                .contains(entry(total + "a}", 2.0), entry(total + "}", 1.0), entry(total + "_other_}", 1.0))
                .containsEntry("traefik_service_request_duration_seconds_count{" + OK + "service=app@file}", 6.0);
        assertThat(client.get("/metrics").body()).contains("x_tenant=\"\\\"\\\\\u00ef\u00bf\u00bd\",} 2.0");
    }

    @Test
    void aHeaderLabelCannotTakeABuiltInName() {
        assertThatThrownBy(() -> start("headerLabels.code=X-Code"))
                .hasMessageContaining("metrics.prometheus.headerLabels.code")
                .hasMessageContaining("reserved or taken");
    }

    @Test
    void manualRoutingLeavesTheRouteToTheUser() throws IOException {
        start("manualRouting=true", "--accessLog.filters.statusCodes=599");
        gateway.serve("http: {routers: {own: {rule: 'Path(`/own`)', service: prometheus@internal}}}");
        Message page = client.get("/own", "Accept-Encoding: gzip");
        byte[] text = new GZIPInputStream(new ByteArrayInputStream(page.body().getBytes(StandardCharsets.ISO_8859_1)))
                .readAllBytes();

        assertThat(client.get("/metrics").status()).isEqualTo(404);
        assertThat(page.header("Content-Type")).startsWith("text/plain; version=0.0.4");
        assertThat(page.header("Content-Encoding")).isEqualTo("gzip");
        assertThat(Page.parse(new String(text, StandardCharsets.UTF_8)))
                .containsEntry("gatehouse_accesslog_dropped_lines_total", 0.0);
    }
}
