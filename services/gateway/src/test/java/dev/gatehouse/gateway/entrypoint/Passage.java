package dev.gatehouse.gateway.entrypoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.binding.Binder;
import dev.gatehouse.common.config.staticconfig.EntryPoint;
import dev.gatehouse.common.document.Format;
import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.http.Exchange;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.HttpVersion;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.http.TlsSession;
import io.netty.util.concurrent.ImmediateEventExecutor;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A request from 192.0.2.7 after an entry point's filter and guard, and the response that it got. */
record Passage(Request request, Response response) {
    /** The status that the handler behind them gives. */
    static final int ROUTED = 204;

    /** Sends {@code GET /} to shop.test. The options are the inside of a YAML flow mapping. */
    static Passage withHeaders(String options, String... fields) {
        return of(options, request("GET", "shop.test", "/", false, fields));
    }

    static Passage of(String options, Request request) {
        EntryPoint entryPoint = Binder.require(
                Format.YAML.parseAll("{" + options + "}", "test").get(0), EntryPoint.class, "web", warning -> {});
        Handler router = EncodedCharactersGuard.of(
                entryPoint.http().encodedCharacters(),
                (routed, responder) -> responder.respond(Response.empty(ROUTED)));
        List<Response> responses = new ArrayList<>();
        EntryPointFilter.of(entryPoint, "edge-1", router).handle(request, responses::add);
        assertThat(responses).hasSize(1);
        return new Passage(request, responses.get(0));
    }

    static Request request(String method, String host, String target, boolean secure, String... fields) {
        Headers headers = new Headers();
        for (String field : fields) {
            String[] parts = field.split(":", 2);
            headers.add(parts[0], parts[1].trim());
        }
        ClientConnection connection = ClientConnection.of(
                new InetSocketAddress("192.0.2.7", 50_000),
                new InetSocketAddress("127.0.0.1", 8000),
                secure ? new TlsSession("", "default", "TLSv1.3", "TLS_AES_128_GCM_SHA256", List.of()) : null);
        Exchange exchange = new Exchange(ImmediateEventExecutor.INSTANCE, connection);
        return new Request(exchange, HttpVersion.HTTP_1_1, method, host, target, headers);
    }

    List<String> fields() {
        Headers headers = request.headers();
        return IntStream.range(0, headers.size())
                .mapToObj(i -> headers.name(i) + ": " + headers.value(i))
                .toList();
    }
}
