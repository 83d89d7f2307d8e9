package dev.gatehouse.gateway.tls;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Something costly that is made when first needed, so that neither start-up nor {@code check} pays for it. */
public final class Lazy<T> implements Supplier<T> {
    private final Supplier<T> make;
    private volatile @Nullable T value;
    private volatile boolean prefetched;

    public Lazy(Supplier<T> make) {
        this.make = make;
    }

    @Override
    public T get() {
        T made = value;
        return made != null ? made : makeOnce();
    }

    /** Makes it in the background, so that an event loop need not. */
    public void prefetch() {
        if (!prefetched) {
            prefetched = true;
            Thread thread = new Thread(this::makeOnce, "tls-prefetch");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private synchronized T makeOnce() {
        T made = value;
        if (made == null) {
            made = make.get();
            value = made;
        }
        return made;
    }
}
