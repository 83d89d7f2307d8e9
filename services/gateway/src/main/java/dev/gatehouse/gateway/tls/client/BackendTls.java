package dev.gatehouse.gateway.tls.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatehouse.common.config.dynamic.ServersTransport;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.ip.IpAddress;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.tls.JdkTls;
import dev.gatehouse.gateway.tls.Lazy;
import dev.gatehouse.gateway.tls.Protocols;
import dev.gatehouse.gateway.tls.pki.Authorities;
import dev.gatehouse.gateway.tls.pki.Credential;
import dev.gatehouse.gateway.tls.pki.HostNames;
import dev.gatehouse.gateway.tls.pki.PemFiles;
import dev.gatehouse.gateway.tls.pki.SystemRoots;
import dev.gatehouse.gateway.upstream.ClientTls;
import dev.gatehouse.gateway.upstream.Origin;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.StandardConstants;

/** The TLS of one {@code serversTransport}. It stays the same instance while its options and files stay the same. */
public final class BackendTls implements ClientTls {
    private static final int MOST_SESSIONS = 1024;
    private static final int SESSION_SECONDS = 3600;

    private record Settings(Protocols protocols, Expectations expectations, List<Credential> credentials) {}

    private final Settings settings;
    private final SystemRoots systemRoots;
    private final Lazy<SSLContext> context = new Lazy<>(this::newContext);

    private BackendTls(Settings settings, SystemRoots systemRoots) {
        this.settings = settings;
        this.systemRoots = systemRoots;
    }

    public static BackendTls of(ServersTransport options, BuildContext context) {
        return of(options, context, "");
    }

    /** The prefix leads to the options within the object, as in {@code tls.}. */
    public static BackendTls of(ServersTransport options, BuildContext context, String prefix) {
        Protocols protocols = Protocols.of(options.minVersion(), options.maxVersion(), options.cipherSuites(), context);
        Expectations expectations = new Expectations(
                options.serverName(),
                options.insecureSkipVerify(),
                options.rootCAs().isEmpty() ? null : roots(options, context, prefix),
                options.peerCertURI());
        Settings settings = new Settings(protocols, expectations, credentials(options, context, prefix));
        SystemRoots systemRoots = context.state().retain(SystemRoots.class, "system", SystemRoots::new);
        return context.state().retain(BackendTls.class, settings, () -> new BackendTls(settings, systemRoots));
    }

    /** Without a file that cannot be used, fewer servers are trusted, and those without TLS are still reached. */
    private static Authorities roots(ServersTransport options, BuildContext context, String prefix) {
        List<X509Certificate> roots = new ArrayList<>();
        for (int i = 0; i < options.rootCAs().size(); i++) {
            try {
                roots.addAll(PemFiles.authorities(options.rootCAs().get(i), context, prefix + "rootCAs[" + i + "]"));
            } catch (ConfigException fault) {
                PemFiles.report(fault, context, "it is left out");
            }
        }
        return Authorities.of(roots);
    }

    private static List<Credential> credentials(ServersTransport options, BuildContext context, String prefix) {
        List<Credential> credentials = new ArrayList<>();
        for (int i = 0; i < options.certificates().size(); i++) {
            try {
                credentials.add(PemFiles.credential(
                        options.certificates().get(i), context, prefix + "certificates[" + i + "]."));
            } catch (ConfigException fault) {
                PemFiles.report(fault, context, "it is left out");
            }
        }
        return List.copyOf(credentials);
    }

    /** Gets ready in the background, once it is known that some server speaks TLS. */
    public void prefetch() {
        context.prefetch();
    }

    @Override
    public SSLEngine newEngine(Origin origin, List<String> protocols) {
        SSLEngine engine = context.get().createSSLEngine(origin.host(), origin.port());
        engine.setUseClientMode(true);
        String name = settings.expectations().nameOf(origin.host());
        SSLParameters parameters = settings.protocols().toParameters();
        parameters.setServerNames(IpAddress.tryParse(name) == null ? List.of(new AnyHostName(name)) : List.of());
        parameters.setApplicationProtocols(protocols.toArray(String[]::new));
        engine.setSSLParameters(parameters);
        return engine;
    }

    private SSLContext newContext() {
        SSLContext made = JdkTls.newContext(
                new ClientKeys(settings.credentials()),
                new ServerVerifier(settings.expectations(), systemRoots.authorities()),
                true);
        made.getClientSessionContext().setSessionCacheSize(MOST_SESSIONS);
        made.getClientSessionContext().setSessionTimeout(SESSION_SECONDS);
        return made;
    }

    /** The JDK's own class refuses underscores, which the names of containers often have. */
    private static final class AnyHostName extends SNIServerName {
        AnyHostName(String name) {
            super(StandardConstants.SNI_HOST_NAME, HostNames.canonical(name).getBytes(UTF_8));
        }
    }
}
