package dev.gatehouse.gateway.build;

import dev.gatehouse.common.binding.Suggestions;
import dev.gatehouse.common.config.staticconfig.EntryPoint;
import dev.gatehouse.common.config.staticconfig.ListenAddress;
import dev.gatehouse.common.diagnostic.ConfigException;
import java.util.List;
import java.util.Map;

/** The entry points that a router listens on. */
public final class RouterEntryPoints {
    private RouterEntryPoints() {}

    /** Those of the listed ones that it can use, with a warning for each other. It is refused if none is left. */
    public static List<String> of(List<String> listed, ListenAddress.Protocol protocol, BuildContext router) {
        Map<String, EntryPoint> all = router.build().staticConfig().entryPoints();
        List<String> usable = listed.stream()
                .filter(name -> {
                    EntryPoint entryPoint = all.get(name);
                    return entryPoint != null && entryPoint.listenAddress().protocol() == protocol;
                })
                .distinct()
                .toList();
        for (String name : listed) {
            if (!usable.contains(name)) {
                String cause = "entry point " + name
                        + (all.containsKey(name)
                                ? " does not listen for " + protocol
                                : " does not exist" + Suggestions.didYouMean(name, all.keySet()));
                if (usable.isEmpty()) {
                    throw new ConfigException(router.locate("entryPoints"), cause);
                }
                router.warn(router.locate("entryPoints"), cause);
            }
        }
        return usable;
    }
}
