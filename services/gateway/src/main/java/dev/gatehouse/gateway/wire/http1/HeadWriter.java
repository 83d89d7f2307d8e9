package dev.gatehouse.gateway.wire.http1;

import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.wire.FieldSyntax;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.util.Arrays;

/**
 * Writes a message head, and a small body with it, into one buffer. Whatever handlers have put into a request or a
 * response, nothing written here can start a new line.
 */
public final class HeadWriter {
    private static final String HEX = "0123456789ABCDEF";

    private final byte[] scratch;
    private byte[] bytes;
    private int length;

    HeadWriter(byte[] scratch) {
        this.scratch = scratch;
        this.bytes = scratch;
    }

    HeadWriter reset() {
        bytes = scratch;
        length = 0;
        return this;
    }

    public HeadWriter text(String text) {
        int count = text.length();
        byte[] out = room(count);
        int at = length;
        for (int i = 0; i < count; i++) {
            int c = text.charAt(i) & 0xff;
            out[at + i] = (byte) (FieldSyntax.isValueChar(c) ? c : ' ');
        }
        length = at + count;
        return this;
    }

    /** Writes part of a request target, escaping what would end it. */
    public HeadWriter target(String text) {
        byte[] out = room(3 * text.length());
        int at = length;
        for (int i = 0; i < text.length(); i++) {
            int c = text.charAt(i) & 0xff;
            if (c <= ' ' || c == 0x7f) {
                out[at++] = '%';
                out[at++] = (byte) HEX.charAt(c >> 4);
                c = HEX.charAt(c & 15);
            }
            out[at++] = (byte) c;
        }
        length = at;
        return this;
    }

    public HeadWriter endLine() {
        return pair('\r', '\n');
    }

    public HeadWriter field(String name, String value) {
        return text(name).pair(':', ' ').text(value).endLine();
    }

    /** Writes all fields but those about framing, which the connection decides. */
    public HeadWriter fields(Headers headers) {
        for (int i = 0; i < headers.size(); i++) {
            String name = headers.name(i);
            if (!HeaderNames.same(name, HeaderNames.CONTENT_LENGTH)
                    && !HeaderNames.same(name, HeaderNames.TRANSFER_ENCODING)) {
                field(name, headers.value(i));
            }
        }
        return this;
    }

    /** Ends the head. */
    public ByteBuf finish(ByteBufAllocator allocator) {
        return finish(allocator, 0);
    }

    public ByteBuf finish(ByteBufAllocator allocator, byte[] content) {
        return finish(allocator, content.length).writeBytes(content);
    }

    private ByteBuf finish(ByteBufAllocator allocator, int spare) {
        endLine();
        ByteBuf buffer = allocator.directBuffer(length + spare).writeBytes(bytes, 0, length);
        reset();
        return buffer;
    }

    private HeadWriter pair(char first, char second) {
        byte[] out = room(2);
        out[length] = (byte) first;
        out[length + 1] = (byte) second;
        length += 2;
        return this;
    }

    private byte[] room(int count) {
        if (length + count > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (length + count));
        }
        return bytes;
    }
}
