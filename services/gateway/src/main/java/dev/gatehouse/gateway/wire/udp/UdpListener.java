package dev.gatehouse.gateway.wire.udp;

import dev.gatehouse.gateway.wire.Channels;
import dev.gatehouse.gateway.wire.EventLoops;
import dev.gatehouse.gateway.wire.Sockets;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.EventLoop;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/**
 * One UDP port. A client accepts a reply only from the address that it wrote to, and Java cannot ask a wildcard socket
 * which one that was. So a port on all addresses also has a socket for each address of the machine.
 */
public final class UdpListener {
    private static final Logger LOG = Logger.getLogger(UdpListener.class);
    private static final int RESCAN_SECONDS = 10;

    private final EventLoop loop;
    private final UdpSessions sessions;
    private final Channel main;
    private final Map<InetAddress, Channel> byAddress = new HashMap<>();
    private final ScheduledExecutorService scanner =
            Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("gateway-udp", true));
    private boolean accepting;
    private boolean closed;

    private UdpListener(EventLoop loop, UdpSettings settings, UdpRoute route) throws IOException {
        this.loop = loop;
        this.sessions = new UdpSessions(settings, route);
        this.main = open(settings.address(), settings.reusePort());
    }

    /** Binds the port. Datagrams queue in the kernel until {@link #accept} is called. */
    public static UdpListener bind(EventLoops loops, UdpSettings settings, UdpRoute route) throws IOException {
        return bind(loops, settings, route, UdpListener::machineAddresses);
    }

    static UdpListener bind(
            EventLoops loops, UdpSettings settings, UdpRoute route, Supplier<List<InetAddress>> addresses)
            throws IOException {
        UdpListener listener = new UdpListener(loops.group().next(), settings, route);
        if (settings.address().getAddress().isAnyLocalAddress()) {
            // Only now, so that binding has failed if another process holds the port.
            listener.main.config().setOption(Sockets.reusePort(), true);
            listener.follow(addresses.get());
            Channels.ignore(listener.scanner.scheduleWithFixedDelay(
                    () -> listener.follow(addresses.get()), RESCAN_SECONDS, RESCAN_SECONDS, TimeUnit.SECONDS));
        }
        return listener;
    }

    public synchronized void accept() {
        accepting = true;
        main.config().setAutoRead(true);
        byAddress.values().forEach(socket -> socket.config().setAutoRead(true));
    }

    public InetSocketAddress address() {
        return (InetSocketAddress) main.localAddress();
    }

    /** Begins no more sessions, lets the open ones go on for up to {@code grace}, then closes the port. Blocks. */
    public synchronized void drain(Duration grace) {
        closed = true;
        scanner.shutdownNow();
        sessions.drain(loop)
                .completeOnTimeout(false, grace.toNanos(), TimeUnit.NANOSECONDS)
                .join();
        loop.execute(sessions::endAll);
        byAddress.values().forEach(Channels::close);
        main.close().awaitUninterruptibly();
    }

    private synchronized void follow(List<InetAddress> addresses) {
        if (closed) {
            return;
        }
        for (InetAddress gone : List.copyOf(byAddress.keySet())) {
            if (!addresses.contains(gone)) {
                Channels.close(Objects.requireNonNull(byAddress.remove(gone)));
            }
        }
        for (InetAddress address : addresses) {
            try {
                if (!byAddress.containsKey(address)) {
                    byAddress.put(
                            address,
                            open(new InetSocketAddress(address, address().getPort()), true));
                }
            } catch (IOException | RuntimeException e) {
                LOG.debugf("%s is left to the wildcard socket: %s", address, e);
            }
        }
    }

    private Channel open(InetSocketAddress address, boolean shared) throws IOException {
        Channel socket = Sockets.newDatagramChannel();
        socket.config().setAutoRead(accepting);
        if (shared) {
            socket.config().setOption(Sockets.reusePort(), true);
        }
        socket.pipeline().addLast(sessions);
        loop.register(socket).awaitUninterruptibly();
        ChannelFuture bound = socket.bind(address).awaitUninterruptibly();
        if (!bound.isSuccess()) {
            Channels.close(socket);
            throw new IOException(bound.cause().getMessage(), bound.cause());
        }
        return socket;
    }

    private static List<InetAddress> machineAddresses() {
        try {
            return NetworkInterface.networkInterfaces()
                    .flatMap(NetworkInterface::inetAddresses)
                    .toList();
        } catch (SocketException e) {
            LOG.debugf("Cannot list the machine's addresses: %s", e);
            return List.of();
        }
    }
}
