package dev.gatehouse.merge.source;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import io.netty.channel.ConnectTimeoutException;
import io.vertx.core.http.ConnectionPoolTooBusyException;
import io.vertx.core.http.HttpClosedException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Duration;
import javax.net.ssl.SSLException;

/** A failure of a source, in words that are safe to show. */
final class SourceException extends Exception {
    SourceException(String message) {
        super(message, null, false, false);
    }

    static SourceException timeout(Duration limit) {
        return new SourceException("no complete answer within " + limit.toMillis() + " ms");
    }

    /** Never repeats a library's message, which may quote the URL or the answer. */
    static String describe(Throwable failure) {
        if (failure instanceof SourceException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof ConfigException invalid) {
            int line = invalid.locationOr(Location.UNKNOWN).line();
            return (line > 0 ? "line " + line + ": " : "") + invalid.getMessage();
        }
        if (causedBy(failure, UnknownHostException.class)) {
            return "the host name does not resolve";
        }
        if (causedBy(failure, CertificateException.class)) {
            return "the certificate is not trusted, has expired, or is for another name";
        }
        if (causedBy(failure, SSLException.class)) {
            return "TLS failed";
        }
        if (causedBy(failure, ConnectTimeoutException.class) || causedBy(failure, NoRouteToHostException.class)) {
            return "the host is unreachable";
        }
        if (causedBy(failure, ConnectException.class)) {
            return "the connection was refused";
        }
        if (failure instanceof HttpClosedException || causedBy(failure, SocketException.class)) {
            return "the connection ended before the answer did";
        }
        return failure instanceof ConnectionPoolTooBusyException
                ? "too many requests are waiting"
                : "the exchange failed (" + failure.getClass().getSimpleName() + ")";
    }

    private static boolean causedBy(Throwable failure, Class<? extends Throwable> kind) {
        for (Throwable each = failure; each != null; each = each.getCause()) {
            if (kind.isInstance(each)) {
                return true;
            }
        }
        return false;
    }
}
