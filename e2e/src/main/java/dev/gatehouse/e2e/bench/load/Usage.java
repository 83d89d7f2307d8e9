package dev.gatehouse.e2e.bench.load;

import dev.gatehouse.e2e.process.RunningProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a process and its children have used so far: processor time, user and system, and resident memory. */
public record Usage(double cpuSeconds, double residentMegabytes) {
    /** Fixed in Linux's interface to programs, whatever the kernel's own tick. */
    private static final double TICKS_PER_SECOND = 100;

    private static final Pattern TIMES = Pattern.compile("\\)(?: [^ )]+){11} (\\d+) (\\d+) [^)]*$");
    private static final Pattern RESIDENT = Pattern.compile("VmRSS:\\s+(\\d+) kB");

    public static Usage of(RunningProcess process) throws IOException {
        double cpu = 0;
        double resident = 0;
        for (ProcessHandle each : process.tree()) {
            Path folder = Path.of("/proc", Long.toString(each.pid()));
            Usage usage = parse(Files.readString(folder.resolve("stat")), Files.readString(folder.resolve("status")));
            cpu += usage.cpuSeconds;
            resident += usage.residentMegabytes;
        }
        return new Usage(cpu, resident);
    }

    static Usage parse(String stat, String status) throws IOException {
        Matcher times = TIMES.matcher(stat);
        Matcher resident = RESIDENT.matcher(status);
        if (!times.find() || !resident.find()) {
            throw new IOException("the process has ended: " + stat);
        }
        long ticks = Long.parseLong(times.group(1)) + Long.parseLong(times.group(2));
        return new Usage(ticks / TICKS_PER_SECOND, Long.parseLong(resident.group(1)) / 1024.0);
    }
}
