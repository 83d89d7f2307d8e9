package dev.gatehouse.e2e.bench.setup;

import dev.gatehouse.e2e.process.Loopback;
import dev.gatehouse.e2e.process.Page;
import dev.gatehouse.e2e.process.RunningProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The nginx behind every proxy. It runs on the core of the process that starts it. */
public final class Backend implements AutoCloseable {
    /** Answers with the target, then one line for each header that a proxy should have added. */
    static final String ECHO = "/echo";

    private static final Pattern REQUEST_COUNT = Pattern.compile("requests\\s+\\d+ \\d+ (\\d+)");
    private static final String SERVER = """
            sendfile on;
            open_file_cache max=10;
            server {
              listen @LISTEN@;
              location = /small { return 200 "@SMALL@"; }
              location = /v1/small { return 200 "@SMALL@"; }
              location = /large { root .; }
              location = /count { stub_status; }
              location ~ /echo$ {
                return 200 "target=$request_uri
            for=$http_x_forwarded_for
            real-ip=$http_x_real_ip
            host=$http_x_forwarded_host
            port=$http_x_forwarded_port
            proto=$http_x_forwarded_proto
            server=$http_x_forwarded_server
            tier=$http_x_tier";
              }
            }
            """;

    private final int port = Loopback.freePort();
    private final RunningProcess process;

    public Backend(Path folder) throws IOException {
        Files.createDirectories(folder);
        Files.write(folder.resolve("large"), new byte[Workload.LARGE.bodyBytes()]);
        String server = SERVER.replace("@LISTEN@", Loopback.HOST + ":" + port)
                .replace("@SMALL@", "x".repeat(Workload.PLAIN.bodyBytes()));
        process = NginxFile.write(folder, server).start(folder.resolve("output.log"));
        process.await(
                "answering", Duration.ofSeconds(30), () -> Page.answers(200, Loopback.address(port), "x", "/small"));
    }

    public int port() {
        return port;
    }

    /** How many requests it has received since it started. */
    public long requests() throws IOException {
        String status = Page.get(Loopback.address(port), "x", "/count").body();
        Matcher count = REQUEST_COUNT.matcher(status);
        if (!count.find()) {
            throw new IOException("the backend's status page has no request count: " + status);
        }
        return Long.parseLong(count.group(1));
    }

    @Override
    public void close() {
        process.close();
    }
}
