package dev.gatehouse.gateway.middleware.basicauth;

import at.favre.lib.crypto.bcrypt.BCrypt;
import dev.gatehouse.common.diagnostic.ConfigException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.codec.digest.Md5Crypt;

/** A hash as htpasswd writes it. */
record PasswordHash(Scheme scheme, String text) {
    /** The highest that htpasswd offers. It already takes seconds, and each step doubles that. */
    private static final int HIGHEST_COST = 17;

    private static final int LOWEST_COST = 4;
    /** bcrypt reads no more of a password than this. */
    private static final int BCRYPT_BYTES = 72;

    enum Scheme {
        BCRYPT("\\$2[abxy]\\$[0-9]{2}\\$[./A-Za-z0-9]{53}"),
        MD5("\\$(apr1|1)\\$[./A-Za-z0-9]{1,8}\\$[./A-Za-z0-9]{22}"),
        SHA1("\\{SHA\\}[+/A-Za-z0-9]{27}=");

        private final Pattern syntax;

        Scheme(String syntax) {
            this.syntax = Pattern.compile(syntax);
        }
    }

    /** Throws a {@link ConfigException}, which does not quote the text, if no password could match it. */
    static PasswordHash parse(String text) {
        Scheme scheme = Arrays.stream(Scheme.values())
                .filter(each -> each.syntax.matcher(text).matches())
                .findFirst()
                .orElseThrow(() -> new ConfigException(
                        text.contains("$$")
                                ? "its dollar signs are doubled, which only Compose files need"
                                : "it has no whole bcrypt, MD5 or SHA-1 hash; make one with htpasswd -nB"));
        if (scheme == Scheme.BCRYPT) {
            int cost = Integer.parseInt(text.substring(4, 6));
            if (cost < LOWEST_COST || cost > HIGHEST_COST) {
                throw new ConfigException("its bcrypt cost must be from " + LOWEST_COST + " to " + HIGHEST_COST);
            }
        }
        return new PasswordHash(scheme, text);
    }

    /** Slow by design: never call it on an event loop. */
    boolean matches(byte[] password) {
        return switch (scheme) {
            case BCRYPT ->
                BCrypt.verifyer()
                        .verify(Arrays.copyOf(password, Math.min(password.length, BCRYPT_BYTES)), bytes(text))
                        .verified;
            case MD5 -> is(md5(password));
            case SHA1 -> is("{SHA}" + Base64.getEncoder().encodeToString(DigestUtils.sha1(password)));
        };
    }

    private String md5(byte[] password) {
        // The library wipes the array that it is given.
        byte[] copy = password.clone();
        return text.startsWith("$1$") ? Md5Crypt.md5Crypt(copy, text) : Md5Crypt.apr1Crypt(copy, text);
    }

    private boolean is(String computed) {
        return MessageDigest.isEqual(bytes(computed), bytes(text));
    }

    private static byte[] bytes(String ascii) {
        return ascii.getBytes(StandardCharsets.US_ASCII);
    }

    @Override
    public String toString() {
        return scheme + " hash";
    }
}
