package dev.gatehouse.common.config.staticconfig;

import dev.gatehouse.common.binding.Default;
import dev.gatehouse.common.binding.Obsolete;
import dev.gatehouse.common.config.RouterTls;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How an entry point treats HTTP requests, and what it adds to its routers.
 *
 * @param aliasHeadersStrategy for headers such as {@code X_Auth_User} and {@code X.Auth.User}, which some backends take
 *     for {@code X-Auth-User}; null if not set, which keeps them
 * @param underscoreHeadersStrategy the same for names with an underscore only; if both are set, they are equal
 */
public record EntryPointHttp(
        Redirections redirections,
        List<String> middlewares,
        @Nullable RouterTls tls,
        EncodedCharacters encodedCharacters,
        boolean encodeQuerySemicolons,
        @Default("true") boolean sanitizePath,
        @Default("" + EntryPointHttp.DEFAULT_HEADER_BYTES) int maxHeaderBytes,
        @Nullable HeaderStrategy aliasHeadersStrategy,

        @Obsolete("aliasHeadersStrategy also covers names such as X.Auth.User") @Nullable
        HeaderStrategy underscoreHeadersStrategy) {
    static final int DEFAULT_HEADER_BYTES = 1024 * 1024;

    public EntryPointHttp {
        maxHeaderBytes = maxHeaderBytes > 0 ? maxHeaderBytes : DEFAULT_HEADER_BYTES;
    }

    /** What happens to a request with a suspect header name. */
    public enum HeaderStrategy {
        KEEP,
        DELETE,
        REJECT
    }

    /** Null for an entry point that does not redirect. */
    public record Redirections(@Nullable Redirect entryPoint) {}

    /**
     * Sends every request elsewhere.
     *
     * @param to an entry point's name, or {@code :port}; {@link ListenAddress#redirectPort} resolves it
     */
    public record Redirect(
            String to,
            @Default("https") String scheme,
            @Default("true") boolean permanent,
            @Default("9223372036854775806") long priority) {}

    /** Which percent-encoded characters a path may hold. */
    public record EncodedCharacters(
            @Default("true") boolean allowEncodedSlash,
            @Default("true") boolean allowEncodedBackSlash,
            @Default("true") boolean allowEncodedNullCharacter,
            @Default("true") boolean allowEncodedSemicolon,
            @Default("true") boolean allowEncodedPercent,
            @Default("true") boolean allowEncodedQuestionMark,
            @Default("true") boolean allowEncodedHash) {}
}
