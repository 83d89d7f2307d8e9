package dev.gatehouse.common.ip;

import dev.gatehouse.common.diagnostic.ConfigException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** An address as 128 bits. As in Go, {@code 192.0.2.1} and {@code ::ffff:192.0.2.1} are the same IPv4 address. */
public record IpAddress(long high, long low) implements Comparable<IpAddress> {
    private static final long IPV4_MARK = 0xffffL << 32;

    /** Reads an address from configuration, where a zone is not allowed. */
    public static IpAddress parse(String text) {
        IpAddress address = IpLiterals.read(text);
        if (address == null) {
            throw new ConfigException("\"" + text + "\" is not an IP address" + IpLiterals.hint(text));
        }
        return address;
    }

    /** Reads a client's address, dropping an IPv6 zone such as {@code %eth0}; null if it is anything else. */
    public static @Nullable IpAddress tryParse(String text) {
        int zone = text.indexOf('%');
        if (zone < 0) {
            return IpLiterals.read(text);
        }
        boolean zoneIsValid = zone < text.length() - 1 && text.lastIndexOf(':', zone) >= 0;
        return zoneIsValid ? IpLiterals.read(text.substring(0, zone)) : null;
    }

    public static IpAddress of(InetAddress address) {
        ByteBuffer bytes = ByteBuffer.wrap(address.getAddress());
        return bytes.remaining() == 4 ? ipv4(bytes.getInt()) : new IpAddress(bytes.getLong(), bytes.getLong());
    }

    static IpAddress ipv4(int bits) {
        return new IpAddress(0, IPV4_MARK | Integer.toUnsignedLong(bits));
    }

    public boolean isIpv4() {
        return high == 0 && (low >>> 32) == 0xffff;
    }

    @Override
    public int compareTo(IpAddress other) {
        return high == other.high ? Long.compareUnsigned(low, other.low) : Long.compareUnsigned(high, other.high);
    }

    /** Dotted decimal, or the shortest IPv6 form of RFC 5952. */
    @Override
    public String toString() {
        if (isIpv4()) {
            return (low >>> 24 & 255) + "." + (low >>> 16 & 255) + "." + (low >>> 8 & 255) + "." + (low & 255);
        }
        int gapStart = -1;
        int gapLength = 1;
        int zeros = 0;
        for (int i = 0; i < 8; i++) {
            zeros = group(i) == 0 ? zeros + 1 : 0;
            if (zeros > gapLength) {
                gapLength = zeros;
                gapStart = i + 1 - zeros;
            }
        }
        return gapStart < 0 ? groups(0, 8) : groups(0, gapStart) + "::" + groups(gapStart + gapLength, 8);
    }

    private String groups(int from, int to) {
        StringBuilder text = new StringBuilder();
        for (int i = from; i < to; i++) {
            text.append(i == from ? "" : ":").append(Integer.toHexString(group(i)));
        }
        return text.toString();
    }

    private int group(int index) {
        return (int) ((index < 4 ? high : low) >>> (48 - 16 * (index & 3))) & 0xffff;
    }
}
