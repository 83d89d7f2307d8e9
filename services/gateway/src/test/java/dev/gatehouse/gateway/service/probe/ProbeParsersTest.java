package dev.gatehouse.gateway.service.probe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.url.UrlReference;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProbeParsersTest {
    private static byte[] framed(byte[] message) {
        return ByteBuffer.allocate(5 + message.length)
                .put((byte) 0)
                .putInt(message.length)
                .put(message)
                .array();
    }

    @ParameterizedTest
    @CsvSource({
        "0801, true",
        "120261620801, true",
        "08011d00000000, true",
        "08010802, false",
        "'', false",
        "08, false",
        "080112ff01, false"
    })
    void aHealthReplyIsReadAsProtocolBuffers(String hex, boolean serving) {
        assertThat(HealthReply.isServing(framed(HexFormat.of().parseHex(hex)))).isEqualTo(serving);
    }

    @Property(seed = "1", tries = 1000)
    void noReplyIsServingWithoutAStatusField(@ForAll @Size(max = 24) byte[] message) {
        for (int i = 0; i < message.length; i++) {
            message[i] = (message[i] & 0x7f) == 8 ? 0x12 : message[i];
        }

        assertThat(HealthReply.isServing(framed(message))).isFalse();
        assertThat(HealthReply.isServing(message)).isFalse();
    }

    @Property(seed = "2", tries = 1000)
    void anyLocationLeadsToAWellFormedTarget(
            @ForAll @Chars({'/', '.', 'a', '?', '#', ':', ' ', '\r', '\u00e9'}) @StringLength(max = 10)
                    String location) {
        String target = UrlReference.parse("/x/y?z")
                .resolve(UrlReference.parse(location))
                .target();

        assertThat(target).matches("/[!-\"$-~]*");
        assertThat(target.split("\\?")[0].split("/")).doesNotContain(".", "..");
    }
}
