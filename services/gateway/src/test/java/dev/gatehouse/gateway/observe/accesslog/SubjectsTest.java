package dev.gatehouse.gateway.observe.accesslog;

import static org.assertj.core.api.Assertions.assertThat;

import javax.security.auth.x500.X500Principal;
import org.junit.jupiter.api.Test;

class SubjectsTest {
    @Test
    void wellKnownAttributesComeInAFixedOrderAndTheRestInHex() {
        X500Principal subject = new X500Principal("EMAILADDRESS=a@b.test,O=Org\\, Inc,CN=a.test,C=DE,OU=y,OU=x");

        assertThat(Subjects.text(subject))
                .isEqualTo("CN=a.test,OU=x+OU=y,O=Org\\, Inc,C=DE,1.2.840.113549.1.9.1=#0c086140622e74657374");
    }
}
