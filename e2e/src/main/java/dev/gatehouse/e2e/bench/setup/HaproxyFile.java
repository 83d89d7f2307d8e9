package dev.gatehouse.e2e.bench.setup;

import dev.gatehouse.e2e.process.Command;
import dev.gatehouse.e2e.process.Peer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** HAProxy, set to do what Traefik does: route by host, and replace the six forwarded headers. */
final class HaproxyFile {
    private static final String CONFIGURATION = """
            global
              nbthread 1
              maxconn 400
              tune.bufsize @BUFFER@
            defaults
              mode http
              timeout connect 30s
              timeout client 180s
              timeout server 180s
              http-reuse always
            frontend web
              bind @LISTEN@ @TLS@
              http-request set-header X-Forwarded-For %[src]
              http-request set-header X-Real-Ip %[src]
              http-request set-header X-Forwarded-Host %[req.hdr(host)]
              http-request set-header X-Forwarded-Port %[dst_port]
              http-request set-header X-Forwarded-Proto @SCHEME@
              http-request set-header X-Forwarded-Server %[hostname]
              use_backend %[req.hdr(host),field(1,:),lower,map_str(@FOLDER@/hosts.map)]
            backend origin
              server origin @BACKEND@
            """;

    private static final String CHAIN = """
              http-request deny unless { src 192.0.2.0/24 198.51.100.0/24 127.0.0.0/8 }
              http-request redirect location %[path,regsub(^/old/,/new/)] if { path_reg ^/old/(.*) }
              http-request set-header X-Forwarded-Prefix /api if { path_beg /api }
              http-request set-path %[path,bytes(4)] if { path_beg /api }
              http-request set-path /v1%[path]
              http-request set-header X-Tier gold
              http-response set-header X-Frame-Options DENY
              http-response set-header X-Content-Type-Options nosniff
            """;

    // Splicing is its fastest way with bulk data.
    private static final String RELAY = """
            global
              nbthread 1
              maxconn 400
              tune.pipesize 262144
            listen relay
              mode tcp
              option splice-auto
              timeout connect 30s
              timeout client 180s
              timeout server 180s
              bind @LISTEN@
              server origin @BACKEND@
            """;

    private HaproxyFile() {}

    static Command write(Layout layout) throws IOException {
        Path folder = layout.folder();
        boolean tls = layout.workload() == Workload.TLS;
        Files.write(
                folder.resolve("hosts.map"),
                layout.workload().hosts().stream().map(host -> host + " origin").toList());
        Files.writeString(
                folder.resolve("site.pem"),
                Files.readString(folder.resolve("site.crt")) + Files.readString(folder.resolve("site.key")));
        String text = CONFIGURATION
                        .replace("@TLS@", tls ? "ssl crt @FOLDER@/site.pem alpn h2,http/1.1" : "")
                        .replace("@BUFFER@", layout.workload() == Workload.LARGE ? "131072" : "16384")
                        .replace("@SCHEME@", tls ? "https" : "http")
                + (layout.workload() == Workload.CHAIN ? CHAIN : "");
        Path file = Files.writeString(
                folder.resolve("haproxy.cfg"), layout.fill(layout.workload().isRelay() ? RELAY : text));
        return Peer.HAPROXY.command("-db", "-f", file.toString());
    }
}
