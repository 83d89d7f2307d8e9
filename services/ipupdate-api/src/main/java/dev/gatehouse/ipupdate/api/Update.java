package dev.gatehouse.ipupdate.api;

import dev.gatehouse.common.binding.GoDuration;
import dev.gatehouse.common.binding.Suggestions;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.document.Empty;
import dev.gatehouse.common.document.Format;
import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.document.Node;
import dev.gatehouse.common.document.Scalar;
import dev.gatehouse.common.ip.IpAddress;
import dev.gatehouse.ipupdate.access.Caller;
import dev.gatehouse.ipupdate.config.Config;
import dev.gatehouse.ipupdate.list.Entry;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a {@code POST /update-ip} asks for. */
record Update(@Nullable String name, Range range, @Nullable Duration ttl) {
    static final String MISSING_IP = "Missing ip (optionally with CIDR) in request body";
    private static final Set<String> FIELDS = Set.of("ip", "ipCidr", "name", "ttl");

    private static final Duration SHORTEST_TTL = Duration.ofSeconds(1);
    private static final Duration LONGEST_TTL = Duration.ofDays(366);

    /** @param hasQuery whether the URL has parameters, which may be meant as fields but are not read */
    static Update parse(String body, boolean hasQuery, Caller caller, Config.Widest widest) {
        Map<String, Node> fields = fields(body);
        // Existing scripts may send fields of their own, but a misspelled ttl must not make an entry permanent.
        boolean unknown = fields.keySet().stream()
                .filter(field -> !FIELDS.contains(field))
                .anyMatch(field -> fields.containsKey("name")
                        || Suggestions.closest(field, Set.of("name", "ttl")).isPresent());
        if (unknown) {
            throw Refusal.badRequest("Unknown field: the fields are ip, ipCidr, name and ttl");
        }
        Node name = fields.get("name");
        Node ttl = fields.get("ttl");
        return new Update(
                name == null || name instanceof Empty ? caller.ownEntry() : name(name),
                Range.parse(address(fields, hasQuery, caller), widest),
                ttl == null || ttl instanceof Empty ? null : ttl(ttl));
    }

    private static Map<String, Node> fields(String body) {
        Map<String, Node> fields = new HashMap<>();
        if (body.isBlank()) {
            return fields;
        }
        try {
            if (!(Format.JSON.parseAll(body.replace("\uFEFF", ""), "body").get(0) instanceof Mapping object)) {
                throw Refusal.badRequest(MISSING_IP);
            }
            object.entries().forEach(entry -> fields.put(entry.key(), entry.value()));
            return fields;
        } catch (ConfigException e) {
            throw Refusal.badRequest("The request body is not valid JSON");
        }
    }

    private static String address(Map<String, Node> fields, boolean hasQuery, Caller caller) {
        Node given = isGiven(fields.get("ip")) ? fields.get("ip") : fields.get("ipCidr");
        if (isGiven(given)) {
            if (given instanceof Scalar scalar && scalar.kind() == Scalar.Kind.STRING) {
                return scalar.text();
            }
            throw Refusal.badRequest("IP value must be a non-empty string");
        }
        // An empty ip is a script whose lookup failed, and another field may be a misspelled one. Neither asks for
        // the caller's own address, which could be a proxy's.
        if (hasQuery || !Set.of("name", "ttl").containsAll(fields.keySet())) {
            throw Refusal.badRequest(MISSING_IP);
        }
        IpAddress own = caller.address();
        if (own == null) {
            throw Refusal.badRequest("The proxy's forwarding header holds no valid address; send ip");
        }
        return own.toString();
    }

    private static boolean isGiven(@Nullable Node value) {
        return value instanceof Scalar scalar ? !scalar.text().isEmpty() : value != null && !(value instanceof Empty);
    }

    private static String name(Node value) {
        if (value instanceof Scalar scalar && scalar.kind() == Scalar.Kind.STRING && Entry.isName(scalar.text())) {
            return scalar.text();
        }
        throw Refusal.badRequest("name must be up to 64 letters, digits, dots, - and _, must start with a letter or"
                + " digit, and cannot be " + Entry.UNNAMED);
    }

    private static Duration ttl(Node value) {
        String text = value instanceof Scalar scalar ? scalar.text() : "";
        return GoDuration.parse(text.matches("[0-9.]+") ? text + "s" : text)
                .filter(ttl -> ttl.compareTo(SHORTEST_TTL) >= 0 && ttl.compareTo(LONGEST_TTL) <= 0)
                .orElseThrow(() ->
                        Refusal.badRequest("ttl must be seconds or a duration such as \"90m\", from 1s to 8784h"));
    }
}
