package dev.gatehouse.gateway.observe.metrics;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Whether one server passes its health checks. It has no series until it is first told. */
public final class ServerHealth extends Source {
    private final Labels labels;
    private volatile @Nullable Boolean up;

    ServerHealth(Set<Source> exported, Labels labels) {
        super(exported);
        this.labels = labels;
    }

    public void set(boolean passes) {
        up = passes;
    }

    @Override
    void collect(Scrape scrape) {
        Boolean passes = up;
        if (passes != null) {
            scrape.gauge("traefik_service_server_up", "1 if the server passes its checks.", labels, passes ? 1 : 0);
        }
    }
}
