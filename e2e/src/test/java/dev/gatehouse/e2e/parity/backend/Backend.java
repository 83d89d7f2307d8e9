package dev.gatehouse.e2e.parity.backend;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.gatehouse.e2e.parity.facts.Facts;
import dev.gatehouse.e2e.pki.Identity;
import dev.gatehouse.e2e.process.Loopback;
import dev.gatehouse.e2e.wire.TlsEnd;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.ExtendedSSLSession;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;

/** A listening backend, with a thread for each connection. */
public final class Backend implements AutoCloseable {

    /** What it speaks. Over TLS, ALPN chooses between HTTP/2 and HTTP/1.1. */
    public enum Kind {
        HTTP1("http"),
        H2C("h2c"),
        TLS("https"),
        MUTUAL_TLS("https");

        private final String scheme;

        Kind(String scheme) {
            this.scheme = scheme;
        }
    }

    private final String name;
    private final Kind kind;
    private final Identity identity;
    private final Director director;
    private final ServerSocket listener = new ServerSocket();
    private final Set<Socket> connections = ConcurrentHashMap.newKeySet();

    public Backend(String name, Kind kind, Identity identity, Director director) throws IOException {
        this.name = name;
        this.kind = kind;
        this.identity = identity;
        this.director = director;
        listener.bind(Loopback.address(0));
        inBackground(this::accept);
    }

    public int port() {
        return listener.getLocalPort();
    }

    public String url() {
        return kind.scheme + "://" + Loopback.HOST + ":" + port();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket connection : connections) {
            connection.close();
        }
    }

    private void accept() throws IOException {
        while (!listener.isClosed()) {
            Socket socket = listener.accept();
            socket.setTcpNoDelay(true);
            connections.add(socket);
            inBackground(() -> {
                try (socket) {
                    serve(socket);
                } finally {
                    connections.remove(socket);
                }
            });
        }
    }

    private void serve(Socket plain) throws IOException {
        Facts connection = new Facts();
        Socket socket = plain;
        boolean http2 = kind == Kind.H2C;
        if (kind == Kind.TLS || kind == Kind.MUTUAL_TLS) {
            SSLSocket secured = handshake(plain, connection.under("tls"));
            http2 = "h2".equals(secured.getApplicationProtocol());
            socket = secured;
        }
        Reception reception = new Reception(name, connection, director);
        if (http2) {
            new Http2Session(socket, reception).serve();
        } else {
            new Http1Session(socket, reception).serve();
        }
    }

    private SSLSocket handshake(Socket plain, Facts facts) throws IOException {
        SSLSocket socket = new TlsEnd(identity).wrap(plain, false);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setApplicationProtocols(new String[] {"h2", "http/1.1"});
        parameters.setNeedClientAuth(kind == Kind.MUTUAL_TLS);
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        ExtendedSSLSession session = (ExtendedSSLSession) socket.getSession();
        facts.put("version", session.getProtocol());
        facts.put("certificate", TlsEnd.peerChain(session));
        session.getRequestedServerNames().forEach(sni -> facts.put("sni", new String(sni.getEncoded(), US_ASCII)));
        return socket;
    }

    private interface SocketWork {
        void run() throws IOException;
    }

    private void inBackground(SocketWork work) {
        Thread thread = new Thread(
                () -> {
                    try {
                        work.run();
                    } catch (IOException closed) {
                        // The usual end of a connection. A request that it cut short is missing from the facts.
                    }
                },
                "backend-" + name);
        thread.setDaemon(true);
        thread.start();
    }
}
