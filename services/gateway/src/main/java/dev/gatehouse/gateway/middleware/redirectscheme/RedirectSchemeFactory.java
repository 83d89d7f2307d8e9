package dev.gatehouse.gateway.middleware.redirectscheme;

import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.middleware.Middleware;
import dev.gatehouse.gateway.middleware.MiddlewareContext;
import dev.gatehouse.gateway.middleware.MiddlewareFactory;
import dev.gatehouse.gateway.middleware.rewrite.RedirectUrl;
import java.util.Locale;

/** Makes {@code redirectScheme}. */
public final class RedirectSchemeFactory implements MiddlewareFactory<RedirectSchemeOptions> {
    @Override
    public String kind() {
        return "redirectScheme";
    }

    @Override
    public Class<RedirectSchemeOptions> optionsType() {
        return RedirectSchemeOptions.class;
    }

    @Override
    public Middleware create(RedirectSchemeOptions options, MiddlewareContext context) {
        String scheme = options.scheme().toLowerCase(Locale.ROOT);
        String port = options.port();
        if (!RedirectUrl.isScheme(scheme)) {
            throw context.refusal("scheme", "must be a scheme, such as https");
        }
        if (!port.isEmpty() && !(port.matches("[0-9]{1,5}") && Integer.parseInt(port) <= 65_535)) {
            throw context.refusal("port", "must be a number up to 65535");
        }
        return new Redirection(new RedirectSchemeOptions(scheme, port, options.permanent()));
    }

    private record Redirection(RedirectSchemeOptions target) implements Middleware {
        @Override
        public Handler wrap(Handler next) {
            return new RedirectSchemeHandler(target, next);
        }

        @Override
        public boolean admitsOnlyHttps() {
            return target.scheme().equals("https");
        }
    }
}
