package dev.gatehouse.common.ip;

import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The address syntax of Go. The JDK's also takes {@code 1.2} and {@code 010.0.0.1}, and looks up the rest in DNS. */
final class IpLiterals {
    private static final int MAX_LENGTH = "ffff:ffff:ffff:ffff:ffff:ffff:255.255.255.255".length();

    private IpLiterals() {}

    static @Nullable IpAddress read(String text) {
        if (text.length() > MAX_LENGTH) {
            return null;
        }
        if (text.indexOf(':') >= 0) {
            return ipv6(text);
        }
        long bits = dotted(text, 0);
        return bits < 0 ? null : IpAddress.ipv4((int) bits);
    }

    /** What is likely wrong with a text that {@link #read} refused, to be appended to a message. */
    static String hint(String text) {
        if (text.isEmpty()) {
            return ": it is empty";
        } else if (text.indexOf(',') >= 0) {
            return ": give each address as an item of its own";
        } else if (!text.strip().equals(text)) {
            return ": remove the spaces around it";
        } else if (text.indexOf('%') >= 0) {
            return ": remove the zone";
        } else if (text.startsWith("[") || (text.indexOf('.') >= 0 && text.indexOf(':') > text.lastIndexOf('.'))) {
            return ": write it without brackets and port";
        } else if (text.indexOf(':') >= 0) {
            return "";
        } else if (text.chars().anyMatch(Character::isLetter)) {
            return ": host names are not looked up";
        }
        return text.indexOf('*') >= 0 || text.indexOf('-') >= 0
                ? ": write a range in CIDR form, such as 192.168.1.0/24"
                : ": IPv4 takes four numbers from 0 to 255, without leading zeros";
    }

    /** The 32 bits of the dotted quad that ends the text, or -1. */
    private static long dotted(String text, int from) {
        long bits = 0;
        int at = from;
        for (int part = 0; part < 4; part++) {
            int end = part == 3 ? text.length() : text.indexOf('.', at);
            int value = decimal(text, at, end, 255);
            if (value < 0 || (end - at > 1 && text.charAt(at) == '0')) {
                return -1;
            }
            bits = bits << 8 | value;
            at = end + 1;
        }
        return bits;
    }

    /** The number that these ASCII digits spell, or -1 if they spell none up to {@code max}. */
    static int decimal(String text, int from, int to, int max) {
        int value = 0;
        for (int at = from; at < to; at++) {
            int digit = text.charAt(at) - '0';
            value = value * 10 + digit;
            if (digit < 0 || digit > 9 || value > max) {
                return -1;
            }
        }
        return from < to ? value : -1;
    }

    private static @Nullable IpAddress ipv6(String text) {
        int[] groups = new int[8];
        int gap = text.indexOf("::");
        if (gap < 0) {
            return readGroups(text, 0, text.length(), groups) == 8 ? join(groups) : null;
        }
        int[] tail = new int[8];
        int before = readGroups(text, 0, gap, groups);
        int after = readGroups(text, gap + 2, text.length(), tail);
        if (before < 0 || after < 0 || before + after > 7) {
            return null;
        }
        System.arraycopy(tail, 0, groups, 8 - after, after);
        return join(groups);
    }

    /** Reads groups separated by single colons, and returns their number or -1. */
    private static int readGroups(String text, int from, int to, int[] groups) {
        int count = 0;
        int at = from;
        while (from < to && at <= to) {
            int colon = text.indexOf(':', at);
            long quad = colon < 0 && count <= 6 ? dotted(text, at) : -1;
            if (quad >= 0) {
                groups[count] = (int) (quad >>> 16);
                groups[count + 1] = (int) (quad & 0xffff);
                return count + 2;
            }
            int end = colon < 0 ? to : colon;
            if (count == 8 || !isGroup(text, at, end)) {
                return -1;
            }
            groups[count++] = HexFormat.fromHexDigits(text, at, end);
            at = end + 1;
        }
        return count;
    }

    private static boolean isGroup(String text, int from, int to) {
        for (int at = from; at < to; at++) {
            if (!HexFormat.isHexDigit(text.charAt(at))) {
                return false;
            }
        }
        return to > from && to - from <= 4;
    }

    private static IpAddress join(int[] groups) {
        long high = 0;
        long low = 0;
        for (int i = 0; i < 4; i++) {
            high = high << 16 | groups[i];
            low = low << 16 | groups[i + 4];
        }
        return new IpAddress(high, low);
    }
}
