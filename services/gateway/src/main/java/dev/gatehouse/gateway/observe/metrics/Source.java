package dev.gatehouse.gateway.observe.metrics;

import dev.gatehouse.gateway.state.Lifecycle;
import io.netty.util.concurrent.EventExecutorGroup;
import java.util.Set;

/** Series that are exported for as long as the live configuration has what they describe. */
abstract class Source implements Lifecycle {
    private final Set<Source> exported;

    Source(Set<Source> exported) {
        this.exported = exported;
    }

    abstract void collect(Scrape scrape);

    @Override
    public final void start(EventExecutorGroup loops) {
        exported.add(this);
    }

    @Override
    public void stop() {
        exported.remove(this);
    }
}
