package dev.gatehouse.state.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.common.diagnostic.ConfigException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.NotEmpty;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RedisUrlTest {
    @Test
    void readsEveryPart() {
        assertThat(RedisUrl.parse("rediss+sentinel://app:p%40ss+1@a,b_2:7,[::1]:8/3"
                        + "?master=main&sentinelPassword=x%26y&timeout=250ms&ca=/etc/ca.pem"))
                .isEqualTo(new RedisSettings(
                        new Deployment.Sentinel("main", new Login("", "x&y")),
                        List.of(new Endpoint("a", 26379), new Endpoint("b_2", 7), new Endpoint("::1", 8)),
                        new Login("app", "p@ss+1"),
                        3,
                        new RedisTls("/etc/ca.pem", "", "", false),
                        Duration.ofMillis(250)));
    }

    @Test
    void hasDefaults() {
        assertThat(RedisUrl.fromEnvironment(Map.of(RedisUrl.VARIABLE, " "))).isNull();
        assertThat(RedisUrl.parse("redis://secret@cache\n"))
                .isEqualTo(new RedisSettings(
                        new Deployment.Standalone(),
                        List.of(new Endpoint("cache", 6379)),
                        new Login("", "secret"),
                        0,
                        null,
                        Duration.ofSeconds(2)))
                .hasToString("cache:6379");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s3cret@cache                         | starts with redis://
            redis://                             | is written host
            redis://app:s3cret                   | port
            redis://:s3cret@a,b                  | several addresses
            redis://:s3cret@a/one                | number of a database
            redis://:s3cret?x@a                  | write ? as %3F
            redis://:s3cret%@a                   | as %25
            redis://:s3cret@a?ca=x               | takes these options
            redis://a?timeout=s3cret             | a duration
            redis://a?timeout=0s                 | 1ms or more
            rediss://a?key=s3cret                | both cert and key
            rediss://a?insecureSkipVerify=s3cret | true or false
            redis+sentinel://:s3cret@a           | names its master
            redis+cluster://:s3cret@a/1          | database 0 only
            """)
    void namesTheFaultAndNotThePassword(String url, String cause) {
        assertThatThrownBy(() -> RedisUrl.fromEnvironment(Map.of(RedisUrl.VARIABLE, url)))
                .hasMessageStartingWith("GATEHOUSE_REDIS_URL: ")
                .hasMessageContaining(cause)
                .hasMessageNotContaining("s3cret");
    }

    @Property(tries = 300, seed = "1")
    void anyEscapedPasswordComesBack(@ForAll @NotEmpty String password) {
        String escaped = URLEncoder.encode(password, StandardCharsets.UTF_8).replace("+", "%20");
        assertThat(RedisUrl.parse("redis://:" + escaped + "@a").login().password())
                .isEqualTo(password);
    }

    @Property(tries = 300, seed = "1")
    void anyTextIsReadOrRefused(@ForAll String rest) {
        try {
            assertThat(RedisUrl.parse("redis+cluster://" + rest).endpoints()).isNotEmpty();
        } catch (ConfigException refused) {
            assertThat(refused).hasNoCause();
        }
    }
}
