package dev.gatehouse.common.ip;

import dev.gatehouse.common.diagnostic.ConfigException;

/**
 * A CIDR range. It holds addresses of its own family only, so {@code ::/0} holds no IPv4 address.
 *
 * @param first the lowest address; bits beyond the prefix are cleared
 * @param prefixLength up to 32 for IPv4 and up to 128 for IPv6
 */
public record IpRange(IpAddress first, int prefixLength) {
    public IpRange {
        if (prefixLength < 0 || prefixLength > width(first)) {
            throw new IllegalArgumentException("no range of " + first + " has the prefix length " + prefixLength);
        }
        first = cleared(first, width(first) - prefixLength);
    }

    /** Reads {@code 10.0.0.0/8}, or a single address. */
    public static IpRange parse(String text) {
        int slash = text.indexOf('/');
        String literal = slash < 0 ? text : text.substring(0, slash);
        IpAddress address = IpLiterals.read(literal);
        if (address == null) {
            throw new ConfigException("\"" + text + "\" is not an IP address or CIDR range" + IpLiterals.hint(literal));
        }
        if (slash < 0) {
            return new IpRange(address, width(address));
        }
        int written = literal.indexOf(':') < 0 ? 32 : 128;
        int prefixLength = IpLiterals.decimal(text, slash + 1, text.length(), written);
        if (prefixLength < 0) {
            throw new ConfigException(
                    "\"" + text + "\" is not a CIDR range: a number from 0 to " + written + " must follow the slash");
        }
        // The family follows from what the mask leaves: ::ffff:10.0.0.0/104 is 10.0.0.0/8.
        int hostBits = written - prefixLength;
        IpAddress first = cleared(address, hostBits);
        return new IpRange(first, width(first) - hostBits);
    }

    public IpAddress last() {
        int hostBits = width(first) - prefixLength;
        return new IpAddress(first.high() | ones(hostBits - 64), first.low() | ones(hostBits));
    }

    public boolean contains(IpAddress address) {
        return address.isIpv4() == first.isIpv4()
                && cleared(address, width(first) - prefixLength).equals(first);
    }

    @Override
    public String toString() {
        return first + "/" + prefixLength;
    }

    private static int width(IpAddress address) {
        return address.isIpv4() ? 32 : 128;
    }

    private static IpAddress cleared(IpAddress address, int hostBits) {
        return new IpAddress(address.high() & ~ones(hostBits - 64), address.low() & ~ones(hostBits));
    }

    private static long ones(int count) {
        if (count <= 0) {
            return 0;
        }
        return count >= 64 ? -1L : (1L << count) - 1;
    }
}
