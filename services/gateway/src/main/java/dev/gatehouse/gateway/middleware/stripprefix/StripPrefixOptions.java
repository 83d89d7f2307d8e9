package dev.gatehouse.gateway.middleware.stripprefix;

import dev.gatehouse.common.binding.Obsolete;
import java.util.List;

/**
 * The options of {@code stripPrefix}.
 *
 * @param prefixes compared with the decoded path; the first that fits is taken
 * @param forceSlash whether a path of which nothing remains becomes {@code /} for the middlewares that follow
 */
public record StripPrefixOptions(
        List<String> prefixes,

        @Obsolete("it matters only to a later middleware that rewrites the path")
        boolean forceSlash) {}
