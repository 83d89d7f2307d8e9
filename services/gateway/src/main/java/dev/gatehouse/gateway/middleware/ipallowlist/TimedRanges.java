package dev.gatehouse.gateway.middleware.ipallowlist;

import dev.gatehouse.common.ip.IpAddress;
import dev.gatehouse.common.ip.IpRange;
import dev.gatehouse.common.ip.IpSet;
import dev.gatehouse.state.allowlist.AllowList;
import dev.gatehouse.state.allowlist.AllowListRules;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Ranges of which some expire, on the clock of {@link System#nanoTime}. Immutable; exact until the first expiry. */
final class TimedRanges {
    static final TimedRanges NONE = new TimedRanges(List.of(), List.of());

    private record Lease(IpRange range, long end) {}

    private final List<IpRange> lasting;
    private final List<Lease> leases;
    private final IpSet set;
    private final long firstEnd;

    /** The leases come in the order in which they end. */
    private TimedRanges(List<IpRange> lasting, List<Lease> leases) {
        this.lasting = lasting;
        this.leases = leases;
        this.set = IpSet.of(Stream.concat(lasting.stream(), leases.stream().map(Lease::range))
                .toList());
        this.firstEnd = leases.isEmpty() ? 0 : leases.get(0).end();
    }

    /**
     * Only the time that each entry had left is used, so the date on this host may differ from the store's.
     *
     * @param askedAt when the read was sent; counting from then, an entry never outlasts its time
     */
    static TimedRanges of(AllowList list, long askedAt) {
        List<IpRange> lasting = new ArrayList<>();
        List<Lease> leases = new ArrayList<>();
        for (AllowList.Entry entry : list.entries()) {
            Instant expiry = entry.expiresAt();
            if (expiry == null) {
                lasting.add(entry.range());
            } else {
                Duration left =
                        Collections.min(List.of(Duration.between(list.readAt(), expiry), AllowListRules.MAX_TTL));
                leases.add(new Lease(entry.range(), askedAt + left.toNanos()));
            }
        }
        leases.sort(Comparator.comparingLong(lease -> lease.end() - askedAt));
        return new TimedRanges(lasting, leases);
    }

    /** This, or what is left of it by now. */
    TimedRanges current() {
        if (leases.isEmpty()) {
            return this;
        }
        long now = System.nanoTime();
        return now - firstEnd < 0
                ? this
                : new TimedRanges(
                        lasting,
                        leases.stream().filter(lease -> now - lease.end() < 0).toList());
    }

    boolean contains(IpAddress address) {
        return set.contains(address);
    }
}
