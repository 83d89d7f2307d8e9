package dev.gatehouse.common.ip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.common.diagnostic.ConfigException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IpAddressTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.0.0.0                 | 0.0.0.0
            255.255.255.255         | 255.255.255.255
            ::                      | ::
            ::1                     | ::1
            2001:0DB8:0:0:0:0:0:00a | 2001:db8::a
            1:0:0:2:0:0:0:3         | 1:0:0:2::3
            1:0:0:2:3:0:0:4         | 1::2:3:0:0:4
            1:2:3:4:5:6:7::         | 1:2:3:4:5:6:7:0
            ::ffff:192.0.2.7        | 192.0.2.7
            ::ffff:c000:207         | 192.0.2.7
            ::192.0.2.7             | ::c000:207
            1:2:3:4:5:6:192.0.2.7   | 1:2:3:4:5:6:c000:207
            """)
    void printsTheShortestForm(String text, String printed) {
        assertThat(IpAddress.parse(text)).hasToString(printed);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "1",
                "1.2.3",
                "1.2.3.4.5",
                "1.2.3.",
                "1..2.3",
                "1.2.3.256",
                "01.2.3.4",
                "0x1.2.3.4",
                "+1.2.3.4",
                "١.2.3.4",
                " 1.2.3.4",
                "1.2.3.4:80",
                "1.2.3.4%eth0",
                "localhost",
                ":",
                ":::",
                "1::2::3",
                ":1::",
                "::1:",
                "[::1]",
                "12345::",
                "g::",
                "1:2:3:4:5:6:7",
                "1:2:3:4:5:6:7:8:9",
                "1:2:3:4::5:6:7:8",
                "1.2.3.4::",
                "::1.2.3.4:5",
                "1:2:3:4:5:6:7:1.2.3.4",
                "::ffff:1.2.3.04",
                "fe80::1%"
            })
    void refusesWhatIsNoLiteral(String text) {
        assertThat(IpAddress.tryParse(text)).isNull();
    }

    @Test
    void dropsTheZoneOfAClientButRefusesOneInConfiguration() {
        assertThat(IpAddress.tryParse("fe80::1%eth0")).hasToString("fe80::1");
        assertThatThrownBy(() -> IpAddress.parse("fe80::1%eth0"))
                .isInstanceOf(ConfigException.class)
                .hasMessage("\"fe80::1%eth0\" is not an IP address: remove the zone");
    }

    @Property(seed = "1", tries = 500)
    void agreesWithTheJdkAndReadsItsOwnOutput(@ForAll("groups") List<Integer> groups) throws UnknownHostException {
        ByteBuffer bytes = ByteBuffer.allocate(16);
        groups.forEach(group -> bytes.putShort(group.shortValue()));
        InetAddress jdk = InetAddress.getByAddress(bytes.array());

        IpAddress address = IpAddress.of(jdk);

        assertThat(IpAddress.parse(jdk.getHostAddress())).isEqualTo(address);
        assertThat(IpAddress.parse(address.toString())).isEqualTo(address);
    }

    @Property(seed = "2", tries = 2000)
    void anyTextIsRefusedOrReadsBack(@ForAll("nearLiterals") String text) {
        IpAddress address = IpAddress.tryParse(text);
        if (address == null) {
            assertThatThrownBy(() -> IpAddress.parse(text)).isInstanceOf(ConfigException.class);
        } else {
            assertThat(IpAddress.parse(address.toString())).isEqualTo(address);
        }
    }

    @Provide
    Arbitrary<List<Integer>> groups() {
        return Arbitraries.oneOf(
                        Arbitraries.of(0, 0xffff),
                        Arbitraries.just(0),
                        Arbitraries.integers().between(0, 0xffff))
                .list()
                .ofSize(8);
    }

    @Provide
    Arbitrary<String> nearLiterals() {
        return Arbitraries.of(":", "::", ".", "0", "1:", "ffff:", "25", "1.2.3.4", "%", "x")
                .list()
                .ofMaxSize(9)
                .map(parts -> String.join("", parts));
    }
}
