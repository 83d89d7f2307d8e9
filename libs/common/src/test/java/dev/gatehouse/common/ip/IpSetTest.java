package dev.gatehouse.common.ip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.common.diagnostic.ConfigException;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IpSetTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10.1.2.3/8          | 10.255.255.255   | true
            10.1.2.3/8          | 11.0.0.0         | false
            10.1.2.3/08         | 10.0.0.0         | true
            10.1.2.3            | 10.1.2.3         | true
            10.1.2.3            | 10.1.2.4         | false
            10.0.0.0/8          | ::ffff:10.0.0.1  | true
            ::ffff:10.0.0.0/104 | 10.0.0.1         | true
            ::ffff:10.0.0.0/90  | 10.0.0.1         | false
            0.0.0.0/0           | 255.255.255.255  | true
            0.0.0.0/0           | ::1              | false
            ::/0                | 10.0.0.1         | false
            ::/0                | ffff::1          | true
            2001:db8::/64       | 2001:db8::ffff:1 | true
            2001:db8::/64       | 2001:db8:0:1::   | false
            fe80::/10           | fe80::1%eth0     | true
            0.0.0.0/0           | localhost        | false
            """)
    void holdsTheAddressesOfItsRanges(String range, String address, boolean held) {
        assertThat(IpSet.parse(List.of(range)).contains(address)).isEqualTo(held);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10.0.0.0/33       | a number from 0 to 32 must follow the slash
            ::/129            | a number from 0 to 128 must follow the slash
            10.0.0.0/         | a number from 0 to 32
            10.0.0.0/-1       | a number from 0 to 32
            010.0.0.0/8       | without leading zeros
            10.0.0.*          | CIDR form
            10.0.0.1,10.0.0.2 | an item of its own
            10.0.0.1:80       | without brackets and port
            office.example    | host names are not looked up
            """)
    void namesTheFault(String range, String cause) {
        assertThatThrownBy(() -> IpSet.parse(List.of("::1", range)))
                .isInstanceOf(ConfigException.class)
                .hasMessageContainingAll(range, cause);
    }

    @Test
    void findsEachOfAHundredThousandRanges() {
        IpSet set = IpSet.of(IntStream.range(0, 100_000)
                .mapToObj(i -> new IpRange(IpAddress.ipv4(i << 15), 24))
                .toList());

        assertThat(IntStream.range(0, 100_000))
                .allMatch(i ->
                        set.contains(IpAddress.ipv4(i << 15 | 255)) && !set.contains(IpAddress.ipv4(i << 15 | 256)));
    }

    @Property(seed = "3", tries = 300)
    void agreesWithAskingEachRange(@ForAll("ranges") List<IpRange> ranges) {
        IpSet set = IpSet.of(ranges);
        for (IpRange range : ranges) {
            assertThat(IpRange.parse(range.toString())).isEqualTo(range);
            for (IpAddress edge : List.of(range.first(), range.last())) {
                for (int step = -1; step <= 1; step++) {
                    IpAddress address = new IpAddress(edge.high(), edge.low() + step);
                    assertThat(set.contains(address))
                            .isEqualTo(ranges.stream().anyMatch(each -> each.contains(address)));
                }
            }
        }
    }

    @Provide
    Arbitrary<List<IpRange>> ranges() {
        Arbitrary<IpRange> ipv4 = Combinators.combine(
                        Arbitraries.integers(), Arbitraries.integers().between(0, 32))
                .as((bits, prefix) -> new IpRange(IpAddress.ipv4(bits), prefix));
        Arbitrary<IpRange> ipv6 = Combinators.combine(
                        Arbitraries.longs(),
                        Arbitraries.longs(),
                        Arbitraries.integers().between(0, 128))
                .as((high, low, prefix) -> IpRange.parse(new IpAddress(high | 1, low) + "/" + prefix));
        return Arbitraries.oneOf(ipv4, ipv6).list().ofMaxSize(12);
    }
}
