package dev.gatehouse.gateway.middleware.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.url.UrlPaths;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.HttpVersion;
import dev.gatehouse.gateway.http.Request;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class PathEditsTest {
    @Property(seed = "1", tries = 1000)
    void strippingRemovesExactlyThePrefixAndLeavesACleanPath(
            @ForAll("paths") String path, @ForAll @IntRange(min = 1, max = 6) int length) {
        String decoded = UrlPaths.decode(path);
        String prefix = decoded.substring(0, Math.min(length, decoded.length()));
        Request request = new Request(null, HttpVersion.HTTP_1_1, "GET", "a.test", path, new Headers());

        if (PathEdits.strip(request, decoded, prefix)) {
            assertThat(UrlPaths.decode(request.path())).isEqualTo(PathEdits.rooted(decoded.substring(prefix.length())));
            assertThat(request.path() + "/").doesNotContain("/../", "/./");
        } else {
            assertThat(request.path()).isEqualTo(path);
        }
    }

    @Provide
    Arbitrary<String> paths() {
        return Arbitraries.of("a", "/", ".", "..", "%2F", "%20", "%25", "%C3%A9", "%FF", "(")
                .list()
                .ofMaxSize(7)
                .map(parts -> UrlPaths.sanitize("/" + String.join("", parts)));
    }
}
