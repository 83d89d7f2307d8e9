package dev.gatehouse.gateway.tls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.Properties;
import org.junit.jupiter.api.Test;

class JdkTlsTest {
    @Test
    void aNativeImageIsBuiltWithTheSameProperties() throws IOException {
        Properties application = new Properties();
        try (InputStream input = JdkTls.class.getResourceAsStream("/application.properties")) {
            application.load(input);
        }
        String arguments = application.getProperty("quarkus.native.additional-build-args");
        JdkTls.PROPERTIES.forEach(
                (name, value) -> assertThat(arguments).contains("-J-D" + name + "=" + value.replace(",", "\\,")));
    }
}
