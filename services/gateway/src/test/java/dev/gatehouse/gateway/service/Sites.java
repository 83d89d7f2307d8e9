package dev.gatehouse.gateway.service;

import dev.gatehouse.gateway.testkit.Message;
import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Configurations whose one router leads to the service {@code app}. */
public final class Sites {
    private static final String HEAD = """
            http:
              routers:
                all: {rule: "PathPrefix(`/`)", service: app}
              services:
            """;

    private Sites() {}

    /** The first service stands on line 5. */
    public static String of(String... services) {
        return HEAD + String.join("\n", services).indent(4);
    }

    /** A load balancer on one line. The options are YAML pairs, separated by commas. */
    public static String balancer(String name, String options, TestBackend... servers) {
        String list = Arrays.stream(servers)
                .map(each -> "{url: '" + each.url() + "'}")
                .collect(Collectors.joining(", "));
        return name + ": {loadBalancer: {servers: [" + list + "], " + options + "}}";
    }

    /** The bodies of so many requests on one connection, joined. */
    public static String answers(TestGateway gateway, int count, String... headers) {
        try (RawSocket client = gateway.connect()) {
            return IntStream.range(0, count)
                    .mapToObj(i -> client.get("/", headers).body())
                    .collect(Collectors.joining());
        }
    }

    /** Text in which a lost, doubled or moved piece shows. */
    public static String content(int length) {
        StringBuilder text = new StringBuilder();
        while (text.length() < length) {
            text.append(text.length()).append(' ');
        }
        return text.substring(0, length);
    }

    public static Message postChunked(TestGateway gateway, String body) {
        try (RawSocket client = gateway.connect()) {
            client.send("POST / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n");
            for (int at = 0; at < body.length(); at += 50_000) {
                String chunk = body.substring(at, Math.min(at + 50_000, body.length()));
                client.send(Integer.toHexString(chunk.length()) + "\r\n" + chunk + "\r\n");
            }
            return client.send("0\r\n\r\n").readResponse();
        }
    }

    /** A backend that nothing listens for. */
    public static TestBackend dead() {
        TestBackend backend = TestBackend.manual();
        backend.close();
        return backend;
    }
}
