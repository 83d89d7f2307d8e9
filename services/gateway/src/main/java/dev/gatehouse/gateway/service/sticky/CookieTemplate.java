package dev.gatehouse.gateway.service.sticky;

import dev.gatehouse.common.config.dynamic.Sticky;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.http.HeaderNames;
import io.netty.util.NetUtil;
import java.util.Arrays;

/**
 * A sticky cookie, all but its value.
 *
 * @param attributes what follows the value in Set-Cookie
 */
public record CookieTemplate(String name, String attributes) {
    private static final int LONGEST_DOMAIN = 255;
    private static final int LONGEST_LABEL = 63;

    /** {@code option} is the path of the {@code cookie} option. What cannot stand in a cookie draws a warning. */
    public static CookieTemplate of(Sticky.Cookie cookie, BuildContext service, String option) {
        String name = cookie.name().isEmpty() ? CookieHashes.defaultName(service.name()) : asToken(cookie.name());
        if (!cookie.name().isEmpty() && !name.equals(cookie.name())) {
            service.warn(service.locate(option + ".name"), "the sticky cookie's name is sent as " + name);
        }
        StringBuilder attributes = new StringBuilder();
        String path = cookie.path().replaceAll("[^ -:<-~]", "");
        if (!path.equals(cookie.path())) {
            service.warn(service.locate(option + ".path"), "the sticky cookie's path is sent as " + path);
        }
        if (!cookie.path().isEmpty()) {
            attributes.append("; Path=").append(path);
        }
        String domain = cookie.domain().startsWith(".") ? cookie.domain().substring(1) : cookie.domain();
        if (isDomain(domain)) {
            attributes.append("; Domain=").append(domain);
        } else if (!cookie.domain().isEmpty()) {
            service.warn(service.locate(option + ".domain"), "the sticky cookie's domain is invalid, and is left out");
        }
        return new CookieTemplate(name, attributes + lifeAndReach(cookie));
    }

    String setting(String value) {
        return name + "=" + value + attributes;
    }

    private static String lifeAndReach(Sticky.Cookie cookie) {
        Sticky.SameSite sameSite = cookie.sameSite();
        return (cookie.maxAge() == 0 ? "" : "; Max-Age=" + Math.max(cookie.maxAge(), 0))
                + (cookie.httpOnly() ? "; HttpOnly" : "")
                + (cookie.secure() ? "; Secure" : "")
                + (sameSite == null ? "" : "; SameSite=" + spelling(sameSite));
    }

    private static String spelling(Sticky.SameSite sameSite) {
        return switch (sameSite) {
            case NONE -> "None";
            case LAX -> "Lax";
            case STRICT -> "Strict";
        };
    }

    private static String asToken(String name) {
        StringBuilder token = new StringBuilder();
        name.codePoints().forEach(c -> token.append(HeaderNames.isTokenChar(c) ? (char) c : '_'));
        return token.toString();
    }

    private static boolean isDomain(String domain) {
        if (domain.length() > LONGEST_DOMAIN || domain.chars().noneMatch(Character::isLetter)) {
            return NetUtil.isValidIpV4Address(domain);
        }
        String labels = domain.endsWith(".") ? domain.substring(0, domain.length() - 1) : domain;
        return Arrays.stream(labels.split("\\.", -1))
                .allMatch(label ->
                        label.length() <= LONGEST_LABEL && label.matches("[A-Za-z0-9]([A-Za-z0-9-]*[A-Za-z0-9])?"));
    }
}
