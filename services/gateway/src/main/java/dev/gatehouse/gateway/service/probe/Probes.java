package dev.gatehouse.gateway.service.probe;

import dev.gatehouse.common.config.dynamic.HealthCheck;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.url.UrlPaths;
import dev.gatehouse.common.url.UrlReference;
import dev.gatehouse.common.url.WireText;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.service.health.ActiveCheck;
import dev.gatehouse.gateway.service.health.Probe;
import dev.gatehouse.gateway.upstream.Origin;
import dev.gatehouse.gateway.upstream.ServerUrl;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The {@code healthCheck} options of a load balancer, checked once and applied to each of its servers. */
public final class Probes {
    private static final String OPTION = "loadBalancer.healthCheck.";
    private static final Duration USUAL_INTERVAL = Duration.ofSeconds(30);
    private static final Duration USUAL_TIMEOUT = Duration.ofSeconds(5);

    private final HealthCheck options;
    private final BuildContext service;
    private final ActiveCheck.Timing timing;
    private final Origin.@Nullable Scheme scheme;
    private final UrlReference path;
    private final Headers headers = new Headers();

    /** Throws a {@link ConfigException} for options that no server could ever pass. */
    public Probes(HealthCheck options, BuildContext service) {
        this.options = options;
        this.service = service;
        this.path = UrlReference.parse(WireText.toWire(options.path()));
        this.scheme = scheme();
        Duration interval = positive(options.interval(), "interval", USUAL_INTERVAL);
        Duration unhealthy = options.unhealthyInterval();
        this.timing = new ActiveCheck.Timing(
                interval,
                unhealthy == null ? interval : positive(unhealthy, "unhealthyInterval", USUAL_INTERVAL),
                positive(options.timeout(), "timeout", USUAL_TIMEOUT));
        require(options.port() >= 0 && options.port() <= 65535, "port", "must be a number up to 65535");
        if (isGrpc()) {
            warnOfHttpOptions();
        } else {
            readHttpOptions();
        }
    }

    public HealthCheck options() {
        return options;
    }

    public ActiveCheck.Timing timing() {
        return timing;
    }

    public ProbeAddress address(ServerUrl server) {
        Origin.Scheme chosen = scheme == null ? server.origin().scheme() : scheme;
        // A gRPC health port of its own is plain text unless the scheme says otherwise, as in Traefik.
        boolean plain = chosen != Origin.Scheme.HTTPS || (scheme == null && options.port() != 0);
        return ProbeAddress.of(server, isGrpc() && plain ? Origin.Scheme.H2C : chosen, options.port());
    }

    /** The probe of the server with this URL as configured; {@code pool} leads to its address. */
    public Probe probe(String url, ProbeAddress address, Handler pool) {
        if (isGrpc()) {
            return new GrpcProbe(pool, address.authority());
        }
        UrlReference server = UrlReference.parse(WireText.toWire(url));
        Headers own = withTraefiksDefaults(address.origin());
        String authority = Objects.requireNonNullElse(server.authority(), "");
        int at = authority.lastIndexOf('@');
        if (at >= 0 && !own.contains(HeaderNames.AUTHORIZATION)) {
            own.add(HeaderNames.AUTHORIZATION, basic(authority.substring(0, at)));
        }
        HttpProbe.Question first = new HttpProbe.Question(
                options.method().isEmpty() ? "GET" : options.method(),
                options.hostname().isEmpty() ? address.authority() : options.hostname(),
                server.resolve(path));
        return new HttpProbe(pool, address.origin(), first, own, options);
    }

    /** Servers' log filters and firewall rules know health checks by these. */
    private Headers withTraefiksDefaults(Origin origin) {
        Headers all = headers.copy();
        if (!all.contains(HeaderNames.USER_AGENT)) {
            all.add(
                    HeaderNames.USER_AGENT,
                    "Go-http-client/" + (origin.scheme() == Origin.Scheme.HTTP ? "1.1" : "2.0"));
        }
        if (!all.contains(HeaderNames.ACCEPT_ENCODING)
                && !all.contains(HeaderNames.RANGE)
                && !options.method().equals("HEAD")) {
            all.add(HeaderNames.ACCEPT_ENCODING, "gzip");
        }
        return all;
    }

    private static String basic(String userInfo) {
        String pair = WireText.toWire(UrlPaths.decode(userInfo.indexOf(':') < 0 ? userInfo + ":" : userInfo));
        return "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(StandardCharsets.ISO_8859_1));
    }

    private boolean isGrpc() {
        return options.mode() == HealthCheck.Mode.GRPC;
    }

    private Origin.@Nullable Scheme scheme() {
        return switch (options.scheme().toLowerCase(Locale.ROOT)) {
            case "" -> null;
            case "http" -> Origin.Scheme.HTTP;
            case "https" -> Origin.Scheme.HTTPS;
            case "h2c" -> Origin.Scheme.H2C;
            default -> throw refusal("scheme", "must be http, https or h2c");
        };
    }

    private void readHttpOptions() {
        require(path.isRelative(), "path", "must be relative, such as /health: it cannot name a scheme or a host");
        require(UrlPaths.isWellFormed(path.path()), "path", "has a % that two hex digits do not follow");
        require(options.method().isEmpty() || HeaderNames.isToken(options.method()), "method", "is not a method");
        require(options.hostname().matches("[!-~]*"), "hostname", "holds a space or a character outside ASCII");
        require(
                options.status() == 0 || (options.status() >= 200 && options.status() <= 999),
                "status",
                "must be from 200 to 999");
        options.headers().forEach((name, value) -> {
            require(HeaderNames.isToken(name), "headers", "has an invalid name: " + name);
            if (HeaderNames.same(name, HeaderNames.HOST)) {
                warn("headers", "cannot set Host: use hostname");
            } else {
                headers.set(HeaderNames.canonical(name), Headers.fromText(value).trim());
            }
        });
    }

    private void warnOfHttpOptions() {
        warnIfSet(!options.path().isEmpty(), "path");
        warnIfSet(!options.method().isEmpty(), "method");
        warnIfSet(!options.hostname().isEmpty(), "hostname");
        warnIfSet(!options.headers().isEmpty(), "headers");
        warnIfSet(options.status() != 0, "status");
        warnIfSet(!options.followRedirects(), "followRedirects");
    }

    private void warnIfSet(boolean set, String option) {
        if (set) {
            warn(option, "has no effect in mode grpc");
        }
    }

    private Duration positive(Duration value, String option, Duration usual) {
        if (value.isNegative() || value.isZero()) {
            warn(option, "must be above zero; using " + usual.toSeconds() + "s");
            return usual;
        }
        return value;
    }

    private void require(boolean holds, String option, String complaint) {
        if (!holds) {
            throw refusal(option, complaint);
        }
    }

    private ConfigException refusal(String option, String complaint) {
        return new ConfigException(service.locate(OPTION + option), "healthCheck." + option + " " + complaint);
    }

    private void warn(String option, String complaint) {
        service.warn(service.locate(OPTION + option), "healthCheck." + option + " " + complaint);
    }
}
