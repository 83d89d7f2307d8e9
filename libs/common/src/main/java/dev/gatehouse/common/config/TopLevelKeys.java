package dev.gatehouse.common.config;

import dev.gatehouse.common.document.Mapping;
import java.util.List;

/** The sections of the two kinds of configuration. One file may hold both, and each reader skips the other's. */
public final class TopLevelKeys {
    public static final List<String> DYNAMIC = List.of("http", "tcp", "udp", "tls");

    public static final List<String> STATIC = List.of(
            "global",
            "core",
            "entryPoints",
            "providers",
            "serversTransport",
            "log",
            "accessLog",
            "metrics",
            "ping",
            "experimental",
            "certificatesResolvers",
            "api",
            "tracing",
            "tcpServersTransport",
            "hostResolver",
            "spiffe",
            "ocsp",
            "hub");

    private static final List<String> VERSION_1 = List.of(
            "frontends",
            "backends",
            "defaultEntryPoints",
            "acme",
            "debug",
            "logLevel",
            "traefikLog",
            "traefikLogsFile",
            "accessLogsFile",
            "checkNewVersion",
            "sendAnonymousUsage",
            "insecureSkipVerify",
            "rootCAs",
            "maxIdleConnsPerHost",
            "providersThrottleDuration",
            "respondingTimeouts",
            "forwardingTimeouts",
            "lifeCycle",
            "graceTimeOut",
            "retry",
            "web",
            "file",
            "docker",
            "kubernetes",
            "consul",
            "consulCatalog",
            "etcd",
            "marathon",
            "rancher");

    /** The explanation for anything that only Traefik 1 understood. */
    public static final String VERSION_1_HINT = "this is Traefik 1 syntax, which Traefik 2 and 3 do not read";

    private TopLevelKeys() {}

    public static boolean isStatic(String key) {
        return STATIC.stream().anyMatch(key::equalsIgnoreCase);
    }

    public static boolean isDynamic(String key) {
        return DYNAMIC.stream().anyMatch(key::equalsIgnoreCase);
    }

    public static boolean isVersion1(String key) {
        return VERSION_1.stream().anyMatch(key::equalsIgnoreCase);
    }

    /** Whether an unknown entry is there for YAML aliases to refer to, or is marked as the author's own. */
    public static boolean isScratch(Mapping.Entry entry) {
        return entry.definesAnchor()
                || entry.key().startsWith("x-")
                || entry.key().startsWith(".");
    }
}
