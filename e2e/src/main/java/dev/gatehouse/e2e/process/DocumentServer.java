package dev.gatehouse.e2e.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;

/** A server in this process that answers GET with a document, and other methods as it is told. */
public final class DocumentServer implements AutoCloseable {
    private final HttpServer server;
    private volatile HttpHandler reads = exchange -> answer(exchange, 503, "down");
    private volatile HttpHandler writes = exchange -> answer(exchange, 405, "read only");

    public DocumentServer() throws IOException {
        this(HttpServer.create());
    }

    /** Takes a server that is not bound yet, such as one that speaks TLS. */
    public DocumentServer(HttpServer server) throws IOException {
        this.server = server;
        server.bind(Loopback.address(0), 0);
        server.createContext(
                "/", exchange -> (exchange.getRequestMethod().equals("GET") ? reads : writes).handle(exchange));
        server.start();
    }

    public static void answer(HttpExchange exchange, int status, String text) throws IOException {
        byte[] body = text.getBytes(UTF_8);
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    public void serve(String document) {
        onRead(exchange -> answer(exchange, 200, document));
    }

    public void onRead(HttpHandler handler) {
        reads = handler;
    }

    public void onWrite(HttpHandler handler) {
        writes = handler;
    }

    /** As {@code host:port}. */
    public String authority() {
        return Loopback.HOST + ":" + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
