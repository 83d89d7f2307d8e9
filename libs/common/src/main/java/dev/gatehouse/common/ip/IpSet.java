package dev.gatehouse.common.ip;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** An immutable set of address ranges. A lookup is one binary search. */
public final class IpSet {
    /** Each span is four numbers: the halves of its first address, then those of its last. */
    private static final int STRIDE = 4;

    private final long[] ipv4;
    private final long[] ipv6;

    private IpSet(long[] ipv4, long[] ipv6) {
        this.ipv4 = ipv4;
        this.ipv6 = ipv6;
    }

    /** Reads addresses and CIDR ranges. The first bad one raises a {@code ConfigException} that quotes it. */
    public static IpSet parse(Collection<String> ranges) {
        return of(ranges.stream().map(IpRange::parse).toList());
    }

    public static IpSet of(Collection<IpRange> ranges) {
        List<IpRange> sorted = new ArrayList<>(ranges);
        sorted.sort(Comparator.comparing(IpRange::first).thenComparingInt(IpRange::prefixLength));
        return new IpSet(spans(sorted, true), spans(sorted, false));
    }

    public boolean isEmpty() {
        return ipv4.length == 0 && ipv6.length == 0;
    }

    /** Whether the text is an address in the set. What is no address is in no set. */
    public boolean contains(String address) {
        IpAddress parsed = IpAddress.tryParse(address);
        return parsed != null && contains(parsed);
    }

    public boolean contains(InetAddress address) {
        return !isEmpty() && contains(IpAddress.of(address));
    }

    public boolean contains(IpAddress address) {
        long[] spans = address.isIpv4() ? ipv4 : ipv6;
        int from = 0;
        int to = spans.length / STRIDE;
        while (from < to) {
            int middle = (from + to) >>> 1;
            if (compare(address, spans, middle * STRIDE) < 0) {
                to = middle;
            } else if (compare(address, spans, middle * STRIDE + 2) > 0) {
                from = middle + 1;
            } else {
                return true;
            }
        }
        return false;
    }

    /** CIDR ranges nest or are apart, so dropping the nested ones leaves spans that do not overlap. */
    private static long[] spans(List<IpRange> sorted, boolean ipv4) {
        long[] spans = new long[sorted.size() * STRIDE];
        int used = 0;
        for (IpRange range : sorted) {
            IpAddress first = range.first();
            if (first.isIpv4() == ipv4 && (used == 0 || compare(first, spans, used - 2) > 0)) {
                IpAddress last = range.last();
                spans[used++] = first.high();
                spans[used++] = first.low();
                spans[used++] = last.high();
                spans[used++] = last.low();
            }
        }
        return Arrays.copyOf(spans, used);
    }

    private static int compare(IpAddress address, long[] spans, int at) {
        return address.high() == spans[at]
                ? Long.compareUnsigned(address.low(), spans[at + 1])
                : Long.compareUnsigned(address.high(), spans[at]);
    }
}
