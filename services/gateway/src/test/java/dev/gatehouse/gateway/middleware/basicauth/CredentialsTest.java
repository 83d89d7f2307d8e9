package dev.gatehouse.gateway.middleware.basicauth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.gateway.http.Headers;
import java.nio.charset.StandardCharsets;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.AlphaChars;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CredentialsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"", "Basic", "Basic ", "Bearer YTpi", "Basic  YTpi", "Basic YTpiYw", "Basic YWJj", "Basic Y*pi"})
    void aMalformedHeaderIsNoCredentials(String header) {
        assertThat(Credentials.parse(header)).isNull();
    }

    @Test
    void theSchemeMatchesInAnyCase() {
        assertThat(Credentials.parse("bASIC YTpi").user()).isEqualTo("a");
    }

    @Property(seed = "1", tries = 300)
    void readsWhatAClientEncodes(
            @ForAll @AlphaChars @Chars({'é', ' '}) @StringLength(max = 8) String user,
            @ForAll @CharRange(from = 0, to = 0x400) @StringLength(max = 20) String password) {
        Credentials credentials = Logins.credentials(user, password);

        assertThat(Headers.toText(credentials.user())).isEqualTo(user);
        assertThat(credentials.password()).isEqualTo(password.getBytes(StandardCharsets.UTF_8));
    }

    @Property(seed = "1", tries = 300)
    void aDamagedHashIsRefusedOrFailsToMatchButNeverThrows(
            @ForAll("hashes") String hash,
            @ForAll @IntRange(max = 59) int position,
            @ForAll @Chars({'$', '0', '.', '/', '=', 'z', 'é'}) char damage) {
        StringBuilder damaged = new StringBuilder(hash);
        damaged.setCharAt(position % hash.length(), damage);
        try {
            assertThat(PasswordHash.parse(damaged.toString()).matches(new byte[] {'x'}))
                    .isFalse();
        } catch (ConfigException refused) {
            assertThat(refused.getMessage()).doesNotContain(damaged);
        }
    }

    @Provide
    Arbitrary<String> hashes() {
        return Arbitraries.of(Logins.BCRYPT, Logins.APR1, Logins.MD5, Logins.SHA1);
    }
}
