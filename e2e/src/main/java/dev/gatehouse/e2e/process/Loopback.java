package dev.gatehouse.e2e.process;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/** Addresses and free ports on this machine. */
public final class Loopback {
    public static final String HOST = "127.0.0.1";

    // Below the range that the kernel gives to outgoing connections, which could take a port before its server does.
    private static final int FIRST_PORT = 20_000;
    private static final int LAST_PORT = 32_000;
    private static final int ATTEMPTS = 200;
    private static final Set<Integer> GIVEN = ConcurrentHashMap.newKeySet();

    private Loopback() {}

    public static InetSocketAddress address(int port) {
        return address(HOST, port);
    }

    /** A port on any IPv4 address of the loopback range, all of which Linux answers. */
    public static InetSocketAddress address(String host, int port) {
        if (!host.matches("127(\\.\\d{1,3}){3}")) {
            throw new IllegalArgumentException(host + " is not a loopback address");
        }
        try {
            return new InetSocketAddress(InetAddress.getAllByName(host)[0], port);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException(host + " is not a loopback address", e);
        }
    }

    /** A port that is free on {@link #HOST}, and that this JVM has not been given before. */
    public static int freePort() {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            int port = ThreadLocalRandom.current().nextInt(FIRST_PORT, LAST_PORT);
            if (GIVEN.add(port) && canBind(port)) {
                return port;
            }
        }
        throw new IllegalStateException("no free port from " + FIRST_PORT + " to " + LAST_PORT);
    }

    private static boolean canBind(int port) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(address(port));
            return true;
        } catch (IOException taken) {
            return false;
        }
    }
}
