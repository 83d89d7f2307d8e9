package dev.gatehouse.e2e.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http2.DefaultHttp2DataFrame;
import io.netty.handler.codec.http2.DefaultHttp2Headers;
import io.netty.handler.codec.http2.DefaultHttp2HeadersFrame;
import io.netty.handler.codec.http2.DefaultHttp2ResetFrame;
import io.netty.handler.codec.http2.DefaultHttp2WindowUpdateFrame;
import io.netty.handler.codec.http2.Http2ChannelDuplexHandler;
import io.netty.handler.codec.http2.Http2DataFrame;
import io.netty.handler.codec.http2.Http2Error;
import io.netty.handler.codec.http2.Http2FrameCodec;
import io.netty.handler.codec.http2.Http2FrameCodecBuilder;
import io.netty.handler.codec.http2.Http2FrameStream;
import io.netty.handler.codec.http2.Http2FrameStreamException;
import io.netty.handler.codec.http2.Http2Headers;
import io.netty.handler.codec.http2.Http2HeadersFrame;
import io.netty.handler.codec.http2.Http2ResetFrame;
import io.netty.handler.codec.http2.Http2Settings;
import io.netty.handler.codec.http2.Http2SettingsFrame;
import io.netty.handler.codec.http2.Http2StreamFrame;
import io.netty.util.ReferenceCountUtil;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Queue;

/** HTTP/2 on a blocking socket, for one thread. Netty does framing, HPACK and flow control, and validates nothing. */
public final class Http2Wire {

    /** Something that arrived on a stream. */
    public sealed interface Frame {
        int stream();
    }

    public record Headers(int stream, List<Field> fields, boolean last) implements Frame {}

    public record Data(int stream, String bytes, boolean last) implements Frame {}

    public record Reset(int stream, String code) implements Frame {}

    private final Socket socket;
    private final Queue<Frame> arrived = new ArrayDeque<>();
    private final Http2Settings peerSettings = new Http2Settings();
    /** A stream's number, in this class, is its place here. */
    private final List<Http2FrameStream> streams = new ArrayList<>();

    private final Listener listener = new Listener();
    private final EmbeddedChannel channel;

    public Http2Wire(Socket socket, boolean server) throws IOException {
        this.socket = socket;
        Http2FrameCodec codec = (server ? Http2FrameCodecBuilder.forServer() : Http2FrameCodecBuilder.forClient())
                .validateHeaders(false)
                .encoderIgnoreMaxHeaderListSize(true)
                .initialSettings(new Http2Settings().maxHeaderListSize(4 << 20))
                .build();
        channel = new EmbeddedChannel(codec, listener);
        flush();
    }

    /** Header lines with their names in lower case, as the protocol demands. */
    public static List<Field> fields(List<String> lines) {
        return Field.parseAll(lines).stream()
                .map(field -> new Field(field.name().toLowerCase(Locale.ROOT), field.value()))
                .toList();
    }

    public Http2Settings peerSettings() {
        return peerSettings;
    }

    public int newStream() {
        return numberOf(listener.newStream());
    }

    public void headers(int stream, List<Field> fields, boolean last) throws IOException {
        Http2Headers headers = new DefaultHttp2Headers(false);
        fields.forEach(field -> headers.add(field.name(), field.value()));
        send(stream, new DefaultHttp2HeadersFrame(headers, last));
    }

    /** What the peer's window does not admit yet goes out during later calls of {@link #next}. */
    public void data(int stream, String bytes, boolean last) throws IOException {
        send(stream, new DefaultHttp2DataFrame(Unpooled.wrappedBuffer(bytes.getBytes(ISO_8859_1)), last));
    }

    public void reset(int stream, Http2Error code) throws IOException {
        send(stream, new DefaultHttp2ResetFrame(code));
    }

    public Frame next() throws IOException {
        while (arrived.isEmpty()) {
            byte[] buffer = new byte[16_384];
            int length = channel.isOpen() ? socket.getInputStream().read(buffer) : -1;
            if (length < 0) {
                throw new EOFException();
            }
            channel.writeInbound(Unpooled.wrappedBuffer(buffer, 0, length));
            try {
                flush();
            } catch (IOException e) {
                // The peer may close right after its last frames, which still count.
                if (arrived.isEmpty()) {
                    throw e;
                }
            }
        }
        return arrived.remove();
    }

    private int numberOf(Http2FrameStream stream) {
        if (!streams.contains(stream)) {
            streams.add(stream);
        }
        return streams.indexOf(stream);
    }

    private void send(int stream, Http2StreamFrame frame) throws IOException {
        channel.write(frame.stream(streams.get(stream)));
        flush();
    }

    private void flush() throws IOException {
        channel.flush();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (ByteBuf buffer = channel.readOutbound(); buffer != null; buffer = channel.readOutbound()) {
            out.write(ByteBufUtil.getBytes(buffer));
            buffer.release();
        }
        if (out.size() > 0) {
            out.writeTo(socket.getOutputStream());
        }
    }

    private final class Listener extends Http2ChannelDuplexHandler {
        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            if (message instanceof Http2HeadersFrame frame) {
                List<Field> fields = new ArrayList<>();
                frame.headers()
                        .forEach(each -> fields.add(new Field(
                                each.getKey().toString(), each.getValue().toString())));
                arrived.add(new Headers(numberOf(frame.stream()), fields, frame.isEndStream()));
            } else if (message instanceof Http2DataFrame frame) {
                arrived.add(
                        new Data(numberOf(frame.stream()), frame.content().toString(ISO_8859_1), frame.isEndStream()));
                if (frame.initialFlowControlledBytes() > 0) {
                    context.write(new DefaultHttp2WindowUpdateFrame(frame.initialFlowControlledBytes())
                            .stream(frame.stream()));
                }
            } else if (message instanceof Http2ResetFrame frame) {
                arrived.add(new Reset(numberOf(frame.stream()), String.valueOf(Http2Error.valueOf(frame.errorCode()))));
            } else if (message instanceof Http2SettingsFrame frame) {
                peerSettings.putAll(frame.settings());
            }
            ReferenceCountUtil.release(message);
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            if (cause instanceof Http2FrameStreamException broken) {
                arrived.add(new Reset(
                        numberOf(broken.stream()),
                        "by this end: " + broken.getCause().getMessage()));
            } else {
                context.close();
            }
        }
    }
}
