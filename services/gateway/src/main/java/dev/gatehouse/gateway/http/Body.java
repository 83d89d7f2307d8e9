package dev.gatehouse.gateway.http;

import org.jspecify.annotations.Nullable;

/** The content of a message: a stream with back-pressure, used only on its exchange's loop. */
public interface Body {
    long UNKNOWN_LENGTH = -1;

    static Body empty() {
        return MemoryBody.EMPTY;
    }

    /** A body held in memory. It can be read any number of times, from any thread; the array is not copied. */
    static Body of(byte[] content) {
        return new MemoryBody(content);
    }

    /** The exact number of bytes, or {@link #UNKNOWN_LENGTH}. Framing on the wire follows this, not the headers. */
    long length();

    /** The whole content if it is in memory and can be sent again, else null. Callers must not change it. */
    default byte @Nullable [] content() {
        return null;
    }

    /** Starts the flow, possibly within this call. A stream takes one subscriber. */
    void subscribe(BodySink sink);

    /** Asks for no more chunks until {@link #resume()}. */
    void pause();

    void resume();

    /** Gives up on the rest and frees its source. The sink, if any, hears nothing more. Safe to repeat. */
    void discard();
}
