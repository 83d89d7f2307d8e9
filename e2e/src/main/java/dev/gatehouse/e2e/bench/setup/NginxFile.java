package dev.gatehouse.e2e.bench.setup;

import dev.gatehouse.e2e.process.Command;
import dev.gatehouse.e2e.process.Peer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** nginx, set to do what Traefik does: route by host, and replace the six forwarded headers. */
final class NginxFile {
    // One process, which keeps the user that started it and so can read its folder.
    private static final String FRAME = """
            daemon off;
            master_process off;
            pid nginx.pid;
            error_log stderr error;
            pcre_jit on;
            events { worker_connections 1000; }
            http {
              access_log off;
              keepalive_requests 1000000000;
              keepalive_timeout 1h;
              client_body_temp_path temp;
              proxy_temp_path temp;
              fastcgi_temp_path temp;
              uwsgi_temp_path temp;
              scgi_temp_path temp;
            @HTTP@
            }
            """;

    private static final String PROXY = """
            upstream origin { server @BACKEND@; keepalive 200; keepalive_requests 1000000000; }
            server_names_hash_max_size 65536;
            server_names_hash_bucket_size 128;
            ssl_protocols TLSv1.2 TLSv1.3;
            proxy_http_version 1.1;
            proxy_buffers 16 64k;
            proxy_max_temp_file_size 0;
            proxy_set_header Connection "";
            proxy_set_header Host $http_host;
            proxy_set_header X-Forwarded-For $remote_addr;
            proxy_set_header X-Real-Ip $remote_addr;
            proxy_set_header X-Forwarded-Host $http_host;
            proxy_set_header X-Forwarded-Port $server_port;
            proxy_set_header X-Forwarded-Proto $scheme;
            proxy_set_header X-Forwarded-Server $hostname;
            """;

    private static final String CHAIN = """
            allow 192.0.2.0/24;
            allow 198.51.100.0/24;
            allow 127.0.0.0/8;
            deny all;
            proxy_set_header X-Forwarded-Prefix /api;
            proxy_set_header X-Tier gold;
            add_header X-Frame-Options DENY;
            add_header X-Content-Type-Options nosniff;
            """;

    private static final String CHAIN_ROUTE =
            "rewrite ^/old/(.*) /new/$1 redirect; location /api/ { proxy_pass http://origin/v1/; }";

    private NginxFile() {}

    static Command write(Layout layout) throws IOException {
        boolean chain = layout.workload() == Workload.CHAIN;
        String listen = layout.workload() == Workload.TLS
                ? "listen @LISTEN@ ssl http2; ssl_certificate site.crt; ssl_certificate_key site.key;"
                : "listen @LISTEN@;";
        String route = chain ? CHAIN_ROUTE : "location / { proxy_pass http://origin; }";
        StringBuilder http = new StringBuilder(PROXY).append(chain ? CHAIN : "");
        for (String host : layout.workload().hosts()) {
            http.append("server { %s server_name %s; %s }\n".formatted(listen, host, route));
        }
        return write(layout.folder(), layout.fill(http.toString()));
    }

    /** Writes a configuration with these directives in its http block, and returns the command that serves it. */
    static Command write(Path folder, String http) throws IOException {
        Path file = Files.writeString(folder.resolve("nginx.conf"), FRAME.replace("@HTTP@", http));
        return Peer.NGINX.command("-e", "stderr", "-p", folder.toString(), "-c", file.toString());
    }
}
