package dev.gatehouse.gateway.tls.server;

import dev.gatehouse.gateway.tls.pki.Credential;
import dev.gatehouse.gateway.tls.pki.HostNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The certificates by name. Finding one takes two hash lookups, however many there are. */
final class CertificateStore {
    private record Entry(int rank, List<Credential> credentials, Offer offer) {}

    private record Ranked(String names, Credential credential) {}

    private final Map<String, Entry> byName = new HashMap<>();
    private final List<Credential> all;
    private final @Nullable Offer fallback;

    /**
     * Where several certificates cover a name, Traefik takes the one whose sorted list of names sorts last. A star
     * sorts before letters and digits, so a certificate without wildcards wins over one with.
     *
     * @param defaults the configured default certificate, if any
     * @param fallback what other names get; null to refuse them
     */
    CertificateStore(List<Credential> stored, List<Credential> defaults, @Nullable Offer fallback) {
        this.all = Stream.concat(stored.stream(), defaults.stream()).distinct().toList();
        this.fallback = fallback;
        List<Ranked> ranked = stored.stream()
                .map(credential -> new Ranked(String.join(",", credential.names()), credential))
                .sorted(Comparator.comparing(Ranked::names).reversed())
                .toList();
        for (int rank = 0; rank < ranked.size(); rank++) {
            Credential credential = ranked.get(rank).credential();
            for (String name : credential.names()) {
                add(name, rank, credential);
            }
        }
    }

    private void add(String name, int rank, Credential credential) {
        Entry entry = byName.get(name);
        if (entry == null) {
            List<Credential> credentials = new ArrayList<>(1);
            entry = new Entry(rank, credentials, Offer.of(credentials));
            byName.put(name, entry);
        }
        if (entry.credentials().stream().noneMatch(better -> better.keyType().equals(credential.keyType()))) {
            entry.credentials().add(credential);
        }
    }

    @Nullable
    Offer find(String name) {
        Entry exact = byName.get(name);
        Entry wildcard = byName.get(HostNames.wildcardOf(name));
        Entry best = exact == null || (wildcard != null && wildcard.rank() < exact.rank()) ? wildcard : exact;
        return best == null ? null : best.offer();
    }

    @Nullable
    Offer fallback() {
        return fallback;
    }

    /** The configured certificates, the default one included. */
    List<Credential> all() {
        return all;
    }
}
