package dev.gatehouse.gateway.observe.metrics;

import io.prometheus.client.Collector.MetricFamilySamples;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The usual {@code process_*} series. The library's own need JMX and reflection, which a native image lacks. */
final class ProcessMetrics {
    private ProcessMetrics() {}

    static List<MetricFamilySamples> collect() {
        Scrape scrape = new Scrape();
        ProcessHandle.Info process = ProcessHandle.current().info();
        process.totalCpuDuration()
                .ifPresent(cpu -> scrape.counter(
                        "process_cpu_seconds_total", "User and system CPU time.", Labels.NONE, cpu.toMillis() / 1e3));
        process.startInstant()
                .ifPresent(start ->
                        gauge(scrape, "start_time_seconds", "Start, in Unix time.", start.toEpochMilli() / 1e3));
        try {
            collectFromLinux(scrape, Path.of("/proc/self"));
        } catch (IOException | UncheckedIOException unavailable) {
            // Not Linux, or out of file descriptors. The other series are still worth having.
        }
        return scrape.families();
    }

    private static void collectFromLinux(Scrape scrape, Path self) throws IOException {
        List<String> status = Files.readAllLines(self.resolve("status"), StandardCharsets.ISO_8859_1);
        number(status, "VmRSS:")
                .ifPresent(size -> gauge(scrape, "resident_memory_bytes", "Resident memory.", size * 1024));
        number(status, "VmSize:")
                .ifPresent(size -> gauge(scrape, "virtual_memory_bytes", "Virtual memory.", size * 1024));
        number(Files.readAllLines(self.resolve("limits")), "Max open files")
                .ifPresent(limit -> gauge(scrape, "max_fds", "The limit on file descriptors.", limit));
        try (Stream<Path> descriptors = Files.list(self.resolve("fd"))) {
            gauge(scrape, "open_fds", "Open file descriptors.", (double) descriptors.count());
        }
    }

    private static Optional<Double> number(List<String> lines, String title) {
        return lines.stream()
                .filter(line -> line.startsWith(title))
                .map(line -> line.substring(title.length()).trim().split("\\s", 2)[0])
                .filter(word -> word.matches("[0-9]+"))
                .map(Double::valueOf)
                .findFirst();
    }

    private static void gauge(Scrape scrape, String name, String help, double value) {
        scrape.gauge("process_" + name, help, Labels.NONE, value);
    }
}
