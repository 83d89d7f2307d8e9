package dev.gatehouse.gateway.observe.accesslog;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.ByteBuffer;

/** Where lines go. */
interface Output {
    /** Writes some whole lines. If this throws, the buffer's position is at the first byte that was not written. */
    void write(ByteBuffer lines) throws IOException;

    default void reopen() throws IOException {}

    default void close() throws IOException {}

    /** Shares the stream with the gateway's own log, so that lines of the two never mix. */
    static Output to(PrintStream stream) {
        return lines -> {
            stream.write(lines.array(), lines.arrayOffset() + lines.position(), lines.remaining());
            if (stream.checkError()) {
                throw new IOException("standard output is closed or full");
            }
            lines.position(lines.limit());
        };
    }
}
