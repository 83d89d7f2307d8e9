package dev.gatehouse.common.config.dynamic;

import dev.gatehouse.common.binding.Binder;
import dev.gatehouse.common.binding.Suggestions;
import dev.gatehouse.common.config.TopLevelKeys;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.Empty;
import dev.gatehouse.common.document.Format;
import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.document.Node;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads one document of dynamic configuration. A fault inside a named object breaks that object alone; any other fault
 * makes the document unusable, and the result empty. Both are reported as errors.
 */
public final class DynamicDecoder {
    private final Diagnostics diagnostics;

    private DynamicDecoder(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    /** Parses and decodes text that has already been through {@code Text.decode} and any template. */
    public static Optional<DynamicConfig> decode(String text, String source, Format format, Diagnostics diagnostics) {
        try {
            return decode(format.parse(text, source, diagnostics), diagnostics);
        } catch (ConfigException e) {
            diagnostics.error(e.locationOr(new Location(source, 0)), String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    public static Optional<DynamicConfig> decode(Node document, Diagnostics diagnostics) {
        return new DynamicDecoder(diagnostics).document(document);
    }

    /** The records that decoding builds by reflection. */
    public static Set<Class<?>> boundRecords() {
        Set<Class<?>> records = new LinkedHashSet<>();
        Stream.<Class<? extends Record>>of(
                        Sections.class,
                        Router.class,
                        Service.class,
                        ServersTransport.class,
                        TcpRouter.class,
                        TcpService.class,
                        TcpServersTransport.class,
                        UdpRouter.class,
                        UdpService.class,
                        StoredCertificate.class,
                        TlsOptions.class,
                        TlsStore.class)
                .forEach(root -> records.addAll(Binder.reachableRecords(root)));
        return records;
    }

    private Optional<DynamicConfig> document(Node document) {
        if (document instanceof Empty) {
            return Optional.of(DynamicConfig.EMPTY);
        }
        if (!(document instanceof Mapping root)) {
            diagnostics.error(
                    document.location(), "expected sections such as http and tls, found " + document.describe());
            return Optional.empty();
        }
        List<Mapping.Entry> sections = new ArrayList<>();
        boolean usable = true;
        for (Mapping.Entry entry : root.entries()) {
            if (TopLevelKeys.isDynamic(entry.key())) {
                sections.add(entry);
            } else {
                usable &= canSkip(entry);
            }
        }
        Optional<DynamicConfig> config = Binder.bind(
                        new Mapping(sections, root.location()), Sections.class, "", diagnostics)
                .map(this::objects)
                .filter(decoded -> !StrayOptions.report(decoded, diagnostics));
        return usable ? config : Optional.empty();
    }

    private boolean canSkip(Mapping.Entry entry) {
        String key = entry.key();
        if (TopLevelKeys.isStatic(key)) {
            diagnostics.warning(entry.location(), key + " is static configuration, which a provider does not read");
            return true;
        }
        String suggestion = Suggestions.didYouMean(key, TopLevelKeys.DYNAMIC);
        if (entry.value() instanceof Empty || (TopLevelKeys.isScratch(entry) && suggestion.isEmpty())) {
            return true;
        }
        if (TopLevelKeys.isVersion1(key)) {
            suggestion = ": " + TopLevelKeys.VERSION_1_HINT;
        } else if (Binder.keys(Sections.Http.class).stream().anyMatch(key::equalsIgnoreCase)) {
            suggestion = ": it belongs inside http, tcp or udp";
        } else if (key.equals("apiVersion")) {
            suggestion = ": this is a Kubernetes manifest, not dynamic configuration";
        }
        diagnostics.error(entry.location(), "unknown section " + key + suggestion);
        return false;
    }

    private DynamicConfig objects(Sections sections) {
        Sections.Http http = sections.http();
        Sections.Tcp tcp = sections.tcp();
        Sections.Udp udp = sections.udp();
        Sections.Tls tls = sections.tls();
        NamedObjects objects = new NamedObjects(diagnostics);
        return new DynamicConfig(
                new DynamicConfig.Http(
                        objects.bind(http.routers(), "http.routers", Router.class),
                        objects.services(http.services()),
                        objects.middlewares(http.middlewares()),
                        objects.bind(http.serversTransports(), "http.serversTransports", ServersTransport.class)),
                new DynamicConfig.Tcp(
                        objects.bind(tcp.routers(), "tcp.routers", TcpRouter.class),
                        objects.tcpServices(tcp.services()),
                        objects.tcpMiddlewares(tcp.middlewares()),
                        objects.bind(tcp.serversTransports(), "tcp.serversTransports", TcpServersTransport.class)),
                new DynamicConfig.Udp(
                        objects.bind(udp.routers(), "udp.routers", UdpRouter.class),
                        objects.udpServices(udp.services())),
                new DynamicConfig.Tls(
                        objects.certificates(tls.certificates()),
                        objects.bind(tls.options(), "tls.options", TlsOptions.class),
                        objects.bind(tls.stores(), "tls.stores", TlsStore.class)));
    }
}
