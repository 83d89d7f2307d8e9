package dev.gatehouse.gateway.runtime;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;

/** This machine's name. The JDK finds it by way of DNS, which can take seconds, so the kernel is asked first. */
final class HostName {
    private HostName() {}

    static String get() {
        Path kernel = Path.of("/proc/sys/kernel/hostname");
        try {
            return Files.isReadable(kernel)
                    ? Files.readAllLines(kernel).stream().findFirst().orElse("localhost")
                    : InetAddress.getLocalHost().getHostName();
        } catch (IOException e) {
            return "localhost";
        }
    }
}
