package dev.gatehouse.gateway.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;

/** Either end of an HTTP/1 connection, with every byte under the test's control. One char is one byte. */
public final class RawSocket implements AutoCloseable {
    private static final int PATIENCE_MILLIS = 20_000;

    private final Socket socket;
    private final InputStream input;

    private interface Io<T> {
        T run() throws IOException;
    }

    /** Wraps a connected socket, plain or TLS. */
    public RawSocket(Socket socket) {
        this.socket = socket;
        this.input = io(() -> {
            socket.setSoTimeout(PATIENCE_MILLIS);
            socket.setTcpNoDelay(true);
            return new BufferedInputStream(socket.getInputStream());
        });
    }

    public static RawSocket connect(int port) {
        return new RawSocket(io(() -> new Socket(InetAddress.getLoopbackAddress(), port)));
    }

    public Socket socket() {
        return socket;
    }

    public InputStream input() {
        return input;
    }

    public RawSocket send(String bytes) {
        return send(bytes.getBytes(ISO_8859_1));
    }

    public RawSocket send(byte[] bytes) {
        return io(() -> {
            socket.getOutputStream().write(bytes);
            return this;
        });
    }

    public Message get(String target, String... headers) {
        return request("GET", target, "", headers);
    }

    /** Sends a well-formed request and reads its response. Host is {@code example.test} unless given. */
    public Message request(String method, String target, String body, String... headers) {
        List<String> lines = new ArrayList<>(List.of(headers));
        if (lines.stream().noneMatch(line -> line.startsWith("Host:"))) {
            lines.add(0, "Host: example.test");
        }
        if (!body.isEmpty()) {
            lines.add("Content-Length: " + body.length());
        }
        send(method + " " + target + " HTTP/1.1\r\n" + String.join("\r\n", lines) + "\r\n\r\n" + body);
        return method.equals("HEAD") ? readHead() : readResponse();
    }

    /** Sends a response with its Content-Length. */
    public void respond(int status, String body, String... headers) {
        StringBuilder head = new StringBuilder("HTTP/1.1 " + status + " Whatever\r\n");
        List.of(headers).forEach(line -> head.append(line).append("\r\n"));
        send(head + "Content-Length: " + body.length() + "\r\n\r\n" + body);
    }

    public Message readHead() {
        return new Message(readLine(), readFields(), "", List.of());
    }

    public Message readResponse() {
        Message head = readHead();
        int status = head.status();
        return status < 200 || status == 204 || status == 304 ? head : readBody(head, true);
    }

    public Message readRequest() {
        return readBody(readHead(), false);
    }

    public Message readBody(Message head, boolean mayEndAtClose) {
        StringBuilder body = new StringBuilder();
        List<String> trailers = List.of();
        if (head.header("Transfer-Encoding") != null) {
            for (String chunk = readChunk(); !chunk.isEmpty(); chunk = readChunk()) {
                body.append(chunk);
            }
            trailers = readFields();
        } else if (head.header("Content-Length") != null) {
            body.append(read(Integer.parseInt(head.header("Content-Length"))));
        } else if (mayEndAtClose) {
            body.append(readToEnd());
        }
        return new Message(head.startLine(), head.headers(), body.toString(), trailers);
    }

    /** The next chunk's content; empty for the last one. */
    public String readChunk() {
        String content = read(Integer.parseInt(readLine(), 16));
        if (!content.isEmpty()) {
            readLine();
        }
        return content;
    }

    public String read(int count) {
        return io(() -> {
            byte[] bytes = input.readNBytes(count);
            if (bytes.length < count) {
                throw new EOFException("closed after " + bytes.length + " of " + count + " bytes");
            }
            return new String(bytes, ISO_8859_1);
        });
    }

    public String readToEnd() {
        return io(() -> new String(input.readAllBytes(), ISO_8859_1));
    }

    /** Waits for the peer's next move: true if that is to close or reset, false if it is to send. */
    public boolean isClosedByPeer() {
        return io(() -> {
            try {
                input.mark(1);
                int next = input.read();
                input.reset();
                return next < 0;
            } catch (SocketException e) {
                return true;
            }
        });
    }

    public void shutdownOutput() {
        io(() -> {
            socket.shutdownOutput();
            return this;
        });
    }

    @Override
    public void close() {
        io(() -> {
            socket.close();
            return this;
        });
    }

    private List<String> readFields() {
        List<String> lines = new ArrayList<>();
        for (String line = readLine(); !line.isEmpty(); line = readLine()) {
            lines.add(line);
        }
        return lines;
    }

    private String readLine() {
        return io(() -> {
            StringBuilder line = new StringBuilder();
            for (int next = input.read(); next != '\n'; next = input.read()) {
                if (next < 0) {
                    throw new EOFException("closed inside the line \"" + line + "\"");
                }
                line.append((char) next);
            }
            return line.substring(0, line.length() - 1);
        });
    }

    private static <T> T io(Io<T> action) {
        try {
            return action.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
