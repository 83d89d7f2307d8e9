package dev.gatehouse.gateway.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.net.Socket;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLServerSocket;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.StandardConstants;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedKeyManager;
import javax.net.ssl.X509ExtendedTrustManager;

/**
 * One end of TLS on loopback. It accepts any peer, and leaves it to the test to look at what was shown. Connections of
 * one instance to the same name resume each other's sessions.
 */
public final class TestTls {
    private final SSLContext context;
    private final SSLParameters parameters = new SSLParameters();

    private TestTls(KeyManager... keys) {
        context = TestCertificate.unchecked(() -> {
            SSLContext made = SSLContext.getInstance("TLS");
            made.init(keys, new TrustManager[] {new AnyPeer()}, null);
            return made;
        });
    }

    public static TestTls anonymous() {
        return new TestTls();
    }

    /** Shows this certificate whenever it is asked for one, whichever authorities the peer names. */
    public static TestTls showing(TestCertificate certificate) {
        return new TestTls(new OneCertificate(certificate));
    }

    public TestTls versions(String... names) {
        parameters.setProtocols(names);
        return this;
    }

    public TestTls cipherSuites(String... names) {
        parameters.setCipherSuites(names);
        return this;
    }

    public TestTls alpn(String... protocols) {
        parameters.setApplicationProtocols(protocols);
        return this;
    }

    public TestTls demandingACertificate() {
        parameters.setNeedClientAuth(true);
        return this;
    }

    /** For the JDK's HttpClient. */
    public SSLContext context() {
        return context;
    }

    /** Shakes hands, with no SNI if the name is empty. */
    public RawSocket connect(int port, String serverName) {
        return TestCertificate.unchecked(() -> {
            Socket plain = new Socket(InetAddress.getLoopbackAddress(), port);
            SSLSocket socket = (SSLSocket) context.getSocketFactory().createSocket(plain, serverName, port, true);
            SNIServerName name = new SNIServerName(StandardConstants.SNI_HOST_NAME, serverName.getBytes(UTF_8)) {};
            parameters.setServerNames(serverName.isEmpty() ? List.of() : List.of(name));
            socket.setSSLParameters(parameters);
            RawSocket connection = new RawSocket(socket);
            socket.startHandshake();
            return connection;
        });
    }

    /** One request on a new connection, with the name as both SNI and Host. */
    public Message get(int port, String name, String target) {
        try (RawSocket connection = connect(port, name)) {
            return connection.get(target, "Host: " + name);
        }
    }

    /** An HTTPS backend, whose URL is {@code "https://127.0.0.1:" + port()}. */
    public TestBackend serve(TestBackend.Script script) {
        return TestCertificate.unchecked(() -> {
            SSLServerSocket socket = (SSLServerSocket)
                    context.getServerSocketFactory().createServerSocket(0, 128, InetAddress.getLoopbackAddress());
            socket.setSSLParameters(parameters);
            return new TestBackend(socket, script);
        });
    }

    public static SSLSession session(RawSocket connection) {
        return ((SSLSocket) connection.socket()).getSession();
    }

    public static X509Certificate peerCertificate(RawSocket connection) {
        return TestCertificate.unchecked(
                () -> (X509Certificate) session(connection).getPeerCertificates()[0]);
    }

    private static final class OneCertificate extends X509ExtendedKeyManager {
        private final TestCertificate own;

        OneCertificate(TestCertificate own) {
            this.own = own;
        }

        @Override
        public String chooseClientAlias(String[] keyTypes, Principal[] issuers, Socket socket) {
            return "own";
        }

        @Override
        public String chooseEngineClientAlias(String[] keyTypes, Principal[] issuers, SSLEngine engine) {
            return "own";
        }

        @Override
        public String chooseServerAlias(String keyType, Principal[] issuers, Socket socket) {
            return "own";
        }

        @Override
        public String[] getClientAliases(String keyType, Principal[] issuers) {
            return new String[] {"own"};
        }

        @Override
        public String[] getServerAliases(String keyType, Principal[] issuers) {
            return new String[] {"own"};
        }

        @Override
        public X509Certificate[] getCertificateChain(String alias) {
            return own.chain().toArray(X509Certificate[]::new);
        }

        @Override
        public PrivateKey getPrivateKey(String alias) {
            return own.keys().getPrivate();
        }
    }

    private static final class AnyPeer extends X509ExtendedTrustManager {
        @Override
        public void checkClientTrusted(X509Certificate[] chain, String authType) {}

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String authType, Socket socket) {}

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String authType, SSLEngine engine) {}

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String authType) {}

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String authType, Socket socket) {}

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String authType, SSLEngine engine) {}

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }
}
