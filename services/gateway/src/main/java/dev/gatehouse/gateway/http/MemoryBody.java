package dev.gatehouse.gateway.http;

import io.netty.buffer.Unpooled;

/** A body that is complete in memory. It arrives as one chunk, so there is nothing to pause or free. */
final class MemoryBody implements Body {
    static final Body EMPTY = new MemoryBody(new byte[0]);

    private final byte[] content;

    MemoryBody(byte[] content) {
        this.content = content;
    }

    @Override
    public long length() {
        return content.length;
    }

    @Override
    public byte[] content() {
        return content;
    }

    @Override
    public void subscribe(BodySink sink) {
        if (content.length > 0) {
            sink.data(Unpooled.wrappedBuffer(content));
        }
        sink.end(null);
    }

    @Override
    public void pause() {}

    @Override
    public void resume() {}

    @Override
    public void discard() {}
}
