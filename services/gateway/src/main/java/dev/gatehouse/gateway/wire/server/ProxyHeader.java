package dev.gatehouse.gateway.wire.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gatehouse.gateway.wire.MalformedMessage;
import io.netty.buffer.ByteBuf;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;

/** A PROXY protocol header, version 1 or 2. Both addresses are null if it names no client, or if there is none. */
record ProxyHeader(
        @Nullable InetSocketAddress source, @Nullable InetSocketAddress destination) {
    private static final ProxyHeader NO_CLIENT = new ProxyHeader(null, null);
    private static final String V1 = "PROXY ";
    private static final String V2 = "\r\n\r\n\0\r\nQUIT\n";
    private static final int LONGEST_V1 = 107;
    private static final int V2_FIXED_PART = 16;

    /** Takes the header from the input if it begins with one. Null means that more bytes are needed. */
    static @Nullable ProxyHeader read(ByteBuf input) throws MalformedMessage {
        if (Prefix.couldBegin(input, V1)) {
            return readText(input);
        }
        if (Prefix.couldBegin(input, V2)) {
            return readBinary(input);
        }
        return NO_CLIENT;
    }

    private static @Nullable ProxyHeader readText(ByteBuf input) throws MalformedMessage {
        int length = input.bytesBefore(Math.min(input.readableBytes(), LONGEST_V1), (byte) '\n');
        if (length < 0) {
            require(input.readableBytes() < LONGEST_V1);
            return null;
        }
        String line = input.readCharSequence(length + 1, ISO_8859_1).toString();
        require(line.endsWith("\r\n"));
        String[] words = line.substring(0, line.length() - 2).split(" ", -1);
        if (words[1].equals("UNKNOWN")) {
            return NO_CLIENT;
        }
        require(words.length == 6 && (words[1].equals("TCP4") || words[1].equals("TCP6")));
        return new ProxyHeader(textAddress(words[1], words[2], words[4]), textAddress(words[1], words[3], words[5]));
    }

    private static InetSocketAddress textAddress(String family, String ip, String port) throws MalformedMessage {
        byte[] bytes = NetUtil.createByteArrayFromIpAddressString(ip);
        if (bytes == null || (bytes.length == 4) != family.equals("TCP4") || !port.matches("[0-9]{1,5}")) {
            throw malformed();
        }
        return address(bytes, Integer.parseInt(port));
    }

    private static @Nullable ProxyHeader readBinary(ByteBuf input) throws MalformedMessage {
        int start = input.readerIndex();
        if (input.readableBytes() < V2_FIXED_PART
                || input.readableBytes() < V2_FIXED_PART + input.getUnsignedShort(start + 14)) {
            return null;
        }
        int command = input.getUnsignedByte(start + 12);
        int family = input.getUnsignedByte(start + 13) >> 4;
        ByteBuf addresses = input.skipBytes(V2_FIXED_PART).readSlice(input.getUnsignedShort(start + 14));
        require((command == 0x20 || command == 0x21) && family <= 3);
        if (command == 0x20 || family == 0 || family == 3) {
            return NO_CLIENT;
        }
        byte[] source = new byte[family == 1 ? 4 : 16];
        byte[] destination = new byte[source.length];
        require(addresses.readableBytes() >= 2 * source.length + 4);
        addresses.readBytes(source).readBytes(destination);
        return new ProxyHeader(
                address(source, addresses.readUnsignedShort()), address(destination, addresses.readUnsignedShort()));
    }

    private static InetSocketAddress address(byte[] ip, int port) throws MalformedMessage {
        require(port <= 65535);
        try {
            return new InetSocketAddress(InetAddress.getByAddress(ip), port);
        } catch (UnknownHostException e) {
            throw malformed();
        }
    }

    private static void require(boolean valid) throws MalformedMessage {
        if (!valid) {
            throw malformed();
        }
    }

    private static MalformedMessage malformed() {
        return new MalformedMessage("malformed PROXY protocol header");
    }
}
