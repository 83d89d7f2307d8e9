package dev.gatehouse.gateway.wire.http2;

import io.netty.handler.codec.http2.AbstractHttp2ConnectionHandlerBuilder;
import io.netty.handler.codec.http2.DefaultHttp2Connection;
import io.netty.handler.codec.http2.DefaultHttp2LocalFlowController;
import io.netty.handler.codec.http2.DefaultHttp2RemoteFlowController;
import io.netty.handler.codec.http2.Http2Connection;
import io.netty.handler.codec.http2.Http2ConnectionDecoder;
import io.netty.handler.codec.http2.Http2ConnectionEncoder;
import io.netty.handler.codec.http2.Http2ConnectionHandler;
import io.netty.handler.codec.http2.Http2FrameListener;
import io.netty.handler.codec.http2.Http2Settings;
import io.netty.handler.codec.http2.UniformStreamByteDistributor;

/**
 * The settings and bounds of one side of an HTTP/2 connection.
 *
 * @param maxStreams how many streams the peer may have open
 */
public record Http2Profile(
        boolean server, int maxStreams, int maxHeaderBytes, int decoderTableSize, int encoderTableSize) {
    /** What a peer may send on a stream before the other side of the proxy has taken any of it. */
    static final int STREAM_WINDOW = 512 * 1024;

    /** The same for all streams of a client's connection together. */
    static final int CONNECTION_WINDOW = 4 * 1024 * 1024;

    /** More cancelled streams than this are a flood, and end the connection. */
    private static final int MOST_RESETS = 1000;

    private static final int RESET_WINDOW_SECONDS = 10;

    public static Http2Profile client(int maxHeaderBytes) {
        return new Http2Profile(false, 0, maxHeaderBytes, 4096, 4096);
    }

    Http2ConnectionHandler newCodec(Http2FrameListener listener) {
        Http2Connection connection = new DefaultHttp2Connection(server);
        // An upstream connection carries many clients, and a slow one must not use up the window of the rest.
        connection.local().flowController(new DefaultHttp2LocalFlowController(connection, 0.5f, !server));
        connection
                .remote()
                .flowController(
                        new DefaultHttp2RemoteFlowController(connection, new UniformStreamByteDistributor(connection)));
        Http2Settings settings = new Http2Settings()
                .initialWindowSize(STREAM_WINDOW)
                .maxHeaderListSize(maxHeaderBytes)
                .headerTableSize(decoderTableSize);
        if (server) {
            settings.maxConcurrentStreams(maxStreams);
            // Enforced from the start, not only once the client has acknowledged it.
            connection.remote().maxActiveStreams(maxStreams);
        } else {
            settings.pushEnabled(false);
        }
        return new Builder().create(connection, settings, listener);
    }

    private static final class Builder extends AbstractHttp2ConnectionHandlerBuilder<Http2ConnectionHandler, Builder> {
        Http2ConnectionHandler create(Http2Connection connection, Http2Settings settings, Http2FrameListener listener) {
            if (connection.isServer()) {
                decoderEnforceMaxRstFramesPerWindow(MOST_RESETS, RESET_WINDOW_SECONDS);
                encoderEnforceMaxRstFramesPerWindow(MOST_RESETS, RESET_WINDOW_SECONDS);
            }
            return connection(connection)
                    .initialSettings(settings)
                    .frameListener(listener)
                    .autoAckSettingsFrame(false)
                    .gracefulShutdownTimeoutMillis(-1)
                    .build();
        }

        @Override
        protected Http2ConnectionHandler build(
                Http2ConnectionDecoder decoder, Http2ConnectionEncoder encoder, Http2Settings settings) {
            return new Http2ConnectionHandler(decoder, encoder, settings) {};
        }
    }
}
