package dev.gatehouse.common.config.staticconfig;

import dev.gatehouse.common.ip.IpRange;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds entry points that could not listen, or could not do what they are told. */
final class EntryPointChecks {
    private final OptionReport report;
    private final Map<String, EntryPoint> entryPoints;
    private final Map<String, EntryPoint> listening = new LinkedHashMap<>();

    EntryPointChecks(OptionReport report) {
        this.report = report;
        this.entryPoints = report.loaded().config().entryPoints();
    }

    void run() {
        entryPoints.forEach(this::address);
        entryPoints.forEach((name, entryPoint) -> {
            String path = "entryPoints." + name;
            ranges(
                    path + ".forwardedHeaders.trustedIPs",
                    entryPoint.forwardedHeaders().trustedIPs());
            EntryPoint.ProxyProtocol proxyProtocol = entryPoint.proxyProtocol();
            if (proxyProtocol != null) {
                ranges(path + ".proxyProtocol.trustedIPs", proxyProtocol.trustedIPs());
                if (!proxyProtocol.insecure() && proxyProtocol.trustedIPs().isEmpty()) {
                    report.warning(path + ".proxyProtocol", "no PROXY header is believed without trustedIPs");
                }
            }
            http(path + ".http", entryPoint.http());
            EntryPoint.Http2 http2 = entryPoint.http2();
            notNegative(path + ".http2.maxConcurrentStreams", http2.maxConcurrentStreams());
            notNegative(path + ".http2.maxDecoderHeaderTableSize", http2.maxDecoderHeaderTableSize());
            notNegative(path + ".http2.maxEncoderHeaderTableSize", http2.maxEncoderHeaderTableSize());
        });
    }

    private void address(String name, EntryPoint entryPoint) {
        String path = "entryPoints." + name + ".address";
        if (!report.accepts(path, entryPoint::listenAddress)) {
            return;
        }
        if (entryPoint.address().isEmpty()) {
            report.warning(path, "not set, so the entry point listens on a random port");
        } else if (entryPoint.listenAddress().protocol() == ListenAddress.Protocol.UDP
                && entryPoint.udp().timeout().compareTo(Duration.ZERO) <= 0) {
            report.error("entryPoints." + name + ".udp.timeout", "must be above zero");
        }
        if (entryPoint.listenAddress().protocol() == ListenAddress.Protocol.UDP && entryPoint.proxyProtocol() != null) {
            report.warning("entryPoints." + name + ".proxyProtocol", "it has no effect on a UDP entry point");
        }
        listening.forEach((otherName, other) -> {
            if (collide(entryPoint, other)) {
                report.error(
                        path,
                        "port " + other.listenAddress().port() + " is already used by the entry point " + otherName);
            }
        });
        listening.put(name, entryPoint);
    }

    private static boolean collide(EntryPoint first, EntryPoint second) {
        ListenAddress one = first.listenAddress();
        ListenAddress other = second.listenAddress();
        boolean sameInterface = one.host().equals(other.host())
                || one.host().isEmpty()
                || other.host().isEmpty();
        return sameInterface
                && one.port() != 0
                && one.port() == other.port()
                && one.protocol() == other.protocol()
                && !(first.reusePort() && second.reusePort());
    }

    private void ranges(String path, List<String> ranges) {
        for (int i = 0; i < ranges.size(); i++) {
            String range = ranges.get(i);
            report.accepts(path + "[" + i + "]", () -> IpRange.parse(range));
        }
    }

    private void http(String path, EntryPointHttp http) {
        EntryPointHttp.Redirect redirect = http.redirections().entryPoint();
        boolean targetIsReported =
                redirect != null && entryPoints.containsKey(redirect.to()) && !listening.containsKey(redirect.to());
        if (redirect != null && !targetIsReported) {
            report.accepts(
                    path + ".redirections.entryPoint.to", () -> ListenAddress.redirectPort(redirect.to(), entryPoints));
        }
        EntryPointHttp.HeaderStrategy aliases = http.aliasHeadersStrategy();
        EntryPointHttp.HeaderStrategy underscores = http.underscoreHeadersStrategy();
        if (aliases != null && underscores != null && aliases != underscores) {
            report.error(path + ".underscoreHeadersStrategy", "it contradicts aliasHeadersStrategy; remove it");
        }
    }

    private void notNegative(String path, int value) {
        if (value < 0) {
            report.error(path, "cannot be negative");
        }
    }
}
