package dev.gatehouse.gateway.wire.http1;

import dev.gatehouse.gateway.http.BodySink;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.wire.FieldSyntax;
import dev.gatehouse.gateway.wire.MalformedMessage;
import io.netty.buffer.ByteBuf;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Chunked coding. Lines must end in CRLF: parsers that disagree about a bare LF can be made to split a request. */
final class ChunkedDecoder implements BodyDecoder {
    private static final int LONGEST_SIZE_LINE = 4096;
    private static final int LARGEST_TRAILERS = 16 * 1024;

    private enum State {
        SIZE,
        AFTER_SIZE,
        EXTENSION,
        SIZE_LF,
        DATA,
        DATA_CR,
        DATA_LF,
        TRAILER,
        TRAILER_LF,
        DONE
    }

    private final ByteArrayOutputStream trailerLines = new ByteArrayOutputStream(2);
    private State state = State.SIZE;
    private long remaining;
    private int lineLength;
    private @Nullable Headers trailers;

    @Override
    public boolean decode(ByteBuf input, BodySink sink) throws MalformedMessage {
        while (state != State.DONE && input.isReadable()) {
            if (state == State.DATA) {
                int count = (int) Math.min(remaining, input.readableBytes());
                remaining -= count;
                state = remaining == 0 ? State.DATA_CR : State.DATA;
                sink.data(input.readRetainedSlice(count));
            } else {
                state = step(input.readUnsignedByte());
            }
        }
        return state == State.DONE;
    }

    @Override
    public @Nullable Headers trailers() {
        return trailers;
    }

    private State step(int c) throws MalformedMessage {
        return switch (state) {
            case SIZE -> size(c);
            case AFTER_SIZE -> afterSize(c);
            case EXTENSION -> extension(c);
            case SIZE_LF -> {
                lineLength = 0;
                yield expect(c, '\n', remaining == 0 ? State.TRAILER : State.DATA);
            }
            case DATA_CR -> expect(c, '\r', State.DATA_LF);
            case DATA_LF -> expect(c, '\n', State.SIZE);
            case TRAILER -> trailer(c);
            case TRAILER_LF -> trailerLineEnd(c);
            case DATA, DONE -> throw new IllegalStateException(state.name());
        };
    }

    private State size(int c) throws MalformedMessage {
        if (!HexFormat.isHexDigit(c)) {
            require(lineLength > 0);
            return afterSize(c);
        }
        require(++lineLength <= 16 && remaining < 1L << 58);
        remaining = remaining << 4 | HexFormat.fromHexDigit(c);
        return State.SIZE;
    }

    private State afterSize(int c) throws MalformedMessage {
        require(++lineLength <= LONGEST_SIZE_LINE);
        if (c == ' ' || c == '\t') {
            return State.AFTER_SIZE;
        }
        return c == ';' ? State.EXTENSION : expect(c, '\r', State.SIZE_LF);
    }

    private State extension(int c) throws MalformedMessage {
        require(++lineLength <= LONGEST_SIZE_LINE);
        return FieldSyntax.isValueChar(c) ? State.EXTENSION : expect(c, '\r', State.SIZE_LF);
    }

    private State trailer(int c) throws MalformedMessage {
        require(c != '\n' && trailerLines.size() < LARGEST_TRAILERS);
        if (c == '\r') {
            return State.TRAILER_LF;
        }
        lineLength++;
        trailerLines.write(c);
        return State.TRAILER;
    }

    private State trailerLineEnd(int c) throws MalformedMessage {
        require(c == '\n');
        trailerLines.write(c);
        if (lineLength > 0) {
            lineLength = 0;
            return State.TRAILER;
        }
        if (trailerLines.size() > 1) {
            trailers = FieldParser.parse(trailerLines.toByteArray(), 0);
        }
        return State.DONE;
    }

    private static State expect(int c, char wanted, State next) throws MalformedMessage {
        require(c == wanted);
        return next;
    }

    private static void require(boolean valid) throws MalformedMessage {
        if (!valid) {
            throw new MalformedMessage("malformed chunked encoding");
        }
    }
}
