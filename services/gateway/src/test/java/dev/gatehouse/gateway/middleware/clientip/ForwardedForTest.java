package dev.gatehouse.gateway.middleware.clientip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.ip.IpAddress;
import dev.gatehouse.common.ip.IpSet;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class ForwardedForTest {
    @Property(seed = "1", tries = 500)
    void readingFromTheRightAgreesWithSplitting(
            @ForAll("lists") List<String> entries, @ForAll @IntRange(min = 1, max = 6) int depth) {
        Headers headers = new Headers().add(HeaderNames.X_FORWARDED_FOR, String.join(",", entries));
        List<String> trimmed = entries.stream().map(String::trim).toList();
        String atDepth = depth > trimmed.size() ? "" : trimmed.get(trimmed.size() - depth);
        String lastOutside = trimmed.stream()
                .filter(entry -> !entry.isEmpty() && !entry.startsWith("10."))
                .reduce("", (earlier, later) -> later);

        assertThat(ForwardedFor.atDepth(headers, depth)).isEqualTo(IpAddress.tryParse(atDepth));
        assertThat(ForwardedFor.lastOutside(headers, IpSet.parse(List.of("10.0.0.0/8"))))
                .isEqualTo(IpAddress.tryParse(lastOutside));
    }

    @Provide
    Arbitrary<List<String>> lists() {
        return Arbitraries.of("", " ", "10.0.0.1", " 10.0.0.2", "192.0.2.1 ", "2001:db8::1", "unknown")
                .list()
                .ofMaxSize(5);
    }
}
