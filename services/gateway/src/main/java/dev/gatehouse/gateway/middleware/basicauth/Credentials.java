package dev.gatehouse.gateway.middleware.basicauth;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** What a client sent in {@code Authorization: Basic}. */
final class Credentials {
    private static final String SCHEME = "Basic ";
    /** The time that an MD5 hash takes grows with the password. */
    private static final int LONGEST_HEADER = 4096;

    private final byte[] pair;
    private final int colon;
    private final String user;

    private Credentials(byte[] pair, int colon) {
        this.pair = pair;
        this.colon = colon;
        this.user = new String(pair, 0, colon, StandardCharsets.ISO_8859_1);
    }

    /** Null unless the header is the scheme, one space, and {@code name:password} in padded Base64. */
    static @Nullable Credentials parse(@Nullable String header) {
        if (header == null
                || header.length() > LONGEST_HEADER
                || !header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                || (header.length() - SCHEME.length()) % 4 != 0) {
            return null;
        }
        byte[] pair;
        try {
            pair = Base64.getDecoder().decode(header.substring(SCHEME.length()));
        } catch (IllegalArgumentException notBase64) {
            return null;
        }
        for (int at = 0; at < pair.length; at++) {
            if (pair[at] == ':') {
                return new Credentials(pair, at);
            }
        }
        return null;
    }

    /** The name as a wire string. */
    String user() {
        return user;
    }

    byte[] password() {
        return Arrays.copyOfRange(pair, colon + 1, pair.length);
    }
}
