package dev.gatehouse.gateway.middleware.redirectregex;

import dev.gatehouse.gateway.middleware.Middleware;
import dev.gatehouse.gateway.middleware.MiddlewareContext;
import dev.gatehouse.gateway.middleware.MiddlewareFactory;
import dev.gatehouse.gateway.middleware.rewrite.RegexReplacement;

/** Makes {@code redirectRegex}. */
public final class RedirectRegexFactory implements MiddlewareFactory<RedirectRegexOptions> {
    @Override
    public String kind() {
        return "redirectRegex";
    }

    @Override
    public Class<RedirectRegexOptions> optionsType() {
        return RedirectRegexOptions.class;
    }

    @Override
    public Middleware create(RedirectRegexOptions options, MiddlewareContext context) {
        if (options.regex().isEmpty()) {
            context.warn("regex", "is empty, so it matches between any two characters");
        }
        RegexReplacement replacement = RegexReplacement.of(options.regex(), options.replacement(), context);
        return next -> new RedirectRegexHandler(replacement, options.permanent(), next);
    }
}
