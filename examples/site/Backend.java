import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.TreeMap;

/** The servers behind the example: one on each port given, which answers with the request that it got. */
public final class Backend {
    public static void main(String[] ports) {
        for (String port : ports) {
            try {
                HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", Integer.parseInt(port)), 0);
                server.createContext("/", exchange -> answer(exchange, port));
                server.start();
            } catch (IOException e) {
                System.err.println("The example's backend cannot listen on 127.0.0.1:" + port + ": " + e.getMessage());
                System.exit(1);
            }
        }
        System.out.println("The example's backends listen on ports " + String.join(" and ", ports));
    }

    private static void answer(HttpExchange exchange, String port) throws IOException {
        StringBuilder page = new StringBuilder("The backend on port " + port + " got ");
        page.append(exchange.getRequestMethod() + " " + exchange.getRequestURI() + "\n");
        new TreeMap<>(exchange.getRequestHeaders())
                .forEach((name, values) -> page.append("  " + name + ": " + String.join(", ", values) + "\n"));
        byte[] body = page.toString().getBytes(StandardCharsets.ISO_8859_1);
        boolean head = exchange.getRequestMethod().equals("HEAD");
        try (exchange) {
            exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
            exchange.sendResponseHeaders(200, head ? -1 : body.length);
            if (!head) {
                exchange.getResponseBody().write(body);
            }
        }
    }
}
