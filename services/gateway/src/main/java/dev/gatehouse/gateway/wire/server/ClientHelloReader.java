package dev.gatehouse.gateway.wire.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gatehouse.gateway.connection.ClientHello;
import dev.gatehouse.gateway.wire.MalformedMessage;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Peeks at a TLS ClientHello, which may span records and reads, and leaves its bytes for whoever serves it. */
final class ClientHelloReader {
    static final int HANDSHAKE_RECORD = 22;

    private static final int MOST_BYTES = 64 * 1024;
    private static final int LONGEST_RECORD = 16 * 1024;
    private static final int RECORD_HEADER = 5;
    private static final int MESSAGE_HEADER = 4;
    private static final int SERVER_NAME = 0;
    private static final int ALPN = 16;

    private final ByteBuf message = Unpooled.buffer(0);
    private int peeked;

    /** Null means that more bytes are needed; call again with the same input, grown. */
    @Nullable
    ClientHello peek(ByteBuf input) throws MalformedMessage {
        while (input.readableBytes() >= peeked + RECORD_HEADER) {
            int at = input.readerIndex() + peeked;
            int length = input.getUnsignedShort(at + 3);
            require(input.getByte(at) == HANDSHAKE_RECORD && length > 0 && length <= LONGEST_RECORD);
            require(peeked + RECORD_HEADER + length <= MOST_BYTES);
            if (input.readableBytes() < peeked + RECORD_HEADER + length) {
                return null;
            }
            message.writeBytes(input, at + RECORD_HEADER, length);
            peeked += RECORD_HEADER + length;
            if (message.readableBytes() >= MESSAGE_HEADER) {
                int size = message.getUnsignedMedium(1);
                require(message.getByte(0) == 1 && size <= MOST_BYTES);
                if (message.readableBytes() >= MESSAGE_HEADER + size) {
                    return parse(message.slice(MESSAGE_HEADER, size));
                }
            }
        }
        return null;
    }

    private static ClientHello parse(ByteBuf hello) throws MalformedMessage {
        take(hello, 2 + 32); // version and random
        vector(hello, 1); // session
        vector(hello, 2); // cipher suites
        vector(hello, 1); // compression
        String serverName = null;
        List<String> protocols = new ArrayList<>();
        ByteBuf extensions = hello.isReadable() ? vector(hello, 2) : hello;
        while (extensions.isReadable()) {
            int type = take(extensions, 2).readUnsignedShort();
            ByteBuf data = vector(extensions, 2);
            if (type == SERVER_NAME) {
                require(serverName == null);
                serverName = serverName(vector(data, 2));
            } else if (type == ALPN) {
                for (ByteBuf offers = vector(data, 2); offers.isReadable(); ) {
                    protocols.add(vector(offers, 1).toString(ISO_8859_1));
                }
            }
        }
        return new ClientHello(serverName == null ? "" : serverName, List.copyOf(protocols));
    }

    private static String serverName(ByteBuf names) throws MalformedMessage {
        String found = "";
        while (names.isReadable()) {
            boolean isHostName = take(names, 1).readByte() == 0;
            String name = vector(names, 2).toString(ISO_8859_1);
            if (isHostName) {
                require(found.isEmpty() && name.chars().allMatch(c -> c > ' ' && c < 0x7f));
                found = name.toLowerCase(Locale.ROOT);
            }
        }
        return found.endsWith(".") ? found.substring(0, found.length() - 1) : found;
    }

    private static ByteBuf vector(ByteBuf from, int lengthBytes) throws MalformedMessage {
        ByteBuf length = take(from, lengthBytes);
        return take(from, lengthBytes == 1 ? length.readUnsignedByte() : length.readUnsignedShort());
    }

    private static ByteBuf take(ByteBuf from, int count) throws MalformedMessage {
        require(from.readableBytes() >= count);
        return from.readSlice(count);
    }

    private static void require(boolean valid) throws MalformedMessage {
        if (!valid) {
            throw new MalformedMessage("malformed or oversized TLS ClientHello");
        }
    }
}
