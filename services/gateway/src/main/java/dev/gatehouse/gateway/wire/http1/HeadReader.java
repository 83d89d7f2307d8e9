package dev.gatehouse.gateway.wire.http1;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gatehouse.gateway.wire.MalformedMessage;
import io.netty.buffer.ByteBuf;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Collects a message head from however many reads it takes. A head that arrives in one read, as nearly all do, is
 * parsed in the loop's scratch array, so an idle connection holds no buffer.
 */
final class HeadReader {
    private static final int STEP = 1024;

    /** Looks at the first line of a head whose rest has not come, so that other protocols are refused at once. */
    interface StartLineCheck {
        void check(String startLine) throws MalformedMessage;
    }

    private final int limit;
    private final byte[] scratch;
    private final StartLineCheck earlyCheck;
    private byte[] bytes;
    private int filled;
    private int startLineEnd = -1;
    private boolean checked;

    HeadReader(int limit, byte[] scratch, StartLineCheck earlyCheck) {
        this.limit = limit;
        this.scratch = scratch;
        this.bytes = scratch;
        this.earlyCheck = earlyCheck;
    }

    boolean isPartial() {
        return filled > 0;
    }

    /** Takes the head's bytes from the input. Returns null, having taken them all, if more are needed. */
    @Nullable
    Head read(ByteBuf input) throws MalformedMessage {
        if (filled == 0) {
            skipEmptyLines(input);
        }
        while (input.isReadable()) {
            int count = Math.min(input.readableBytes(), Math.min(STEP, limit - filled));
            if (count == 0) {
                throw new MalformedMessage(431, "the header is too large");
            }
            if (filled + count > bytes.length) {
                bytes = Arrays.copyOf(bytes, Math.min(limit, 2 * (filled + count)));
            }
            input.getBytes(input.readerIndex(), bytes, filled, count);
            int end = findEnd(filled, filled + count);
            input.skipBytes(end < 0 ? count : end - filled);
            if (end >= 0) {
                return parse();
            }
            filled += count;
        }
        keepPartial();
        return null;
    }

    private static void skipEmptyLines(ByteBuf input) {
        while (input.isReadable()) {
            byte next = input.getByte(input.readerIndex());
            if (next != '\r' && next != '\n') {
                return;
            }
            input.skipBytes(1);
        }
    }

    private int findEnd(int from, int to) {
        byte[] text = bytes;
        for (int at = from; at < to; at++) {
            if (text[at] == '\n') {
                if (startLineEnd < 0) {
                    startLineEnd = at;
                } else if (text[at - 1] == '\n' || (text[at - 1] == '\r' && text[at - 2] == '\n')) {
                    return at + 1;
                }
            }
        }
        return -1;
    }

    private Head parse() throws MalformedMessage {
        Head head;
        try {
            head = new Head(startLine(), FieldParser.parse(bytes, startLineEnd + 1));
        } catch (MalformedMessage e) {
            // The first fault is the one reported, however the head was cut into reads.
            earlyCheck.check(startLine());
            throw e;
        }
        bytes = scratch;
        filled = 0;
        startLineEnd = -1;
        checked = false;
        return head;
    }

    private void keepPartial() throws MalformedMessage {
        if (filled > 0 && bytes == scratch) {
            bytes = Arrays.copyOf(scratch, filled + 256);
        }
        if (startLineEnd >= 0 && !checked) {
            checked = true;
            earlyCheck.check(startLine());
        }
    }

    private String startLine() {
        return new String(bytes, 0, bytes[startLineEnd - 1] == '\r' ? startLineEnd - 1 : startLineEnd, ISO_8859_1);
    }
}
