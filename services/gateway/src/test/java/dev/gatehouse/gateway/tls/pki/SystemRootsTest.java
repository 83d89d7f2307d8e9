package dev.gatehouse.gateway.tls.pki;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.testkit.TestCertificate;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SystemRootsTest {
    @TempDir
    Path folder;

    private String write(String path, String name) throws IOException {
        Path file = folder.resolve(path);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, TestCertificate.authority(name).chainPem())
                .toString();
    }

    private String at(String path) {
        return folder.resolve(path).toString();
    }

    private List<String> names(Map<String, String> environment) {
        return SystemRoots.load(environment, List.of(at("absent"), at("first"), at("second")), List.of(at("usual")))
                .certificates()
                .stream()
                .map(Certificates::commonName)
                .toList();
    }

    @Test
    void eachVariableReplacesItsOwnList() throws IOException {
        write("first", "First");
        write("second", "Second");
        write("usual/a.pem", "Usual");
        write("x/a.pem", "X");
        write("y/a.pem", "Y");
        Files.writeString(folder.resolve("x/README"), "no certificate");

        assertThat(names(Map.of())).containsExactlyInAnyOrder("First", "Usual");
        assertThat(names(Map.of("SSL_CERT_FILE", write("own", "Own")))).containsExactlyInAnyOrder("Own", "Usual");
        assertThat(names(Map.of("SSL_CERT_DIR", at("x") + File.pathSeparator + at("y"))))
                .containsExactlyInAnyOrder("First", "X", "Y");
    }

    @Test
    void fallsBackToTheJdkOnlyIfNothingWasAskedFor() {
        assertThat(names(Map.of())).isNotEmpty();
        assertThat(names(Map.of("SSL_CERT_FILE", at("absent")))).isEmpty();
    }
}
