package dev.gatehouse.gateway.middleware.stripprefixregex;

import com.google.re2j.Pattern;
import dev.gatehouse.common.regex.Regexes;
import dev.gatehouse.gateway.middleware.Middleware;
import dev.gatehouse.gateway.middleware.MiddlewareContext;
import dev.gatehouse.gateway.middleware.MiddlewareFactory;
import java.util.List;

/** Makes {@code stripPrefixRegex}. */
public final class StripPrefixRegexFactory implements MiddlewareFactory<StripPrefixRegexOptions> {
    @Override
    public String kind() {
        return "stripPrefixRegex";
    }

    @Override
    public Class<StripPrefixRegexOptions> optionsType() {
        return StripPrefixRegexOptions.class;
    }

    @Override
    public Middleware create(StripPrefixRegexOptions options, MiddlewareContext context) {
        if (options.regex().isEmpty()) {
            context.warn("regex", "is empty, so nothing is stripped");
        }
        List<Pattern> patterns = context.readEach("regex", options.regex(), Regexes::compile);
        return next -> new StripPrefixRegexHandler(patterns, next);
    }
}
