package dev.gatehouse.gateway.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.testkit.RawSocket;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http2.DefaultHttp2Headers;
import io.netty.handler.codec.http2.DefaultHttp2HeadersDecoder;
import io.netty.handler.codec.http2.DefaultHttp2HeadersEncoder;
import io.netty.handler.codec.http2.Http2Exception;
import io.netty.handler.codec.http2.Http2Headers;
import io.netty.handler.codec.http2.Http2HeadersEncoder;
import java.util.ArrayList;
import java.util.List;

/** Either end of an h2c connection, frame by frame. */
final class Http2Peer implements AutoCloseable {
    static final int DATA = 0;
    static final int HEADERS = 1;
    static final int RST_STREAM = 3;
    static final int SETTINGS = 4;
    static final int PING = 6;
    static final int GOAWAY = 7;

    private static final String PREFACE = "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n";
    private static final int WINDOW_UPDATE = 8;

    /** Headers are {@code name: value} lines. */
    record Frame(int type, boolean end, int stream, String payload, List<String> headers) {
        int errorCode() {
            return Unpooled.copiedBuffer(payload, ISO_8859_1).getInt(type == GOAWAY ? 4 : 0);
        }
    }

    private final RawSocket socket;
    private final DefaultHttp2HeadersEncoder encoder =
            new DefaultHttp2HeadersEncoder(Http2HeadersEncoder.NEVER_SENSITIVE);
    private final DefaultHttp2HeadersDecoder decoder = new DefaultHttp2HeadersDecoder(true);

    private long connectionCredit;

    private Http2Peer(RawSocket socket) {
        this.socket = socket;
        send(SETTINGS, 0, 0, Unpooled.EMPTY_BUFFER);
    }

    static Http2Peer client(RawSocket socket) {
        return new Http2Peer(socket.send(PREFACE));
    }

    static Http2Peer server(RawSocket socket) {
        assertThat(socket.read(PREFACE.length())).isEqualTo(PREFACE);
        return new Http2Peer(socket);
    }

    Http2Peer request(int stream, boolean end, String method, String path, String... headers) throws Http2Exception {
        List<String> lines =
                new ArrayList<>(List.of(":method: " + method, ":scheme: http", ":authority: a", ":path: " + path));
        lines.addAll(List.of(headers));
        return headers(stream, end, lines.toArray(String[]::new));
    }

    Http2Peer headers(int stream, boolean end, String... lines) throws Http2Exception {
        Http2Headers block = new DefaultHttp2Headers(false);
        for (String line : lines) {
            block.add(line.substring(0, line.indexOf(": ")), line.substring(line.indexOf(": ") + 2));
        }
        ByteBuf payload = Unpooled.buffer();
        encoder.encodeHeaders(stream, block, payload);
        return send(HEADERS, end ? 5 : 4, stream, payload);
    }

    Http2Peer data(int stream, boolean end, String content) {
        return send(DATA, end ? 1 : 0, stream, Unpooled.copiedBuffer(content, ISO_8859_1));
    }

    Http2Peer reset(int stream, int code) {
        return send(RST_STREAM, 0, stream, Unpooled.copyInt(code));
    }

    Http2Peer goAway(int lastStream) {
        return send(GOAWAY, 0, 0, Unpooled.copyInt(lastStream, 0));
    }

    Http2Peer widen(int stream, int bytes) {
        return send(WINDOW_UPDATE, 0, stream, Unpooled.copyInt(bytes));
    }

    Http2Peer ping() {
        return send(PING, 0, 0, Unpooled.copyLong(0));
    }

    /** The sum of the connection's window updates that have been read so far. */
    long connectionCredit() {
        return connectionCredit;
    }

    /** The next frame that is not about settings or windows. */
    Frame next() throws Http2Exception {
        while (true) {
            ByteBuf head = Unpooled.copiedBuffer(socket.read(9), ISO_8859_1);
            String payload = socket.read(head.readUnsignedMedium());
            int type = head.readByte();
            boolean end = (head.readByte() & 1) != 0;
            int stream = head.readInt();
            List<String> headers = new ArrayList<>();
            if (type == HEADERS) {
                decoder.decodeHeaders(stream, Unpooled.copiedBuffer(payload, ISO_8859_1))
                        .forEach(field -> headers.add(field.getKey() + ": " + field.getValue()));
            }
            if (type == WINDOW_UPDATE && stream == 0) {
                connectionCredit += Unpooled.copiedBuffer(payload, ISO_8859_1).readInt();
            }
            if (type == SETTINGS && !end) {
                send(SETTINGS, 1, 0, Unpooled.EMPTY_BUFFER);
            } else if (type != SETTINGS && type != WINDOW_UPDATE) {
                return new Frame(type, end, stream, payload, headers);
            }
        }
    }

    Frame next(int type) throws Http2Exception {
        Frame frame = next();
        while (frame.type() != type) {
            frame = next();
        }
        return frame;
    }

    RawSocket socket() {
        return socket;
    }

    @Override
    public void close() {
        socket.close();
    }

    private Http2Peer send(int type, int flags, int stream, ByteBuf payload) {
        ByteBuf frame = Unpooled.buffer()
                .writeMedium(payload.readableBytes())
                .writeByte(type)
                .writeByte(flags);
        socket.send(frame.writeInt(stream).writeBytes(payload).toString(ISO_8859_1));
        return this;
    }
}
