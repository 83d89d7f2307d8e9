package dev.gatehouse.gateway.wire.client;

import dev.gatehouse.gateway.wire.Channels;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.EventExecutor;
import java.net.InetAddress;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** What one loop knows about where a host is. While the host is in use, that is kept up to date. */
public final class Addresses {
    private final String host;
    private final NameResolver resolver;
    private final EventExecutor loop;
    private final Runnable onChange;
    private final boolean literal;
    private final Set<Consumer<List<InetAddress>>> waiting = new LinkedHashSet<>();
    private List<InetAddress> known = List.of();
    private long resolvedAt;
    private boolean usable;
    private boolean resolving;

    Addresses(String host, NameResolver resolver, EventExecutor loop, Runnable onChange) {
        InetAddress address = host.contains("%") ? null : NetUtil.createInetAddressFromIpAddressString(host);
        this.host = host;
        this.resolver = resolver;
        this.loop = loop;
        this.onChange = onChange;
        this.literal = address != null;
        if (address != null) {
            known = List.of(address);
        }
    }

    /** Gives the addresses to dial, now or after a lookup; none if the name is unknown. */
    public void get(Consumer<List<InetAddress>> then) {
        if (literal || (usable && !isOld())) {
            then.accept(known);
        } else {
            waiting.add(then);
            resolve();
        }
    }

    public void stopWaiting(Consumer<List<InetAddress>> then) {
        waiting.remove(then);
    }

    /** Called for every request, so that connections which never close still follow the name. */
    void refreshIfOld() {
        if (!literal && isOld()) {
            resolve();
        }
    }

    /** None of the addresses answered, so the next dial looks the name up again. */
    void distrust() {
        usable = false;
    }

    /** Whether the name still leads to this address. A failed lookup does not count against it. */
    boolean includes(InetAddress address) {
        return literal || known.contains(address);
    }

    private boolean isOld() {
        return known.isEmpty() || System.nanoTime() - resolvedAt > resolver.freshNanos();
    }

    private void resolve() {
        if (!resolving) {
            resolving = true;
            Channels.ignore(resolver.resolve(host).thenAcceptAsync(this::resolved, loop));
        }
    }

    private void resolved(List<InetAddress> found) {
        resolving = false;
        resolvedAt = System.nanoTime();
        usable = !found.isEmpty();
        if (usable && !found.equals(known)) {
            known = found;
            onChange.run();
        }
        List<Consumer<List<InetAddress>>> answered = List.copyOf(waiting);
        waiting.clear();
        answered.forEach(then -> then.accept(found));
    }
}
