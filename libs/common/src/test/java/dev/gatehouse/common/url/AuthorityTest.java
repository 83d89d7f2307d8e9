package dev.gatehouse.common.url;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuthorityTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            shop.test     | shop.test  | ''
            Shop.Test.:81 | shop.test. | 81
            shop.test:    | shop.test  | ''
            [::A]         | ::a        | ''
            [::1]:443     | ::1        | 443
            ::1           | ::1        | ''
            a:b:c         | a:b:c      | ''
            [::1          | [::1       | ''
            a]:1          | a]:1       | ''
            :80           | ''         | 80
            ''            | ''         | ''
            """)
    void splits(String authority, String host, String port) {
        assertThat(Authority.host(authority)).isEqualTo(host);
        assertThat(Authority.port(authority)).isEqualTo(port);
    }
}
