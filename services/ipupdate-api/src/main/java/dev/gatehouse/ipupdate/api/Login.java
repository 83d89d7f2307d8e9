package dev.gatehouse.ipupdate.api;

import dev.gatehouse.common.ip.IpAddress;
import dev.gatehouse.ipupdate.access.Caller;
import dev.gatehouse.ipupdate.access.ClientAddress;
import dev.gatehouse.ipupdate.access.LoginThrottle;
import dev.gatehouse.ipupdate.audit.AuditLog;
import dev.gatehouse.ipupdate.config.Config;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Provider;
import jakarta.ws.rs.core.Response;
import java.util.Objects;
import java.util.Optional;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Turns strangers away on the event loop, before their body is read and whatever path they ask for. */
public final class Login {
    private static final String CALLER = "gatehouse.caller";

    private final LoginThrottle throttle = new LoginThrottle(System::nanoTime);
    // Providers, because Quarkus makes filters while a native image is built, when there are no settings yet.
    private final Provider<Config> config;
    private final Provider<AuditLog> audit;

    Login(Provider<Config> config, Provider<AuditLog> audit) {
        this.config = config;
        this.audit = audit;
    }

    /** Who sent a request that was let through. */
    static Caller callerOf(RoutingContext context) {
        return Objects.requireNonNull(context.get(CALLER));
    }

    @ServerRequestFilter(preMatching = true)
    public Optional<Response> check(RoutingContext context) {
        HttpServerRequest request = context.request();
        if (request.path().equals("/healthz")) {
            return Optional.empty();
        }
        IpAddress peer = Objects.requireNonNull(
                IpAddress.tryParse(request.connection().remoteAddress().hostAddress()));
        IpAddress client =
                ClientAddress.of(peer, request.headers()::getAll, config.get().trustedProxies());
        Caller caller = config.get().tokens().identify(request::getHeader, client);
        if (caller == null) {
            return Optional.of(refuse(client == null ? peer : client));
        }
        context.put(CALLER, caller);
        return Optional.empty();
    }

    private Response refuse(IpAddress stranger) {
        LoginThrottle.Verdict verdict = throttle.fail(stranger);
        boolean throttled = verdict.retryAfterSeconds() > 0;
        AuditLog.Event event = throttled ? AuditLog.Event.THROTTLED : AuditLog.Event.UNAUTHORIZED;
        if (verdict.isNews()) {
            audit.get().stranger(event, stranger);
        } else {
            audit.get().count(event);
        }
        return throttled
                ? Answers.error(429, "Too many failed attempts")
                        .header("Retry-After", verdict.retryAfterSeconds())
                        .build()
                : Answers.error(401, "Unauthorized")
                        .header("WWW-Authenticate", "Bearer")
                        .build();
    }
}
