package dev.gatehouse.common.config.dynamic;

import dev.gatehouse.common.diagnostic.Diagnostics;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Joins the files of one provider. The first to use a name keeps it, even if its object is broken. */
public final class DynamicMerger {
    private final List<DynamicConfig> parts;
    private final Diagnostics diagnostics;

    private DynamicMerger(List<DynamicConfig> parts, Diagnostics diagnostics) {
        this.parts = parts;
        this.diagnostics = diagnostics;
    }

    /** Traefik takes the files of a folder by name, and enters each subfolder when its name comes up. */
    public static DynamicConfig merge(List<DynamicConfig> parts, Diagnostics diagnostics) {
        return new DynamicMerger(parts, diagnostics).merged();
    }

    private DynamicConfig merged() {
        return new DynamicConfig(
                new DynamicConfig.Http(
                        section("http.routers", part -> part.http().routers()),
                        section("http.services", part -> part.http().services()),
                        section("http.middlewares", part -> part.http().middlewares()),
                        section("http.serversTransports", part -> part.http().serversTransports())),
                new DynamicConfig.Tcp(
                        section("tcp.routers", part -> part.tcp().routers()),
                        section("tcp.services", part -> part.tcp().services()),
                        section("tcp.middlewares", part -> part.tcp().middlewares()),
                        section("tcp.serversTransports", part -> part.tcp().serversTransports())),
                new DynamicConfig.Udp(
                        section("udp.routers", part -> part.udp().routers()),
                        section("udp.services", part -> part.udp().services())),
                new DynamicConfig.Tls(
                        certificates(),
                        section("tls.options", part -> part.tls().options()),
                        section("tls.stores", part -> part.tls().stores())));
    }

    private <T> Map<String, Named<T>> section(String path, Function<DynamicConfig, Map<String, Named<T>>> objectsOf) {
        Map<String, Named<T>> merged = new LinkedHashMap<>();
        for (DynamicConfig part : parts) {
            for (Named<T> object : objectsOf.apply(part).values()) {
                Named<T> first = merged.putIfAbsent(object.name(), object);
                if (first != null) {
                    warnOfDuplicate(path, object, first);
                }
            }
        }
        return Collections.unmodifiableMap(merged);
    }

    private List<Named<StoredCertificate>> certificates() {
        List<Named<StoredCertificate>> merged = new ArrayList<>();
        Map<Certificate, Named<StoredCertificate>> seen = new HashMap<>();
        for (DynamicConfig part : parts) {
            for (Named<StoredCertificate> next : part.tls().certificates()) {
                Named<StoredCertificate> first =
                        next.isBroken() ? null : seen.putIfAbsent(next.options().certificate(), next);
                if (first == null) {
                    merged.add(next);
                } else {
                    warnOfDuplicate("tls", next, first);
                }
            }
        }
        return List.copyOf(merged);
    }

    private void warnOfDuplicate(String path, Named<?> second, Named<?> first) {
        diagnostics.warning(
                second.location(),
                path + "." + second.name() + " is already defined at " + first.location() + "; this one is ignored");
    }
}
