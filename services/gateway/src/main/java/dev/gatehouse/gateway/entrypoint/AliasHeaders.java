package dev.gatehouse.gateway.entrypoint;

import dev.gatehouse.common.config.staticconfig.EntryPointHttp;
import dev.gatehouse.common.config.staticconfig.EntryPointHttp.HeaderStrategy;
import dev.gatehouse.gateway.http.Headers;
import java.util.Objects;
import java.util.function.Predicate;

/** Deals with names such as {@code X_User} and {@code X.User}, which CGI-style servers read as {@code X-User}. */
final class AliasHeaders {
    private final HeaderStrategy strategy;
    private final Predicate<String> isSuspect;

    AliasHeaders(EntryPointHttp options) {
        HeaderStrategy forAliases = options.aliasHeadersStrategy();
        if (forAliases != null) {
            this.strategy = forAliases;
            this.isSuspect = AliasHeaders::isAlias;
        } else {
            this.strategy = Objects.requireNonNullElse(options.underscoreHeadersStrategy(), HeaderStrategy.KEEP);
            this.isSuspect = name -> name.indexOf('_') >= 0;
        }
    }

    boolean rejects(Headers headers) {
        for (int i = 0; strategy == HeaderStrategy.REJECT && i < headers.size(); i++) {
            if (isSuspect.test(headers.name(i))) {
                return true;
            }
        }
        return false;
    }

    void deleteFrom(Headers headers) {
        if (strategy == HeaderStrategy.DELETE) {
            headers.removeIf(isSuspect);
        }
    }

    /** The character as such servers see it: a letter in lower case, and any punctuation as a hyphen. */
    static char fold(char c) {
        if (c >= 'A' && c <= 'Z') {
            return (char) (c + 32);
        }
        return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') ? c : '-';
    }

    private static boolean isAlias(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) != '-' && fold(name.charAt(i)) == '-') {
                return true;
            }
        }
        return false;
    }
}
