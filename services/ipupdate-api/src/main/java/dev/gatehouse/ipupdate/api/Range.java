package dev.gatehouse.ipupdate.api;

import dev.gatehouse.common.ip.IpAddress;
import dev.gatehouse.common.ip.IpRange;
import dev.gatehouse.ipupdate.config.Config;
import dev.gatehouse.ipupdate.edit.ListDocument;

/** An address and a prefix length, spelled as the caller spelled them. */
record Range(String ip, int cidr) {
    static Range parse(String text, Config.Widest widest) {
        String[] parts = text.strip().split("/", -1);
        if (parts.length > 2) {
            throw Refusal.badRequest("Invalid IP/CIDR format");
        }
        String ip = parts[0];
        // A zone would make Traefik reject the whole list.
        if (ip.contains("%") || IpAddress.tryParse(ip) == null) {
            throw Refusal.badRequest("Invalid IP address");
        }
        int width = ip.contains(":") ? 128 : 32;
        Range range = new Range(ip, parts.length < 2 || parts[1].isEmpty() ? width : prefix(parts[1].strip(), width));

        // By its meaning, since ::ffff:0.0.0.0/96 is all of IPv4.
        IpRange meant = IpRange.parse(range.ipCidr());
        int shortest = meant.first().isIpv4() ? widest.ipv4() : widest.ipv6();
        if (meant.prefixLength() < shortest) {
            throw Refusal.badRequest("The range is too wide: the widest allowed is /" + shortest);
        }
        if (meant.toString().equals(ListDocument.NOBODY)) {
            throw Refusal.badRequest("The broadcast address cannot be a client");
        }
        return range;
    }

    private static int prefix(String text, int width) {
        if (!text.matches("[+-]?[0-9]+")) {
            throw Refusal.badRequest("CIDR must be an integer");
        }
        int prefix = text.length() > 9 ? -1 : Integer.parseInt(text);
        if (prefix < 0 || prefix > width) {
            throw Refusal.badRequest("CIDR for IPv" + (width == 32 ? 4 : 6) + " must be between 0 and " + width);
        }
        return prefix;
    }

    String ipCidr() {
        return ip + "/" + cidr;
    }
}
