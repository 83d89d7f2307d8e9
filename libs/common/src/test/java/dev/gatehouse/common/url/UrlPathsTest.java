package dev.gatehouse.common.url;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UrlPathsTest {
    @ParameterizedTest
    @CsvSource(delimiterString = "->", quoteCharacter = '`', textBlock = """
            /%7e%41%2e     -> /~A.
            /a%2fb%c3%a9   -> /a%2Fb%C3%A9
            /a!(x)[y]*'    -> /a!(x)[y]*'
            /%2541         -> /%2541
            /a\\b"          -> /a%5Cb%22
            /Ã©ÿ           -> /%C3%A9%FF
            /a%2fb|c       -> /a/b%7Cc
            /a!(x)%25%3f^  -> /a%21%28x%29%25%3F%5E
            /100%          -> /100%25
            *              -> *
            """)
    void normalizes(String sent, String normal) {
        assertThat(UrlPaths.normalize(sent)).isEqualTo(normal);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            /a/../b      -> /b
            //a//b//     -> /a/b/
            /a/.         -> /a
            /a/./        -> /a/
            /a/b/..      -> /a
            /a/b/../     -> /a/
            /a/..        -> /
            /../../a     -> /a
            //           -> /
            /.../.a/b./. -> /.../.a/b.
            /a/..%2Fb    -> /a/..%2Fb
            a/../../b    -> b
            ''           -> ''
            """)
    void sanitizes(String path, String clean) {
        assertThat(UrlPaths.sanitize(path)).isEqualTo(clean);
    }

    @Test
    void routingKeepsReservedCharactersEncoded() {
        String path = "/caf%C3%A9%20%5C/%2F%3F%25%3B+";

        assertThat(UrlPaths.decodeForRouting(path)).isEqualTo("/café \\/%2F%3F%25%3B+");
        assertThat(UrlPaths.decode(path)).isEqualTo("/café \\//?%;+");
    }

    @Test
    void keepsAPreferredEncodingOnlyWhileItFits() {
        assertThat(UrlPaths.encode("/a/b(", "/a%2Fb(")).isEqualTo("/a%2Fb(");
        assertThat(UrlPaths.encode("/c/b(", "/a%2Fb(")).isEqualTo("/c/b%28");
        assertThat(UrlPaths.encode("/a/b c", "/a%2Fb c")).isEqualTo("/a/b%20c");
        assertThat(UrlPaths.encode("/😀💀?#")).isEqualTo("/%F0%9F%98%80%F0%9F%92%80%3F%23");
    }

    @Test
    void returnsACleanPathItself() {
        String path = "/.well-known/a,b/index.html";
        String escaped = "/a%20b%2F";

        assertThat(UrlPaths.normalize(escaped)).isSameAs(escaped);
        assertThat(UrlPaths.normalize(path)).isSameAs(path);
        assertThat(UrlPaths.sanitize(path)).isSameAs(path);
        assertThat(UrlPaths.decode(path)).isSameAs(path);
        assertThat(UrlPaths.decodeForRouting(path)).isSameAs(path);
        assertThat(UrlPaths.encode(path)).isSameAs(path);
    }

    @Property(seed = "1")
    void anyBytesSurviveDecodingAndEncoding(@ForAll("highBytes") String encoded) {
        assertThat(UrlPaths.encode(UrlPaths.decode(encoded))).isEqualTo(encoded);
    }

    @Property(seed = "2")
    void normalizingKeepsTheMeaningAndIsFinal(@ForAll("paths") String sent) {
        String normal = UrlPaths.normalize(sent);

        assertThat(UrlPaths.decode(normal)).isEqualTo(UrlPaths.decode(sent));
        assertThat(UrlPaths.normalize(normal)).isSameAs(normal);
    }

    @Property(seed = "3")
    void rulesNeverSeeADotSegment(@ForAll("paths") String sent) {
        String clean = UrlPaths.sanitize(UrlPaths.normalize(sent));

        assertThat(UrlPaths.decodeForRouting(clean))
                .startsWith("/")
                .doesNotContain("//", "/./", "/../")
                .doesNotEndWith("/.")
                .doesNotEndWith("/..");
        assertThat(UrlPaths.sanitize(clean)).isSameAs(clean);
    }

    @Provide
    Arbitrary<String> highBytes() {
        return Arbitraries.of("%80", "%82", "%9F", "%A0", "%B2", "%BF", "%C0", "%C3", "%E2", "%ED", "%F0", "%FF", "a")
                .list()
                .ofMaxSize(10)
                .map(parts -> String.join("", parts));
    }

    @Provide
    Arbitrary<String> paths() {
        return Arbitraries.of("/", ".", "..", "%2e", "%2E", "%2f", "%25", "2e", "a", "|", "(", "\u00ff", "%c3%a9")
                .list()
                .ofMaxSize(10)
                .map(parts -> "/" + String.join("", parts));
    }
}
