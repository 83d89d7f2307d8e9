package dev.gatehouse.ipupdate.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.ip.IpAddress;
import dev.gatehouse.common.ip.IpSet;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClientAddressTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            192.0.2.1 | X-Forwarded-For | 203.0.113.1                      | 192.0.2.1
            192.0.2.1 | X-Real-Ip       | 203.0.113.1                      | 192.0.2.1
            10.0.0.1  | Other           | 203.0.113.1                      | 10.0.0.1
            10.0.0.1  | X-Real-Ip       | 203.0.113.1                      | 203.0.113.1
            10.0.0.1  | X-Forwarded-For | 192.0.2.9, 203.0.113.1, 10.0.0.2 | 203.0.113.1
            10.0.0.1  | X-Forwarded-For | 192.0.2.9;2001:db8::1            | 2001:db8::1
            10.0.0.1  | X-Forwarded-For | 10.0.0.3, 10.0.0.2               | 10.0.0.3
            10.0.0.1  | X-Forwarded-For | 192.0.2.9, unknown               |
            """)
    void onlyTrustedProxiesAreBelieved(String peer, String header, String lines, String expected) {
        IpAddress client = ClientAddress.of(
                IpAddress.parse(peer),
                name -> name.equals(header) ? List.of(lines.split(";")) : List.of(),
                IpSet.parse(List.of("10.0.0.0/8")));

        assertThat(client).isEqualTo(expected == null ? null : IpAddress.parse(expected));
    }
}
