package dev.gatehouse.gateway.middleware.ipallowlist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.middleware.Site;
import dev.gatehouse.gateway.testkit.Message;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IpAllowListTest {
    private static final String FOUR_HOPS = "10.0.0.1,11.0.0.1,12.0.0.1,13.0.0.1";

    @AutoClose
    private final Site site = new Site(Site.TRUSTING);

    /** The client is the one address whose listing lets the request in; an unknown client is on no list. */
    private void assertClient(String strategy, String forwardedFor, String client) {
        String middleware = "ipAllowList: {sourceRange: [%s], ipStrategy: {" + strategy + "}}";
        site.load(middleware.formatted(client == null ? "0.0.0.0/0, '::/0'" : "'" + client + "'"));
        assertThat(site.get("/", "X-Forwarded-For: " + forwardedFor).status()).isEqualTo(client == null ? 403 : 200);
        site.load(middleware.formatted("203.0.113.99"));
        assertThat(site.get("/", "X-Forwarded-For: " + forwardedFor).status()).isEqualTo(403);
    }

    @ParameterizedTest
    @CsvSource({"127.0.0.1, 200", "127.0.0.0/8, 200", "127.0.0.2/31, 403", "::/0, 403", "192.0.2.1, 403"})
    void thePeerIsCheckedWhateverItForwards(String range, int status) {
        site.use("ipAllowList: {sourceRange: [192.168.1.7, '" + range + "']}");

        assertThat(site.get("/", "X-Forwarded-For: 192.0.2.1").status()).isEqualTo(status);
        assertThat(site.backend().requests()).hasSize(status == 200 ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource({"1, 13.0.0.1", "2, 12.0.0.1", "3, 11.0.0.1", "4, 10.0.0.1", "5,", "0, 127.0.0.1", "-1, 127.0.0.1"})
    void depthCountsFromTheRight(int depth, String client) {
        assertClient("depth: " + depth, FOUR_HOPS, client);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                FOUR_HOPS + " | 12.0.0.1,13.0.0.1 | 11.0.0.1",
                FOUR_HOPS + " | 15.0.0.1,13.0.0.1 | 12.0.0.1",
                FOUR_HOPS + " | 10.0.0.1,13.0.0.1 | 12.0.0.1",
                FOUR_HOPS + " | 15.0.0.1,16.0.0.1 | 13.0.0.1",
                FOUR_HOPS + " | 12.0.0.0/7 | 11.0.0.1",
                "10.0.0.1,11.0.0.1 | 10.0.0.1,11.0.0.1 |",
                "10.0.0.1 , ,11.0.0.1, | 11.0.0.1 | 10.0.0.1",
                "10.0.0.1,unknown,11.0.0.1 | 11.0.0.1 |"
            })
    void excludedAddressesArePassedOverFromTheRight(String forwardedFor, String excluded, String client) {
        assertClient("excludedIPs: [" + excluded + "]", forwardedFor, client);
    }

    @Test
    void depthOutranksExcludedAddresses() {
        assertClient("depth: 1, excludedIPs: 13.0.0.1", FOUR_HOPS, "13.0.0.1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2001:db8:0:7:a:b:c:d  | 2001:db8:0:7::
            [2001:db8::5]:4711    | 2001:db8::
            fe80::1%eth0          | fe80::
            192.0.2.1:4711        | 192.0.2.1
            ::ffff:192.0.2.1      | 192.0.2.1
            192.0.2.1,            |
            [2001:db8::5]         |
            localhost             |
            ''                    |
            """)
    void anIpv6ClientCountsAsItsSubnet(String forwardedFor, String client) {
        assertClient("depth: 1, ipv6Subnet: 64", forwardedFor, client);
    }

    @Test
    void severalForwardedForFieldsAreOneList() {
        site.use("ipAllowList: {sourceRange: 192.0.2.1, ipStrategy: {depth: 1}}");

        assertThat(site.get("/", "X-Forwarded-For: 192.0.2.1", "X-Forwarded-For: 192.0.2.2")
                        .status())
                .isEqualTo(403);
    }

    @Test
    void aStrangersForwardedForCountsForNothing() {
        try (Site wary = new Site().use("ipAllowList: {sourceRange: 0.0.0.0/0, ipStrategy: {depth: 1}}")) {
            assertThat(wary.get("/", "X-Forwarded-For: 192.0.2.1").status()).isEqualTo(403);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 403, Forbidden", "404, 404, Not Found", "204, 204, ''"})
    void theRefusalHasTheChosenStatusForUpgradesToo(int option, int status, String body) {
        site.use("ipAllowList: {sourceRange: 192.0.2.1, rejectStatusCode: " + option + "}");

        Message response = site.get("/", "Connection: Upgrade", "Upgrade: websocket");

        assertThat(response.status()).isEqualTo(status);
        assertThat(response.body()).isEqualTo(body);
    }

    @Test
    void theOldNameWorksWithAWarning() {
        assertThat(site.load("ipWhiteList: {sourceRange: 192.0.2.1, ipStrategy: {depth: 1}}"))
                .singleElement()
                .asString()
                .contains("warning", "ipWhiteList is deprecated: use ipAllowList");
        assertThat(site.get("/", "X-Forwarded-For: 192.0.2.1").status()).isEqualTo(200);
        assertThat(site.get("/", "X-Forwarded-For: 192.0.2.2").status()).isEqualTo(403);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ipStrategy: {excludedIPs: 10.0.0.1}                      | 404 | sourceRange is missing
            sourceRange: 10.0.0.0/33                                 | 404 | sourceRange[0]:
            sourceRange: 10.0.0.1, rejectStatusCode: 444             | 404 | rejectStatusCode must be
            sourceRange: 10.0.0.1, rejectStatusCode: 101             | 404 | rejectStatusCode must be
            sourceRange: 10.0.0.1, ipStrategy: {ipv6Subnet: 0}       | 404 | ipStrategy.ipv6Subnet must be from 1 to 128
            sourceRange: 10.0.0.1, ipStrategy: {excludedIPs: proxy}  | 404 | ipStrategy.excludedIPs[0]:
            sourceRange: 10.0.0.1, ipStrategy: {depth: -1}           | 403 | ipStrategy.depth is negative
            sourceRange: 10.0.0.1, ipStrategy: {depth: 1, excludedIPs: 10.0.0.2}       | 403 | ipStrategy.excludedIPs has no effect
            sourceRange: 10.0.0.1, ipStrategy: {ipv6Subnet: 64, excludedIPs: 10.0.0.2} | 403 | ipStrategy.ipv6Subnet has no effect
            """)
    void doubtfulOptionsAreNamed(String options, int status, String message) {
        assertThat(site.load("ipAllowList: {" + options + "}"))
                .singleElement()
                .asString()
                .contains("ipAllowList." + message);
        assertThat(site.get("/").status()).isEqualTo(status);
    }
}
