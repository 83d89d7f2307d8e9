package dev.gatehouse.gateway.provider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** Records what a provider delivers, each as its routers' names or as its errors. */
public final class Deliveries implements Consumer<Delivery> {
    private final List<Delivery> all = new CopyOnWriteArrayList<>();

    @Override
    public void accept(Delivery delivery) {
        all.add(delivery);
    }

    public List<String> summaries() {
        return all.stream().map(Deliveries::summary).toList();
    }

    /** Waits until the latest delivery holds just these routers. */
    public Delivery.Loaded awaitRouters(String... names) {
        return (Delivery.Loaded) awaitLatest(List.of(names).toString());
    }

    public Delivery awaitLatest(String part) {
        AtomicReference<Delivery> seen = new AtomicReference<>();
        await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(20))
                .untilAsserted(() -> {
                    assertThat(all).isNotEmpty();
                    seen.set(all.get(all.size() - 1));
                    assertThat(summary(seen.get())).contains(part);
                });
        return seen.get();
    }

    private static String summary(Delivery delivery) {
        return delivery instanceof Delivery.Loaded loaded
                ? new TreeSet<>(loaded.config().http().routers().keySet()).toString()
                : "failed: " + delivery.diagnostics();
    }
}
