package dev.gatehouse.service.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    private static final Setting WAIT =
            Setting.of("--wait", "WAIT", "TIME", "How long.").orElse("4s");
    private static final Setting COUNT = Setting.of("--count", "COUNT", "N", "How many.");
    private static final Setting LOUD = Setting.toggle("--loud", "LOUD", "Say more.");
    private static final Setting KEY = Setting.secret("--key-file", "KEY", "The key.");

    private static Settings read(Map<String, String> environment, String... arguments) {
        return Settings.read(List.of(WAIT, COUNT, LOUD, KEY), List.of(arguments), environment);
    }

    @Test
    void aFlagWinsOverAVariableAndThatOverTheDefault() {
        assertThat(read(Map.of("WAIT", "2"), "--wait", "1m").duration(WAIT, "1s", "1h"))
                .hasMinutes(1);
        assertThat(read(Map.of("WAIT", " 2\n")).duration(WAIT, "1s", "1h")).isEqualTo(Duration.ofSeconds(2));
        assertThat(read(Map.of("WAIT", "")).duration(WAIT, "1s", "1h")).hasSeconds(4);
        assertThat(read(Map.of(), "--loud").isOn(LOUD)).isTrue();
        assertThat(read(Map.of("LOUD", "true"), "--loud=false").isOn(LOUD)).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --count=11              | --count: expected a whole number from 1 to 10
            --count=1 --wait=2h     | --wait: expected a duration from 1s to 1h
            --count=1 --wait=1m5    | --wait: expected a duration from 1s to 1h
            --count=1 --loud=maybe  | --loud: expected true or false
            --loud                  | COUNT (or --count) is required
            --count --loud          | --count needs a value
            --count=1 --count=2     | --count is given twice
            --cuont=1               | unknown flag --cuont
            secret                  | an argument is not a flag
            """)
    void aBadValueIsNamed(String arguments, String message) {
        assertThatThrownBy(() -> {
                    Settings settings = read(Map.of(), arguments.split(" "));
                    settings.integer(COUNT, 1, 10);
                    settings.duration(WAIT, "1s", "1h");
                    settings.isOn(LOUD);
                })
                .isInstanceOf(SettingException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void aSecretComesFromAVariableOrAFile(@TempDir Path folder) throws IOException {
        String file = Files.writeString(folder.resolve("key"), "from-file\n").toString();
        assertThat(read(Map.of("KEY", "direct")).text(KEY)).isEqualTo("direct");
        assertThat(read(Map.of("KEY_FILE", file)).text(KEY)).isEqualTo("from-file");
        assertThat(read(Map.of("KEY", "direct"), "--key-file=" + file).text(KEY))
                .isEqualTo("from-file");
        assertThat(read(Map.of("KEY", " ")).optional(KEY, text -> text)).contains("");
        assertThatThrownBy(() -> read(Map.of("KEY", "a", "KEY_FILE", file)).text(KEY))
                .hasMessageContaining("both");
        assertThatThrownBy(() -> read(Map.of("KEY_FILE", file + "x")).text(KEY)).hasMessageStartingWith("KEY_FILE: ");
    }

    @ParameterizedTest
    @CsvSource({":9000, 0.0.0.0:9000", "80, 0.0.0.0:80", "localhost:0, localhost:0", "[::1]:65535, [::1]:65535"})
    void readsAListenAddress(String text, String meaning) {
        assertThat(ListenAddress.parse(text)).hasToString(meaning);
    }

    @ParameterizedTest
    @ValueSource(strings = {"localhost", ":", ":65536", "::1:80", "http://a:80", ":-1"})
    void refusesOtherAddresses(String text) {
        assertThatThrownBy(() -> ListenAddress.parse(text)).hasMessageContaining("HOST:PORT");
    }
}
