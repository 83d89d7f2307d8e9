package dev.gatehouse.gateway.wire.tcp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.util.NetUtil;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** Writes the PROXY protocol header that tells a server who the client is. */
final class ProxyHeaderWriter {
    private static final String V2_SIGNATURE = "\r\n\r\n\0\r\nQUIT\n";
    private static final int V2_PROXY_COMMAND = 0x21;
    private static final int TCP_OVER_IPV4 = 0x11;
    private static final int TCP_OVER_IPV6 = 0x21;

    private ProxyHeaderWriter() {}

    /** Both addresses must be of one family, so an IPv4 address beside an IPv6 one is written in its mapped form. */
    static ByteBuf header(int version, InetSocketAddress source, InetSocketAddress destination) {
        boolean ipv4 = source.getAddress() instanceof Inet4Address && destination.getAddress() instanceof Inet4Address;
        if (version == 1) {
            String line = "PROXY " + (ipv4 ? "TCP4 " : "TCP6 ") + text(source.getAddress(), ipv4) + " "
                    + text(destination.getAddress(), ipv4) + " " + source.getPort() + " " + destination.getPort()
                    + "\r\n";
            return Unpooled.copiedBuffer(line, US_ASCII);
        }
        ByteBuf header = Unpooled.buffer(52);
        header.writeCharSequence(V2_SIGNATURE, US_ASCII);
        header.writeByte(V2_PROXY_COMMAND)
                .writeByte(ipv4 ? TCP_OVER_IPV4 : TCP_OVER_IPV6)
                .writeShort(ipv4 ? 12 : 36);
        write(source.getAddress(), ipv4, header);
        write(destination.getAddress(), ipv4, header);
        return header.writeShort(source.getPort()).writeShort(destination.getPort());
    }

    private static String text(InetAddress address, boolean ipv4) {
        return (!ipv4 && address instanceof Inet4Address ? "::ffff:" : "") + NetUtil.toAddressString(address);
    }

    private static void write(InetAddress address, boolean ipv4, ByteBuf header) {
        if (!ipv4 && address instanceof Inet4Address) {
            header.writeZero(10).writeShort(0xffff);
        }
        header.writeBytes(address.getAddress());
    }
}
