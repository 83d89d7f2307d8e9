package dev.gatehouse.e2e.wire;

import dev.gatehouse.e2e.pki.Identity;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.stream.Collectors;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.X509ExtendedKeyManager;
import org.jspecify.annotations.Nullable;

/**
 * One end of one TLS connection. It shows its identity whichever authorities the peer names, and accepts any
 * certificate, because the tests record what was shown and judge that.
 */
public final class TlsEnd extends X509ExtendedKeyManager {
    private static final String ALIAS = "only";

    private final @Nullable Identity identity;
    private volatile boolean certificateRequested;

    public TlsEnd(@Nullable Identity identity) {
        this.identity = identity;
    }

    /** The common names in the peer's chain, leaf first. */
    public static String peerChain(SSLSession session) {
        try {
            return Arrays.stream(session.getPeerCertificates())
                    .map(each ->
                            ((X509Certificate) each).getSubjectX500Principal().getName())
                    .map(subject -> subject.replaceFirst("^CN=", ""))
                    .collect(Collectors.joining(" < "));
        } catch (SSLPeerUnverifiedException anonymous) {
            return "none";
        }
    }

    /** Each socket gets a context of its own, so that no session is resumed. */
    public SSLSocket wrap(Socket socket, boolean client) throws IOException {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(new KeyManager[] {this}, InsecureTrustManagerFactory.INSTANCE.getTrustManagers(), null);
            SSLSocket secured = (SSLSocket) context.getSocketFactory()
                    .createSocket(socket, socket.getInetAddress().getHostAddress(), socket.getPort(), true);
            secured.setUseClientMode(client);
            return secured;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    public boolean certificateRequested() {
        return certificateRequested;
    }

    @Override
    public @Nullable String chooseClientAlias(String[] keyTypes, Principal[] issuers, Socket socket) {
        certificateRequested = true;
        return Arrays.stream(keyTypes).anyMatch(this::hasKey) ? ALIAS : null;
    }

    @Override
    public @Nullable String chooseServerAlias(String keyType, Principal[] issuers, Socket socket) {
        return hasKey(keyType) ? ALIAS : null;
    }

    @Override
    public String[] getClientAliases(String keyType, Principal[] issuers) {
        return new String[] {ALIAS};
    }

    @Override
    public String[] getServerAliases(String keyType, Principal[] issuers) {
        return new String[] {ALIAS};
    }

    @Override
    public X509Certificate @Nullable [] getCertificateChain(String alias) {
        return identity == null ? null : identity.chain().toArray(X509Certificate[]::new);
    }

    @Override
    public @Nullable PrivateKey getPrivateKey(String alias) {
        return identity == null ? null : identity.key();
    }

    private boolean hasKey(String keyType) {
        return identity != null && identity.key().getAlgorithm().equals(keyType);
    }
}
