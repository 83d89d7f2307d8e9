package dev.gatehouse.common.rule.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.common.config.RuleSyntax;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.ip.IpAddress;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.AlphaChars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TcpRuleTest {
    private static TcpInput asking(String name) {
        return new TcpInput(IpAddress.parse("192.0.2.7"), name, List.of("imap", "h2"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            V3; HostSNI(`*`);                                    '';           true
            V3; HostSNI(`DB.test.`);                             db.test;      true
            V3; HostSNI(`db.test`);                              mydb.test;    false
            V3; HostSNI(`db.test`);                              '';           false
            V3; HostSNI(`*.db.test`);                            eu.db.test;   true
            V3; HostSNI(`*.db.test`);                            a.eu.db.test; false
            V3; HostSNI(`*.db.test`);                            db.test;      false
            V3; HostSNIRegexp(`b\\.t`);                          db.test;      true
            V3; ClientIP(`192.0.2.0/29`) && ALPN(`imap`);        '';           true
            V3; ClientIP(`192.0.2.0/30`) || !ALPN(`h2`);         '';           false
            V2; HostSNI(`a.test`, `b.test`);                     b.test;       true
            V2; !HostSNI(`a.test`, `b.test`);                    b.test;       false
            V2; HostSNIRegexp(`{zone}.DB.test`);                 eu.db.test;   true
            V2; HostSNIRegexp(`{zone:[0-9]+}.test`, `{x}.test`); a.b.test;     false
            V2; ALPN(`smtp`, `imap`);                            '';           true
            """)
    void matches(RuleSyntax syntax, String rule, String name, boolean expected) {
        assertThat(TcpRule.parse(rule, syntax).matches(asking(name))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            V3; Host(`a.test`);              a TCP router has HostSNI
            V3; HostSNI(`a.test`, `b.test`); takes one argument
            V3; HostSNI(`a.*.test`);         is no host name
            V2; HostSNI(`*.test`);           is no host name
            V3; HostSNIRegexp(`bücher`);     Punycode
            V3; ALPN(`acme-tls/1`);          kept for ACME
            """)
    void refuses(RuleSyntax syntax, String rule, String cause) {
        assertThatThrownBy(() -> TcpRule.parse(rule, syntax))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void onlyTheBareCatchAllComesLast() {
        assertThat(TcpRule.parse("hostsni(`*`)", RuleSyntax.V3).priority("a@file", 0))
                .isEqualTo(-1);
        assertThat(TcpRule.parse("HostSNI(`*`)", RuleSyntax.V3).priority("a@file", 5))
                .isEqualTo(5);
        assertThat(TcpRule.parse("HostSNI(`*`) && ALPN(`h2`)", RuleSyntax.V3).priority("a@file", 0))
                .isEqualTo(26);
    }

    @Property(seed = "7", tries = 100)
    void aWildcardCoversExactlyOneLabel(@ForAll @AlphaChars @StringLength(min = 1, max = 20) String label) {
        String name = label.toLowerCase(Locale.ROOT);
        TcpRule rule = TcpRule.parse("HostSNI(`*." + label + "`)", RuleSyntax.V3);
        assertThat(rule.matches(asking(name + "." + name))).isTrue();
        assertThat(rule.matches(asking(name))).isFalse();
        assertThat(rule.matches(asking("a.b." + name))).isFalse();
    }
}
