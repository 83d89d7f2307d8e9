package dev.gatehouse.e2e.ipupdate;

import dev.gatehouse.e2e.process.Command;
import dev.gatehouse.e2e.process.Loopback;
import dev.gatehouse.e2e.process.Page;
import dev.gatehouse.e2e.process.Project;
import dev.gatehouse.e2e.process.RunningProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** A running {@code gatehouse ipupdate-api}. Closing it is {@code kill -9}. */
record IpApi(RunningProcess process, int port, int managementPort) implements AutoCloseable {
    static final String TOKEN = "main-token-0123456789abcdef-0123456789";
    static final Duration PATIENCE = Duration.ofMinutes(1);

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    static List<String> runtimes() {
        return Files.isExecutable(Project.root().resolve("dist/lib/ipupdate-api/gatehouse-ipupdate-api"))
                ? List.of("jvm", "native")
                : List.of("jvm");
    }

    static Command command(String runtime, String... flags) {
        return Command.gatehouse("ipupdate-api")
                .with(flags)
                .withVariable("GATEHOUSE_RUNTIME", runtime)
                .withVariable("GATEHOUSE_JAVA_OPTS", "-XX:TieredStopAtLevel=1")
                .withVariable("GATEHOUSE_REDIS_URL", "")
                .withVariable("AUTH_TOKEN", TOKEN);
    }

    static IpApi start(Command command, Path log) {
        int port = Loopback.freePort();
        int managementPort = Loopback.freePort();
        RunningProcess process = command.withVariable("PORT", Loopback.HOST + ":" + port)
                .withVariable("QUARKUS_MANAGEMENT_HOST", Loopback.HOST)
                .withVariable("QUARKUS_MANAGEMENT_PORT", Integer.toString(managementPort))
                .start(log);
        process.await("listening", PATIENCE, () -> process.output().contains("listens on"));
        return new IpApi(process, port, managementPort);
    }

    String url(String path) {
        return "http://" + Loopback.HOST + ":" + port + path;
    }

    /** With the main token. Single quotes in the body stand for double ones. */
    HttpResponse<String> update(String body) {
        return update(body, "X-Auth-Token", TOKEN);
    }

    HttpResponse<String> update(String body, String... headers) {
        return send(request("POST", "/update-ip", body.replace('\'', '"'))
                .header("Content-Type", "application/json")
                .headers(headers));
    }

    HttpResponse<String> call(String method, String path, String token) {
        return send(request(method, path, "").header("Authorization", "Bearer " + token));
    }

    HttpRequest.Builder request(String method, String path, String body) {
        return HttpRequest.newBuilder(URI.create(url(path)))
                .timeout(PATIENCE)
                .method(method, HttpRequest.BodyPublishers.ofString(body));
    }

    static HttpResponse<String> send(HttpRequest.Builder request) {
        try {
            return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    Page management(String path) throws IOException {
        return Page.get(Loopback.address(managementPort), "localhost", path);
    }

    @Override
    public void close() {
        process.close();
    }
}
