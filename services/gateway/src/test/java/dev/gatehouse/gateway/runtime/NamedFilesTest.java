package dev.gatehouse.gateway.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.common.config.staticconfig.Providers;
import dev.gatehouse.gateway.provider.file.FileProvider;
import dev.gatehouse.gateway.state.SharedState;
import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestGateway;
import dev.gatehouse.gateway.wire.client.NameResolver;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NamedFilesTest {
    /** The password is {@code password}. */
    private static final String HASH = ":{SHA}W6ph5Mm5Pz8GgiULbPgzG37mj9g=\n";

    private static final String AS_ADMIN = "Authorization: Basic YWRtaW46cGFzc3dvcmQ=";

    @Test
    void aFileThatAppearsOrChangesAppliesWithoutAnEdit(@TempDir Path folder) throws Exception {
        Path users = folder.resolve("users");
        Path dynamic = Files.writeString(folder.resolve("dynamic.yml"), """
                http:
                  routers: {app: {rule: "Path(`/`)", middlewares: [login], service: noop@internal}}
                  middlewares: {login: {basicAuth: {usersFile: "%s"}}}
                """.formatted(users));
        FileProvider provider =
                new FileProvider(new Providers.FileProvider("", dynamic.toString(), false, false), Map.of());
        try (Gateway gateway = Gateway.bind(TestGateway.staticConfig(), NameResolver.system(), SharedState.NONE);
                ProviderRunner runner = new ProviderRunner(
                        List.of(provider), Duration.ZERO, gateway::apply, gateway::namedFilesChanged);
                RawSocket client = RawSocket.connect(gateway.address("web").getPort())) {
            runner.start();
            gateway.accept();
            assertThat(client.get("/", AS_ADMIN).status()).isEqualTo(404);

            Files.writeString(users, "admin" + HASH);
            await().until(() -> client.get("/", AS_ADMIN).status() == 418);

            Files.writeString(users, "guest" + HASH);
            await().until(() -> client.get("/", AS_ADMIN).status() == 401);
        }
    }
}
