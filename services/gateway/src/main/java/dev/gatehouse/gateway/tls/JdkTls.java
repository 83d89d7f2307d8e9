package dev.gatehouse.gateway.tls;

import java.security.GeneralSecurityException;
import java.util.Map;
import java.util.Objects;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManager;

/** The JDK's TLS implementation, some of whose behaviour can be chosen only through system properties. */
public final class JdkTls {
    private static final String TICKETS = "jdk.tls.server.enableSessionTicketExtension";

    /** The JDK reads these once. A native image reads them as it is built, so application.properties repeats them. */
    static final Map<String, String> PROPERTIES = Map.of(
            // The name has been read before the JDK sees it, and the JDK would refuse one with an underscore.
            "jdk.tls.server.disableExtensions", "server_name",
            // Renegotiation costs the server far more than the client, and could change who the client is.
            "jdk.tls.rejectClientInitiatedRenegotiation", "true",
            // Without the finite-field groups, with which a client could hold up an event loop.
            "jdk.tls.namedGroups", "X25519MLKEM768,x25519,secp256r1,secp384r1,secp521r1");

    private JdkTls() {}

    /** Must run before anything in the process uses TLS. A property given on the command line stays as it is. */
    public static void configure() {
        PROPERTIES.forEach(System.getProperties()::putIfAbsent);
    }

    /** A context with sessions and ticket keys of its own. */
    public static synchronized SSLContext newContext(KeyManager keys, TrustManager trust, boolean issuesTickets) {
        configure();
        // There is no API for this, but each context reads the property anew.
        String before = System.setProperty(TICKETS, String.valueOf(issuesTickets));
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(new KeyManager[] {keys}, new TrustManager[] {trust}, null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java runtime has no TLS", e);
        } finally {
            System.setProperty(TICKETS, Objects.requireNonNullElse(before, "true"));
        }
    }

    /** What this runtime and its security policy allow. */
    public static SSLParameters supported() {
        configure();
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(new KeyManager[0], new TrustManager[0], null);
            return context.getSupportedSSLParameters();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java runtime has no TLS", e);
        }
    }
}
