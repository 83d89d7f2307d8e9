package dev.gatehouse.common.config.dynamic;

import dev.gatehouse.common.binding.Binder;
import dev.gatehouse.common.diagnostic.Diagnostics;
import java.util.List;
import java.util.Map;

/**
 * Finds an option that is indented too little, and so reads as an object of its own. The object that it has left looks
 * sound, and would serve without its {@code middlewares} or {@code clientAuth}.
 */
final class StrayOptions {
    private final Diagnostics diagnostics;
    private boolean found;

    private StrayOptions(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    /** Reports each as an error, and tells whether there was one. */
    static boolean report(DynamicConfig config, Diagnostics diagnostics) {
        StrayOptions strays = new StrayOptions(diagnostics);
        strays.search(config.http().routers(), "http.routers", Router.class);
        strays.search(config.http().services(), "http.services", Service.class);
        strays.search(config.http().serversTransports(), "http.serversTransports", ServersTransport.class);
        strays.search(config.tcp().routers(), "tcp.routers", TcpRouter.class);
        strays.search(config.tls().options(), "tls.options", TlsOptions.class);
        return strays.found;
    }

    private <T extends Record> void search(Map<String, Named<T>> objects, String section, Class<T> type) {
        List<String> options = Binder.keys(type);
        for (Named<T> object : objects.values()) {
            if (object.isBroken() && options.stream().anyMatch(object.name()::equalsIgnoreCase)) {
                found = true;
                diagnostics.error(
                        object.location(),
                        section + "." + object.name() + " looks like an option that belongs one level deeper, under"
                                + " a name; the file is not used, since something may be left unguarded");
            }
        }
    }
}
