package dev.gatehouse.gateway.middleware.replacepathregex;

import dev.gatehouse.gateway.middleware.Middleware;
import dev.gatehouse.gateway.middleware.MiddlewareContext;
import dev.gatehouse.gateway.middleware.MiddlewareFactory;
import dev.gatehouse.gateway.middleware.rewrite.RegexReplacement;

/** Makes {@code replacePathRegex}. */
public final class ReplacePathRegexFactory implements MiddlewareFactory<ReplacePathRegexOptions> {
    @Override
    public String kind() {
        return "replacePathRegex";
    }

    @Override
    public Class<ReplacePathRegexOptions> optionsType() {
        return ReplacePathRegexOptions.class;
    }

    @Override
    public Middleware create(ReplacePathRegexOptions options, MiddlewareContext context) {
        String regex = options.regex().strip();
        if (regex.isEmpty()) {
            context.warn("regex", "is empty, so it matches between any two characters");
        }
        RegexReplacement replacement =
                RegexReplacement.of(regex, options.replacement().strip(), context);
        return next -> new ReplacePathRegexHandler(replacement, next);
    }
}
