package dev.gatehouse.gateway.middleware.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.url.WireText;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RedirectUrlTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            HTTPS://A.test:8/a%2fb?c d | https://A.test:8/a%2fb?c d
            //a.test                   | //a.test
            https://u:p@[::1]/         | https://u:p@[::1]/
            https://é.test/é           | https://%C3%A9.test/%C3%A9
            /a b#c d                   | /a%20b#c%20d
            /\\a.test                  | /%5Ca.test
            a/b:c#                     | a/b:c
            mailto:a b                 | mailto:a b
            https://a b/               |
            https://a%2Eb/             |
            https://a\\@b/             |
            https://a:b/               |
            https://::1/               |
            https://[1.2.3.4]/         |
            https://[::1/              |
            /100%                      |
            /#%                        |
            1a:b                       |
            """)
    void escapesWhatItCanAndRefusesTheRest(String url, String expected) {
        assertThat(RedirectUrl.clean(WireText.toWire(url))).isEqualTo(expected);
    }

    @Property(seed = "1", tries = 2000)
    void aResultHasNoControlCharacterAndIsItselfClean(@ForAll("urls") String url) {
        String location = RedirectUrl.clean(url);

        if (location != null) {
            assertThat(location).doesNotContain("\n", "\r", "\0");
            assertThat(RedirectUrl.clean(location)).isEqualTo(location);
        }
    }

    @Provide
    Arbitrary<String> urls() {
        return Arbitraries.of(
                        "https:", "//", "/", "a", ":", "8", "@", "[", "::1]", "%", "%C3", "?", "#", " ", "\n", "\u00e9")
                .list()
                .ofMaxSize(7)
                .map(parts -> String.join("", parts));
    }
}
