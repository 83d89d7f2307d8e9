package dev.gatehouse.e2e.parity.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gatehouse.e2e.parity.backend.Scene;
import dev.gatehouse.e2e.parity.cases.Step;
import dev.gatehouse.e2e.parity.facts.Facts;
import dev.gatehouse.e2e.pki.Identity;
import dev.gatehouse.e2e.process.Loopback;
import dev.gatehouse.e2e.wire.Content;
import dev.gatehouse.e2e.wire.TlsEnd;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;

/** Opens the connection that a step describes. */
public record Dialer(Function<String, Identity> identities) {
    private static final int ALPN_NAME_LENGTH = 200;
    private static final String POSTGRES_SSL_REQUEST = "0000000804d2162f";

    public Client connect(InetSocketAddress entryPoint, Step step) throws IOException {
        if (step.transport() == Step.Transport.UDP) {
            return new DatagramClient(entryPoint);
        }
        Socket socket = new Socket();
        socket.bind(Loopback.address(Objects.requireNonNullElse(step.from(), Loopback.HOST), 0));
        socket.connect(entryPoint);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout((int) Scene.PATIENCE.toMillis());
        Facts handshake = new Facts();
        try {
            if (step.preface() != null) {
                socket.getOutputStream().write(step.preface().getBytes(ISO_8859_1));
            }
            if (step.postgres()) {
                socket.getOutputStream().write(HexFormat.of().parseHex(POSTGRES_SSL_REQUEST));
                handshake.put("postgres", new String(socket.getInputStream().readNBytes(1), ISO_8859_1));
            }
            Socket stream = step.secure() ? secure(socket, step, handshake.under("tls")) : socket;
            if (step.transport() != null) {
                return new StreamClient(stream, socket, handshake);
            }
            return step.h2() ? new Http2Client(stream, socket, handshake) : new Http1Client(stream, socket, handshake);
        } catch (IOException e) {
            return new Refused(socket, statusAfter(e));
        }
    }

    static String statusAfter(IOException failure) {
        return failure instanceof SocketTimeoutException ? Content.TIMEOUT : Client.NO_STATUS;
    }

    private SSLSocket secure(Socket plain, Step step, Facts facts) throws IOException {
        Step.Tls tls = Objects.requireNonNullElse(step.tls(), Step.Tls.DEFAULT);
        TlsEnd end = new TlsEnd(tls.certificate() == null ? null : identities.apply(tls.certificate()));
        SSLSocket socket = end.wrap(plain, true);
        SSLParameters parameters = socket.getSSLParameters();
        String sni =
                Objects.requireNonNullElse(tls.sni(), step.line().authority().replaceFirst(":\\d+$", ""));
        parameters.setServerNames(sni.isEmpty() ? List.of() : List.of(new SNIHostName(sni)));
        parameters.setApplicationProtocols(protocols(tls, step.h2()));
        if (tls.version() != null) {
            parameters.setProtocols(new String[] {tls.version()});
        }
        if (!tls.ciphers().isEmpty()) {
            parameters.setCipherSuites(tls.ciphers().toArray(String[]::new));
        }
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        facts.put("version", socket.getSession().getProtocol());
        facts.put("alpn", socket.getApplicationProtocol());
        facts.put("certificate", TlsEnd.peerChain(socket.getSession()));
        facts.put("certificateRequested", end.certificateRequested());
        // Given a free choice, Go's depends on the processor.
        if (!tls.ciphers().isEmpty()) {
            facts.put("cipher", socket.getSession().getCipherSuite());
        }
        return socket;
    }

    /** Made-up protocol names are the only padding that the JDK lets into a ClientHello. */
    private static String[] protocols(Step.Tls tls, boolean h2) {
        List<String> offered = new ArrayList<>(tls.alpn().isEmpty() ? List.of(h2 ? "h2" : "http/1.1") : tls.alpn());
        offered.remove("none");
        for (int i = 0; i < tls.padding() / ALPN_NAME_LENGTH; i++) {
            offered.add(("%0" + ALPN_NAME_LENGTH + "d").formatted(i));
        }
        return offered.toArray(String[]::new);
    }

    /** Which alert ends a handshake is up to each TLS library, so only the refusal is a fact. */
    private record Refused(Socket socket, String status) implements Client {
        @Override
        public void exchange(Step step, Scene scene, Facts facts) {
            facts.put("status", status);
        }

        @Override
        public void close() throws IOException {
            socket.close();
        }
    }
}
