package dev.gatehouse.ipupdate.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.common.ip.IpAddress;
import dev.gatehouse.ipupdate.access.Caller;
import dev.gatehouse.ipupdate.config.Config;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpdateTest {
    private static final Config.Widest WIDEST = new Config.Widest(16, 32);
    private static final Caller CALLER = new Caller(null, IpAddress.parse("198.51.100.4"));

    private static Update parse(String body) {
        return Update.parse(body, false, CALLER, WIDEST);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"ip": " 192.0.2.7\\n"}                  | 192.0.2.7/32
            {"ip": "192.0.2.7/"}                     | 192.0.2.7/32
            {"ip": "192.0.2.7/024", "note": "any"}   | 192.0.2.7/24
            {"ip": "", "ipCidr": "10.1.0.0/16"}      | 10.1.0.0/16
            {"ip": "2001:DB8:0::1", "ipCidr": "bad"} | 2001:DB8:0::1/128
            {}                                       | 198.51.100.4/32
            ''                                       | 198.51.100.4/32
            {"name": "laptop", "ttl": 60}            | 198.51.100.4/32
            """)
    void takesTheAddress(String body, String range) {
        assertThat(parse(body).range().ipCidr()).isEqualTo(range);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"ip": ""}                      | Missing ip
            {"ip": null}                    | Missing ip
            {"address": "192.0.2.7"}        | Missing ip
            []                              | Missing ip
            {"ip":                          | not valid JSON
            {"ip": 5}                       | non-empty string
            {"ip": ["192.0.2.7"]}           | non-empty string
            {"ip": " "}                     | Invalid IP address
            {"ip": "192.0.2.07"}            | Invalid IP address
            {"ip": "localhost"}             | Invalid IP address
            {"ip": "fe80::1%eth0"}          | Invalid IP address
            {"ip": "192.0.2.7/8/8"}         | Invalid IP/CIDR format
            {"ip": "192.0.2.7/x"}           | must be an integer
            {"ip": "192.0.2.7/33"}          | IPv4 must be between 0 and 32
            {"ip": "::1/99999999999"}       | IPv6 must be between 0 and 128
            {"ip": "10.0.0.0/15"}           | widest allowed is /16
            {"ip": "::ffff:0.0.0.0/96"}     | widest allowed is /16
            {"ip": "2001:db8::/31"}         | widest allowed is /32
            {"ip": "255.255.255.255"}       | broadcast
            {"name": "a\\nb: c"}            | name must be
            {"name": "{{ env }}"}           | name must be
            {"name": ""}                    | name must be
            {"name": "unnamed"}             | name must be
            {"name": "a", "tll": 5}         | Unknown field
            {"ip": "192.0.2.7", "TTL": 5}   | Unknown field
            {"ip": "192.0.2.7", "tll": 5}   | Unknown field
            {"ttl": 0}                      | ttl must be
            {"ttl": "-1h"}                  | ttl must be
            {"ttl": "9000h"}                | ttl must be
            """)
    void refuses(String body, String cause) {
        assertThatThrownBy(() -> parse(body)).isInstanceOf(Refusal.class).hasMessageContaining(cause);
    }

    @Test
    void aTtlIsSecondsOrADuration() {
        assertThat(parse("{\"ttl\": 90}").ttl()).isEqualTo(Duration.ofSeconds(90));
        assertThat(parse("{\"ttl\": \"1h30m\"}").ttl()).isEqualTo(Duration.ofMinutes(90));
    }

    @Test
    void theCallersAddressIsNotGuessed() {
        assertThatThrownBy(() -> Update.parse("", true, CALLER, WIDEST)).hasMessageContaining("Missing ip");
        assertThatThrownBy(() -> Update.parse("", false, new Caller(null, null), WIDEST))
                .hasMessageContaining("forwarding header");
    }
}
