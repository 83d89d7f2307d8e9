package dev.gatehouse.common.url;

import java.util.Locale;

/** The parts of a Host header. One that Go cannot split, such as {@code a:b:c}, is all host. */
public final class Authority {
    private Authority() {}

    /** The host as rules see it: in lower case, without port and brackets. A final dot stays. */
    public static String host(String authority) {
        boolean plain = true;
        for (int i = 0; plain && i < authority.length(); i++) {
            char c = authority.charAt(i);
            plain = c != ':' && (c < 'A' || c > 'Z');
        }
        if (plain) {
            return authority;
        }
        int colon = portColon(authority);
        int end = colon < 0 ? authority.length() : colon;
        boolean bracketed = authority.startsWith("[") && authority.startsWith("]", end - 1);
        int trim = bracketed && authority.indexOf(':') >= 0 ? 1 : 0;
        return authority.substring(trim, end - trim).toLowerCase(Locale.ROOT);
    }

    /** What follows the host's colon, unchecked; empty if there is nothing. */
    public static String port(String authority) {
        int colon = portColon(authority);
        return colon < 0 ? "" : authority.substring(colon + 1);
    }

    private static int portColon(String authority) {
        int colon = authority.lastIndexOf(':');
        if (colon < 0 || authority.indexOf('[', 1) >= 0) {
            return -1;
        }
        boolean splits = authority.charAt(0) == '['
                ? authority.indexOf(']') == colon - 1 && authority.indexOf(']', colon) < 0
                : authority.indexOf(':') == colon && authority.indexOf(']') < 0;
        return splits ? colon : -1;
    }
}
