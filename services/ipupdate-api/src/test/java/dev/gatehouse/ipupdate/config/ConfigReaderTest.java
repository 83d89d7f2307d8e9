package dev.gatehouse.ipupdate.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.ipupdate.edit.Target;
import dev.gatehouse.service.settings.SettingException;
import dev.gatehouse.service.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigReaderTest {
    private static final String TOKEN = "m".repeat(32);

    private static Config read(Map<String, String> variables) {
        Map<String, String> environment = new HashMap<>(Map.of("AUTH_TOKEN", TOKEN));
        environment.putAll(variables);
        return ConfigReader.read(Settings.read(ConfigReader.SETTINGS, List.of(), environment));
    }

    @Test
    void aTokenIsAllThatIsNeeded() {
        Config config = read(Map.of("GATEHOUSE_REDIS_URL", ""));

        assertThat(config.listen().port()).isEqualTo(8080);
        assertThat(config.storage())
                .isEqualTo(new Config.InFile("/data/dynamic_conf.yml", new Target("tcp", "ip-whitelist", null), false));
    }

    @Test
    void withRedisTheListIsNamedAfterTheMiddlewareAndFileSettingsAreReported() {
        Config config = read(Map.of("GATEHOUSE_REDIS_URL", "redis://127.0.0.1", "IP_FILE_PATH", "a.yml"));

        assertThat(config.storage()).isInstanceOfSatisfying(Config.InRedis.class, redis -> {
            assertThat(redis.list()).isEqualTo("ip-whitelist");
            assertThat(redis.unused()).containsExactly("IP_FILE_PATH");
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            AUTH_TOKEN          | mmmmmmmmmmmmmmmmmmmmmmmmmmmmmmm    | at least 32
            ENTRY_TOKENS        | laptop=mmmm                        | at least 32
            ENTRY_TOKENS        | mmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmm  | NAME=TOKEN
            ENTRY_TOKENS        | a=mmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmm | must differ
            PORT                | eighty                             | PORT
            IP_FILE_PATH        | /                                  | not a file
            IP_FILE_PATH        | a.json                             | YAML or TOML
            IP_MIDDLEWARE       | door@file                          | without @file
            IP_PROTOCOL         | udp                                | tcp or http
            IP_SPELLING         | allowList                          | ipAllowList or ipWhiteList
            IP_MIN_PREFIX_IPV4  | 33                                 | 0 to 32
            IP_LIST             | ssh                                | needs GATEHOUSE_REDIS_URL
            TRUSTED_PROXIES     | 10.0.0.0/8, proxy                  | not an IP address
            AUDIT_LOG           | /                                  | cannot be written
            GATEHOUSE_REDIS_URL | http://:mmmm@127.0.0.1             | redis
            """)
    void aBadSettingIsNamedAndNoSecretIsShown(String variable, String value, String cause) {
        assertThatThrownBy(() -> read(Map.of(variable, value)))
                .isInstanceOf(SettingException.class)
                .hasMessageStartingWith(variable)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("mmmm");
    }

    @Test
    void theManualListsEverySetting() throws IOException {
        String page = Files.readString(Path.of(System.getProperty("gatehouse.root"), "docs/ipupdate-api.md"));

        ConfigReader.SETTINGS.forEach(
                setting -> assertThat(page).contains("`" + setting.variable() + "`", "`" + setting.flag() + "`"));
    }
}
