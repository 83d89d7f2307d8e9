package dev.gatehouse.common.config.dynamic;

import dev.gatehouse.common.binding.Binder;
import dev.gatehouse.common.binding.Spellings;
import dev.gatehouse.common.diagnostic.Diagnostic;
import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.document.Empty;
import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.document.Node;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads the objects of a section one by one, and keeps each one's errors with it. */
final class NamedObjects {
    private interface ObjectReader<T> {
        T read(Mapping.Entry entry, String path, Diagnostics own);
    }

    private final Diagnostics diagnostics;

    NamedObjects(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    <T extends Record> Map<String, Named<T>> bind(Mapping section, String path, Class<T> type) {
        return each(section, path, (entry, name, own) -> options(entry.value(), name, type, own));
    }

    Map<String, Named<Service>> services(Mapping section) {
        return each(section, "http.services", NamedObjects::service);
    }

    Map<String, Named<Middleware>> middlewares(Mapping section) {
        return each(
                section,
                "http.middlewares",
                (entry, path, own) -> middleware(entry, path, "headers or basicAuth", own));
    }

    Map<String, Named<Middleware>> tcpMiddlewares(Mapping section) {
        return each(section, "tcp.middlewares", (entry, path, own) -> middleware(entry, path, "ipAllowList", own));
    }

    Map<String, Named<TcpService>> tcpServices(Mapping section) {
        return each(
                section,
                "tcp.services",
                ofOneKind(TcpService.class, it -> (it.loadBalancer() == null) != (it.weighted() == null)));
    }

    Map<String, Named<UdpService>> udpServices(Mapping section) {
        return each(
                section,
                "udp.services",
                ofOneKind(UdpService.class, it -> (it.loadBalancer() == null) != (it.weighted() == null)));
    }

    private static <T extends Record> ObjectReader<T> ofOneKind(Class<T> type, Predicate<T> hasOneKind) {
        return (entry, path, own) -> {
            T service = options(entry.value(), path, type, own);
            if (!hasOneKind.test(service) && !own.hasErrors()) {
                own.error(entry.location(), path + " needs exactly one of loadBalancer and weighted");
            }
            return service;
        };
    }

    List<Named<StoredCertificate>> certificates(List<Node> items) {
        List<Named<StoredCertificate>> certificates = new ArrayList<>();
        for (Node item : items) {
            Mapping.Entry entry = new Mapping.Entry("certificates[" + certificates.size() + "]", item.location(), item);
            certificates.add(one(entry, "tls", (it, path, own) -> options(item, path, StoredCertificate.class, own)));
        }
        return List.copyOf(certificates);
    }

    private <T> Map<String, Named<T>> each(Mapping section, String path, ObjectReader<T> reader) {
        Map<String, Named<T>> objects = new LinkedHashMap<>();
        for (Mapping.Entry entry : byName(section, path)) {
            objects.put(entry.key(), one(entry, path, reader));
        }
        return Collections.unmodifiableMap(objects);
    }

    // A name comes twice when its section is written in two spellings, as in [http.routers.a] and [HTTP.routers.a.tls].
    private Collection<Mapping.Entry> byName(Mapping section, String path) {
        Map<String, Mapping.Entry> entries = new LinkedHashMap<>();
        for (Mapping.Entry entry : section.entries()) {
            if (entry.value() instanceof Empty) {
                diagnostics.warning(entry.location(), path + "." + entry.key() + " has no value and is ignored");
            } else {
                entries.merge(entry.key(), entry, NamedObjects::unite);
            }
        }
        return entries.values();
    }

    // Of two parts that cannot be joined, the one that is no mapping stays, and breaks the object.
    private static Mapping.Entry unite(Mapping.Entry first, Mapping.Entry second) {
        if (first.value() instanceof Mapping one && second.value() instanceof Mapping other) {
            return new Mapping.Entry(first.key(), first.location(), one.followedBy(other));
        }
        return first.value() instanceof Mapping ? second : first;
    }

    private <T> Named<T> one(Mapping.Entry entry, String section, ObjectReader<T> reader) {
        Diagnostics own = new Diagnostics();
        T options = reader.read(entry, section + "." + entry.key(), own);
        List<Diagnostic> errors = new ArrayList<>();
        for (Diagnostic found : own.all()) {
            diagnostics.add(found);
            if (found.isError()) {
                errors.add(found);
            }
        }
        return new Named<>(entry.key(), entry.location(), entry.value(), options, errors);
    }

    private static <T extends Record> T options(Node node, String path, Class<T> type, Diagnostics own) {
        if (!(node instanceof Mapping)) {
            own.error(node.location(), path + ": expected a mapping of options, found " + node.describe());
            return Binder.defaults(type);
        }
        return Binder.bind(node, type, path, own)
                .or(() -> Binder.salvage(node, type))
                .orElseGet(() -> Binder.defaults(type));
    }

    private static Service service(Mapping.Entry entry, String path, Diagnostics own) {
        Service service = options(entry.value(), path, Service.class, own);
        long kinds = Stream.of(
                        service.loadBalancer(),
                        service.weighted(),
                        service.highestRandomWeight(),
                        service.mirroring(),
                        service.failover())
                .filter(Objects::nonNull)
                .count();
        if (kinds != 1 && !own.hasErrors()) {
            own.error(
                    entry.location(),
                    path + " needs exactly one of loadBalancer, weighted, highestRandomWeight, mirroring and failover");
        }
        return service;
    }

    private static Middleware middleware(Mapping.Entry entry, String path, String examples, Diagnostics own) {
        Map<String, Node> kinds = new LinkedHashMap<>();
        if (entry.value() instanceof Mapping mapping) {
            Spellings.unite(mapping, path, own).forEach(kind -> kinds.put(kind.key(), kind.value()));
        }
        if (kinds.isEmpty()) {
            own.error(entry.location(), path + " needs a kind, such as " + examples + ", with its options below it");
        }
        return new Middleware(Collections.unmodifiableMap(kinds));
    }
}
