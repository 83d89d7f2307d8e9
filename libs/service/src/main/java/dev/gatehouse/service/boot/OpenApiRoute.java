package dev.gatehouse.service.boot;

import io.quarkus.vertx.http.ManagementInterface;
import io.vertx.core.buffer.Buffer;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** Serves the service's OpenAPI description. It is a written file, which costs less memory than a scanned one. */
@Singleton
final class OpenApiRoute {
    void register(@Observes ManagementInterface management) throws IOException {
        byte[] description;
        try (InputStream in = Thread.currentThread().getContextClassLoader().getResourceAsStream("openapi.yaml")) {
            description = Objects.requireNonNull(in, "openapi.yaml is missing").readAllBytes();
        }
        management
                .router()
                .get("/q/openapi")
                .handler(request -> request.response()
                        .putHeader("Content-Type", "application/yaml")
                        .end(Buffer.buffer(description)));
    }
}
