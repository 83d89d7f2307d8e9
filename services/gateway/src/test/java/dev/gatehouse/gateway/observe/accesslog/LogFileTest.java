package dev.gatehouse.gateway.observe.accesslog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.gateway.runtime.Gateway;
import dev.gatehouse.gateway.state.SharedState;
import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestGateway;
import dev.gatehouse.gateway.wire.client.NameResolver;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogFileTest {
    @TempDir
    private Path folder;

    private static Gateway start(Path file) throws IOException {
        Gateway gateway = Gateway.bind(
                TestGateway.staticConfig("--accessLog.filePath=" + file), NameResolver.system(), SharedState.NONE);
        gateway.accept();
        return gateway;
    }

    private static void get(Gateway gateway, String target) {
        try (RawSocket client = RawSocket.connect(gateway.address("web").getPort())) {
            client.get(target);
        }
    }

    @Test
    void anExistingFileIsAppendedToAndReopeningFollowsARotation() throws IOException {
        Path file = Files.writeString(folder.resolve("access.log"), "earlier\n");
        Path rotated = folder.resolve("access.log.1");
        try (Gateway gateway = start(file)) {
            get(gateway, "/before");
            await().until(() -> Files.readString(file).contains("/before"));
            Files.move(file, rotated);
            gateway.reopenAccessLog();
            get(gateway, "/after");
        }

        assertThat(rotated).content().startsWith("earlier\n").hasLineCount(2);
        assertThat(file).content().contains("/after").hasLineCount(1);
    }

    @Test
    void theOldFileStaysInUseIfReopeningFails() throws IOException {
        Path file = folder.resolve("access.log");
        Path rotated = folder.resolve("access.log.1");
        try (Gateway gateway = start(file)) {
            Files.move(file, rotated);
            Files.createDirectory(file);
            gateway.reopenAccessLog();
            get(gateway, "/after");
        }

        assertThat(rotated).content().contains("/after");
    }

    @Test
    void aFileThatCannotBeOpenedStopsTheStart() throws IOException {
        Path notAFolder = Files.createFile(folder.resolve("logs"));
        Path file = notAFolder.resolve("access.log");

        assertThatThrownBy(() -> start(file))
                .isInstanceOf(IOException.class)
                .hasMessage("accessLog.filePath: cannot open %s: %s is not a folder", file, notAFolder);
        assertThatThrownBy(() -> start(folder)).hasMessageStartingWith("accessLog.filePath: cannot open " + folder);
    }

    @Test
    void withoutAPathLinesGoToStandardOutput() {
        ByteArrayOutputStream captured = new ByteArrayOutputStream();
        PrintStream original = System.out;
        System.setOut(new PrintStream(captured, false, StandardCharsets.UTF_8));
        try (TestGateway gateway = TestGateway.start("--accessLog")) {
            gateway.get("/shown");
        } finally {
            System.setOut(original);
        }

        assertThat(captured.toString(StandardCharsets.UTF_8)).contains("\"GET /shown HTTP/1.1\" 404 19");
    }
}
