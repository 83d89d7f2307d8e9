package dev.gatehouse.gateway.http;

import java.util.List;

/** Header names in the canonical spelling that Traefik sends: each hyphenated word capitalised. */
public final class HeaderNames {
    public static final String ACCEPT = "Accept";
    public static final String ACCEPT_ENCODING = "Accept-Encoding";
    public static final String ACCEPT_LANGUAGE = "Accept-Language";
    public static final String ACCEPT_RANGES = "Accept-Ranges";
    public static final String AUTHORIZATION = "Authorization";
    public static final String CACHE_CONTROL = "Cache-Control";
    public static final String CONNECTION = "Connection";
    public static final String CONTENT_ENCODING = "Content-Encoding";
    public static final String CONTENT_LENGTH = "Content-Length";
    public static final String CONTENT_TYPE = "Content-Type";
    public static final String COOKIE = "Cookie";
    public static final String DATE = "Date";
    public static final String ETAG = "Etag";
    public static final String EXPECT = "Expect";
    public static final String FORWARDED = "Forwarded";
    public static final String HOST = "Host";
    public static final String KEEP_ALIVE = "Keep-Alive";
    public static final String LAST_MODIFIED = "Last-Modified";
    public static final String LOCATION = "Location";
    public static final String ORIGIN = "Origin";
    public static final String PROXY_AUTHENTICATE = "Proxy-Authenticate";
    public static final String PROXY_AUTHORIZATION = "Proxy-Authorization";
    public static final String PROXY_CONNECTION = "Proxy-Connection";
    public static final String RANGE = "Range";
    public static final String REFERER = "Referer";
    public static final String SERVER = "Server";
    public static final String SET_COOKIE = "Set-Cookie";
    public static final String TE = "Te";
    public static final String TRAILER = "Trailer";
    public static final String TRANSFER_ENCODING = "Transfer-Encoding";
    public static final String UPGRADE = "Upgrade";
    public static final String USER_AGENT = "User-Agent";
    public static final String VARY = "Vary";
    public static final String WWW_AUTHENTICATE = "Www-Authenticate";
    public static final String X_CONTENT_TYPE_OPTIONS = "X-Content-Type-Options";
    public static final String X_FORWARDED_FOR = "X-Forwarded-For";
    public static final String X_FORWARDED_HOST = "X-Forwarded-Host";
    public static final String X_FORWARDED_PORT = "X-Forwarded-Port";
    public static final String X_FORWARDED_PREFIX = "X-Forwarded-Prefix";
    public static final String X_FORWARDED_PROTO = "X-Forwarded-Proto";
    public static final String X_FORWARDED_SERVER = "X-Forwarded-Server";
    public static final String X_REAL_IP = "X-Real-Ip";

    /** The names above, which the wire recognises without allocating. */
    public static final List<String> COMMON = List.of(
            ACCEPT,
            ACCEPT_ENCODING,
            ACCEPT_LANGUAGE,
            ACCEPT_RANGES,
            AUTHORIZATION,
            CACHE_CONTROL,
            CONNECTION,
            CONTENT_ENCODING,
            CONTENT_LENGTH,
            CONTENT_TYPE,
            COOKIE,
            DATE,
            ETAG,
            EXPECT,
            FORWARDED,
            HOST,
            KEEP_ALIVE,
            LAST_MODIFIED,
            LOCATION,
            ORIGIN,
            PROXY_AUTHENTICATE,
            PROXY_AUTHORIZATION,
            PROXY_CONNECTION,
            RANGE,
            REFERER,
            SERVER,
            SET_COOKIE,
            TE,
            TRAILER,
            TRANSFER_ENCODING,
            UPGRADE,
            USER_AGENT,
            VARY,
            WWW_AUTHENTICATE,
            X_CONTENT_TYPE_OPTIONS,
            X_FORWARDED_FOR,
            X_FORWARDED_HOST,
            X_FORWARDED_PORT,
            X_FORWARDED_PREFIX,
            X_FORWARDED_PROTO,
            X_FORWARDED_SERVER,
            X_REAL_IP);

    private static final String TOKEN_PUNCTUATION = "!#$%&'*+-.^_`|~";

    private HeaderNames() {}

    public static String canonical(String name) {
        char[] letters = name.toCharArray();
        boolean wordStart = true;
        for (int i = 0; i < letters.length; i++) {
            char letter = letters[i];
            if (wordStart && letter >= 'a' && letter <= 'z') {
                letters[i] = (char) (letter - 32);
            } else if (!wordStart && letter >= 'A' && letter <= 'Z') {
                letters[i] = (char) (letter + 32);
            }
            wordStart = letter == '-';
        }
        return new String(letters);
    }

    /** Whether the text may be used as a header name or a method. */
    public static boolean isToken(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (!isTokenChar(text.charAt(i))) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    public static boolean isTokenChar(int c) {
        return (c >= 'a' && c <= 'z')
                || (c >= 'A' && c <= 'Z')
                || (c >= '0' && c <= '9')
                || TOKEN_PUNCTUATION.indexOf(c) >= 0;
    }

    /** Compares two names in any case. Most calls end at the identity or the length. */
    @SuppressWarnings({"ReferenceEquality", "StringEquality"})
    public static boolean same(String a, String b) {
        return a == b || (a.length() == b.length() && sameLetters(a, b));
    }

    private static boolean sameLetters(String a, String b) {
        // From the end, because names of one length tend to share their beginning.
        for (int i = a.length() - 1; i >= 0; i--) {
            int x = a.charAt(i);
            int y = b.charAt(i);
            if (x != y && ((x ^ y) != 32 || (x | 32) < 'a' || (x | 32) > 'z')) {
                return false;
            }
        }
        return true;
    }
}
