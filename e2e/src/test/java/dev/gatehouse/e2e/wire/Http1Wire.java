package dev.gatehouse.e2e.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;

/** HTTP/1 on a socket: writes any bytes, and reads strictly, so that a proxy's sloppy framing shows. */
public final class Http1Wire {
    public static final String CRLF = "\r\n";

    /** A start line and its headers. */
    public record Head(String startLine, List<Field> fields) {}

    private final Socket socket;
    private final InputStream in;

    public Http1Wire(Socket socket) throws IOException {
        this.socket = socket;
        this.in = new BufferedInputStream(socket.getInputStream());
    }

    /** Lines, and the empty line that ends a head or the trailers. */
    public static String block(String firstLine, List<String> lines) {
        StringBuilder block = new StringBuilder(firstLine).append(CRLF);
        lines.forEach(line -> block.append(line).append(CRLF));
        return block.append(CRLF).toString();
    }

    public static String chunk(String data) {
        return Integer.toHexString(data.length()) + CRLF + data + CRLF;
    }

    public void write(String bytes) throws IOException {
        socket.getOutputStream().write(bytes.getBytes(ISO_8859_1));
    }

    public Head readHead() throws IOException {
        return new Head(readLine(), readFields());
    }

    /**
     * Reads the content that these headers announce.
     *
     * @param untilClose whether a message with no framing runs to the end of the connection, as a response does
     * @param progress told the size of each piece as it arrives
     */
    public Content readContent(List<Field> fields, boolean untilClose, IntConsumer progress) {
        StringBuilder body = new StringBuilder();
        Optional<String> length = Field.find(fields, "Content-Length");
        try {
            if (Field.has(fields, "Transfer-Encoding", "chunked")) {
                readChunks(body, progress);
                return new Content(body.toString(), readFields(), Content.COMPLETE);
            }
            if (length.isPresent()) {
                readExactly(Integer.parseInt(length.get()), body, progress);
            } else if (untilClose) {
                readUntilClose(body, progress);
            }
            return new Content(body.toString(), List.of(), Content.COMPLETE);
        } catch (SocketTimeoutException e) {
            return new Content(body.toString(), List.of(), Content.TIMEOUT);
        } catch (ProtocolException | NumberFormatException e) {
            return new Content(body.toString(), List.of(), "malformed: " + e.getMessage());
        } catch (IOException e) {
            return new Content(body.toString(), List.of(), Content.TRUNCATED);
        }
    }

    /** The bytes that come next, or none at the end of the connection. */
    public String readSome() throws IOException {
        return read(16_384);
    }

    public void readExactly(int length, StringBuilder into, IntConsumer progress) throws IOException {
        int left = length;
        while (left > 0) {
            String piece = read(Math.min(left, 16_384));
            if (piece.isEmpty()) {
                throw new EOFException();
            }
            into.append(piece);
            progress.accept(piece.length());
            left -= piece.length();
        }
    }

    private void readUntilClose(StringBuilder body, IntConsumer progress) throws IOException {
        try {
            for (String piece = readSome(); !piece.isEmpty(); piece = readSome()) {
                body.append(piece);
                progress.accept(piece.length());
            }
        } catch (SocketException reset) {
            // Closing with input unread sends a reset, and whether some was unread is chance.
        }
    }

    private void readChunks(StringBuilder body, IntConsumer progress) throws IOException {
        for (int size = readChunkSize(); size > 0; size = readChunkSize()) {
            readExactly(size, body, progress);
            if (!readLine().isEmpty()) {
                throw new ProtocolException("a chunk is longer than it said");
            }
        }
    }

    private int readChunkSize() throws IOException {
        return Integer.parseInt(readLine(), 16);
    }

    private String read(int atMost) throws IOException {
        byte[] buffer = new byte[atMost];
        return new String(buffer, 0, Math.max(0, in.read(buffer)), ISO_8859_1);
    }

    private List<Field> readFields() throws IOException {
        List<Field> fields = new ArrayList<>();
        for (String line = readLine(); !line.isEmpty(); line = readLine()) {
            fields.add(Field.parse(line));
        }
        return fields;
    }

    private String readLine() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException();
            }
            line.append((char) next);
        }
        if (line.isEmpty() || line.charAt(line.length() - 1) != '\r') {
            throw new ProtocolException("a line ends without CR");
        }
        return line.substring(0, line.length() - 1);
    }
}
