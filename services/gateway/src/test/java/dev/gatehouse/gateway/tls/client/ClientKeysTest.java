package dev.gatehouse.gateway.tls.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.testkit.TestCertificate;
import dev.gatehouse.gateway.tls.pki.TestCredentials;
import java.security.Principal;
import java.util.stream.Stream;
import javax.security.auth.x500.X500Principal;
import org.junit.jupiter.api.Test;

class ClientKeysTest {
    @Test
    void choosesTheFirstCertificateThatTheServerWouldTake() {
        TestCertificate first = TestCertificate.authority("First");
        TestCertificate second = TestCertificate.authority("Second");
        ClientKeys keys = new ClientKeys(Stream.of(first.issue("a"), second.issue("b"))
                .map(TestCredentials::of)
                .toList());
        String[] ec = {"RSA", "EC"};
        Principal[] secondOnly = {second.certificate().getSubjectX500Principal()};

        assertThat(keys.credential(keys.chooseEngineClientAlias(ec, null, null)).names())
                .containsExactly("a");
        assertThat(keys.credential(keys.chooseEngineClientAlias(ec, secondOnly, null))
                        .names())
                .containsExactly("b");
        assertThat(keys.chooseEngineClientAlias(ec, new Principal[] {new X500Principal("CN=Third")}, null))
                .isNull();
        assertThat(keys.chooseEngineClientAlias(new String[] {"RSA"}, null, null))
                .isNull();
    }
}
