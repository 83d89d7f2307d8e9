package dev.gatehouse.gateway.tls.pki;

import dev.gatehouse.common.ip.IpAddress;
import java.security.cert.X509Certificate;
import java.util.Locale;

/** Host names as certificates and {@code Host} rules hold them. A star stands for exactly one label, the first. */
public final class HostNames {
    private HostNames() {}

    /** In lower case and without a final dot. */
    public static String canonical(String name) {
        return (name.endsWith(".") ? name.substring(0, name.length() - 1) : name).toLowerCase(Locale.ROOT);
    }

    /** The one wildcard that covers this name. */
    public static String wildcardOf(String name) {
        int dot = name.indexOf('.');
        return dot < 0 ? "*" : "*" + name.substring(dot);
    }

    /** Whether a server's certificate is for this name or address. As in Go, the common name does not count. */
    public static boolean covers(X509Certificate certificate, String host) {
        IpAddress address = IpAddress.tryParse(host);
        if (address != null) {
            return Certificates.addresses(certificate).contains(address);
        }
        String name = canonical(host);
        String wildcard = name.indexOf('.') > 0 ? wildcardOf(name) : name;
        return Certificates.dnsNames(certificate).stream()
                .map(HostNames::canonical)
                .anyMatch(each -> each.equals(name) || each.equals(wildcard));
    }
}
