package dev.gatehouse.gateway.observe.accesslog;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1PrintableString;
import org.bouncycastle.asn1.ASN1String;
import org.bouncycastle.asn1.DERPrintableString;
import org.bouncycastle.asn1.DERUTF8String;
import org.bouncycastle.asn1.x500.AttributeTypeAndValue;
import org.bouncycastle.asn1.x500.RDN;
import org.bouncycastle.asn1.x500.X500Name;

/** The subject of a certificate as Traefik prints it, which differs from RFC 2253 in its order. */
final class Subjects {
    private record Known(String oid, String label) {}

    private static final List<Known> ORDER = List.of(
            new Known("2.5.4.5", "SERIALNUMBER"),
            new Known("2.5.4.3", "CN"),
            new Known("2.5.4.11", "OU"),
            new Known("2.5.4.10", "O"),
            new Known("2.5.4.17", "POSTALCODE"),
            new Known("2.5.4.9", "STREET"),
            new Known("2.5.4.7", "L"),
            new Known("2.5.4.8", "ST"),
            new Known("2.5.4.6", "C"));

    private Subjects() {}

    static String text(X500Principal subject) {
        List<AttributeTypeAndValue> attributes = attributes(subject);
        List<String> parts = new ArrayList<>();
        for (Known known : ORDER) {
            List<String> values = values(attributes, known.oid());
            if (!values.isEmpty()) {
                parts.add(values.stream()
                        .map(value -> known.label() + "=" + escaped(value))
                        .collect(Collectors.joining("+")));
            }
        }
        Collections.reverse(attributes);
        for (AttributeTypeAndValue attribute : attributes) {
            String oid = attribute.getType().getId();
            if (ORDER.stream().noneMatch(known -> known.oid().equals(oid))) {
                parts.add(oid + "=#" + hex(attribute.getValue()));
            }
        }
        return String.join(",", parts);
    }

    private static List<AttributeTypeAndValue> attributes(X500Principal subject) {
        List<AttributeTypeAndValue> attributes = new ArrayList<>();
        for (RDN name : X500Name.getInstance(subject.getEncoded()).getRDNs()) {
            Collections.addAll(attributes, name.getTypesAndValues());
        }
        return attributes;
    }

    private static List<String> values(List<AttributeTypeAndValue> attributes, String oid) {
        return attributes.stream()
                .filter(each -> each.getType().getId().equals(oid) && each.getValue() instanceof ASN1String)
                .map(each -> ((ASN1String) each.getValue()).getString())
                .toList();
    }

    private static String escaped(String value) {
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            boolean atEdge = i == 0 || i == value.length() - 1;
            if (",+\"\\<>;".indexOf(c) >= 0 || (c == ' ' && atEdge) || (c == '#' && i == 0)) {
                out.append('\\');
            }
            out.append(c);
        }
        return out.toString();
    }

    /** Go forgets which type of string it read, and picks one again. */
    private static String hex(ASN1Encodable value) {
        ASN1Encodable written = value;
        if (value instanceof ASN1String string) {
            String text = string.getString();
            written = ASN1PrintableString.isPrintableString(text)
                    ? new DERPrintableString(text)
                    : new DERUTF8String(text);
        }
        try {
            return HexFormat.of().formatHex(written.toASN1Primitive().getEncoded());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
