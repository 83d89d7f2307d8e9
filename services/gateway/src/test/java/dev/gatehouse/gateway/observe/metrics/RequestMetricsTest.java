package dev.gatehouse.gateway.observe.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.http.Exchange;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.HttpVersion;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.state.Generation;
import dev.gatehouse.gateway.testkit.TestGateway;
import io.netty.util.concurrent.ImmediateEventExecutor;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RequestMetricsTest {
    private static final Handler OK = (request, responder) -> responder.respond(Response.empty(200));

    private final RequestMetrics metrics = new RequestMetrics(
            TestGateway.staticConfig(
                            "--metrics.prometheus.entryPoint=web", "--metrics.prometheus.headerLabels.user=X-User")
                    .metrics()
                    .prometheus(),
            false);
    private Generation state = Generation.first();

    private Handler reloadWith(String service) {
        state = state.next();
        Handler handler = metrics.server(state, service, OK);
        state.activate(ImmediateEventExecutor.INSTANCE, () -> {});
        return handler;
    }

    private static void send(Handler handler, String user) {
        InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);
        Exchange exchange = new Exchange(ImmediateEventExecutor.INSTANCE, ClientConnection.of(address, address, null));
        Headers headers = new Headers().add("X-User", user);
        handler.handle(new Request(exchange, HttpVersion.HTTP_1_1, "GET", "a", "/", headers), response -> {});
    }

    private Map<String, Double> requestsByUser() {
        return new GatewayCollector(metrics, null)
                .collect().stream()
                        .flatMap(family -> family.samples.stream())
                        .filter(sample -> sample.name.equals("traefik_service_requests_total"))
                        .collect(Collectors.toMap(
                                sample -> sample.labelValues.get(sample.labelNames.indexOf("user")),
                                sample -> sample.value));
    }

    @Test
    void seriesOfHeaderLabelsAreBoundedAndNoRequestGoesUncounted() {
        Handler handler = reloadWith("old@file");
        IntStream.range(0, HeaderLabels.MOST_SERIES + 50).parallel().forEach(i -> send(handler, "user" + i));

        assertThat(requestsByUser()).hasSize(HeaderLabels.MOST_SERIES + 1).containsEntry("_other_", 50.0);

        send(reloadWith("new@file"), "late");

        assertThat(requestsByUser()).containsOnly(entry("late", 1.0));
    }
}
