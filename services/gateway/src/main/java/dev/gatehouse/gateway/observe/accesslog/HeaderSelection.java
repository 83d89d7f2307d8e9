package dev.gatehouse.gateway.observe.accesslog;

import dev.gatehouse.common.config.staticconfig.AccessLog;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which headers are logged. It runs on the event loop, so that no secret and no unwanted value is ever queued. */
final class HeaderSelection {
    private final AccessLog.Mode defaultMode;
    private final String[] names;
    private final AccessLog.Mode[] modes;

    private HeaderSelection(AccessLog.Mode defaultMode, Map<String, AccessLog.Mode> named) {
        this.defaultMode = defaultMode;
        this.names = named.keySet().toArray(String[]::new);
        this.modes = named.values().toArray(AccessLog.Mode[]::new);
    }

    static HeaderSelection of(AccessLog.Headers options) {
        return new HeaderSelection(options.defaultMode(), options.names());
    }

    /** This selection for a format that has room for these headers only. */
    HeaderSelection only(String... wanted) {
        Map<String, AccessLog.Mode> named = new LinkedHashMap<>();
        for (String name : wanted) {
            if (mode(name) != AccessLog.Mode.DROP) {
                named.put(name, mode(name));
            }
        }
        return new HeaderSelection(AccessLog.Mode.DROP, named);
    }

    /** A copy of what is to be logged; null if that is nothing. */
    @Nullable
    Headers capture(Headers headers) {
        if (defaultMode == AccessLog.Mode.DROP && names.length == 0) {
            return null;
        }
        Headers captured = null;
        for (int i = 0; i < headers.size(); i++) {
            String name = headers.name(i);
            AccessLog.Mode mode = mode(name);
            if (mode != AccessLog.Mode.DROP) {
                captured = captured == null ? new Headers() : captured;
                captured.add(name, mode == AccessLog.Mode.KEEP ? headers.value(i) : LoggedHeaders.REDACTED);
            }
        }
        return captured;
    }

    private AccessLog.Mode mode(String name) {
        for (int i = 0; i < names.length; i++) {
            if (HeaderNames.same(names[i], name)) {
                return modes[i];
            }
        }
        return defaultMode;
    }
}
