package dev.gatehouse.gateway.middleware.headers;

import dev.gatehouse.common.binding.Binder;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.middleware.Middleware;
import dev.gatehouse.gateway.middleware.MiddlewareContext;
import dev.gatehouse.gateway.middleware.MiddlewareFactory;

/** Makes {@code headers} from up to three handlers, of which the outer ones have the last word on a response. */
public final class HeadersFactory implements MiddlewareFactory<HeadersOptions> {
    @Override
    public String kind() {
        return "headers";
    }

    @Override
    public Class<HeadersOptions> optionsType() {
        return HeadersOptions.class;
    }

    @Override
    public Middleware create(HeadersOptions options, MiddlewareContext context) {
        if (options.equals(Binder.defaults(HeadersOptions.class))) {
            throw context.refusal("", "turns nothing on");
        }
        return new Layers(
                new Cors(options, context), new CustomHeaders(options, context), new Security(options, context), false);
    }

    private record Layers(Cors cors, CustomHeaders custom, Security security, boolean alwaysHttps)
            implements Middleware {
        @Override
        public Handler wrap(Handler next) {
            return cors.wrap(custom.wrap(security.wrap(next, alwaysHttps)));
        }

        @Override
        public Middleware assumingHttps() {
            return new Layers(cors, custom, security, true);
        }
    }
}
