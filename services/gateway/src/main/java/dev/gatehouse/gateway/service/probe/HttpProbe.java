package dev.gatehouse.gateway.service.probe;

import dev.gatehouse.common.config.dynamic.HealthCheck;
import dev.gatehouse.common.url.Authority;
import dev.gatehouse.common.url.UrlReference;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.service.health.Probe;
import dev.gatehouse.gateway.upstream.Origin;
import io.netty.util.concurrent.EventExecutor;
import java.time.Duration;
import java.util.Objects;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Judges a server by the status of a request. Redirects are followed on that server only: a server must not be able to
 * send the gateway, with the check's headers and client certificate, to an address of its choosing.
 */
final class HttpProbe implements Probe {
    private static final Logger LOG = Logger.getLogger(HttpProbe.class);
    private static final int MOST_REQUESTS = 10;

    record Question(String method, String host, UrlReference place) {}

    private final Handler pool;
    private final Origin origin;
    private final Question first;
    private final Headers headers;
    private final int expected;
    private final boolean followRedirects;
    private boolean toldOfRedirect;

    HttpProbe(Handler pool, Origin origin, Question first, Headers headers, HealthCheck options) {
        this.pool = pool;
        this.origin = origin;
        this.first = first;
        this.headers = headers;
        this.expected = options.status();
        this.followRedirects = options.followRedirects();
    }

    @Override
    public Runnable attempt(EventExecutor loop, Duration timeout, Verdict verdict) {
        ProbeRun run = new ProbeRun(loop, timeout, verdict);
        ask(run, first, 1);
        return run::abort;
    }

    private void ask(ProbeRun run, Question question, int count) {
        Request request =
                run.request(question.method(), question.host(), question.place().target(), headers.copy());
        run.send(pool, request, response -> {
            Question next = followRedirects ? redirected(question, response) : null;
            if (next == null) {
                run.finish(fault(response.status()), response.body());
            } else if (count == MOST_REQUESTS) {
                run.finish("its health check was redirected " + MOST_REQUESTS + " times", response.body());
            } else {
                response.body().discard();
                ask(run, next, count + 1);
            }
        });
    }

    private @Nullable String fault(int status) {
        if (expected == 0 ? status >= 200 && status < 400 : status == expected) {
            return null;
        }
        return "its health check got status " + status + (expected == 0 ? "" : ", not " + expected);
    }

    private @Nullable Question redirected(Question asked, Response response) {
        int status = response.status();
        boolean keepsMethod = status == 307 || status == 308;
        String location = response.headers().get(HeaderNames.LOCATION);
        if (location == null || location.isEmpty() || !(keepsMethod || (status >= 301 && status <= 303))) {
            return null;
        }
        UrlReference target = UrlReference.parse(location);
        if (!target.isRelative() && !staysOnServer(target)) {
            if (!toldOfRedirect) {
                toldOfRedirect = true;
                LOG.warnf(
                        "The health check of %s:%d is redirected to another server. It is judged by status %d.",
                        origin.host(), origin.port(), status);
            }
            return null;
        }
        return new Question(
                keepsMethod || asked.method().equals("HEAD") ? asked.method() : "GET",
                Objects.requireNonNullElse(target.authority(), asked.host()),
                asked.place().resolve(target));
    }

    /** A server names itself by its address, or by the Host that it was sent. */
    private boolean staysOnServer(UrlReference target) {
        boolean secure = origin.scheme() == Origin.Scheme.HTTPS;
        String authority = target.authority();
        if (authority == null || (target.scheme() != null && !target.scheme().equals(secure ? "https" : "http"))) {
            return false;
        }
        String port = Authority.port(authority);
        String implied = secure ? "443" : "80";
        return authority.equalsIgnoreCase(first.host())
                || (Authority.host(authority).equalsIgnoreCase(origin.host())
                        && (port.isEmpty() ? implied : port).equals(Integer.toString(origin.port())));
    }
}
