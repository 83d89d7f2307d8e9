package dev.gatehouse.gateway.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.common.config.dynamic.DynamicConfig;
import dev.gatehouse.common.config.dynamic.DynamicDecoder;
import dev.gatehouse.common.diagnostic.Diagnostic;
import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.Format;
import dev.gatehouse.gateway.provider.Delivery;
import dev.gatehouse.gateway.provider.Provider;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ProviderRunnerTest {
    private final List<String> applied = new CopyOnWriteArrayList<>();
    private final List<String> logged = new CopyOnWriteArrayList<>();
    private final Semaphore held = new Semaphore(0);
    private final Logger notices = Logger.getLogger("dev.gatehouse.notices");
    private final Handler recorder = new Handler() {
        @Override
        public void publish(LogRecord record) {
            logged.add(record.getMessage());
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    };
    private ProviderRunner runner;

    private static final class Source implements Provider {
        private final String name;
        private final Delivery first;
        private Consumer<Delivery> listener;

        Source(String name, Delivery first) {
            this.name = name;
            this.first = first;
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public void start(Consumer<Delivery> newListener) {
            listener = newListener;
            listener.accept(first);
        }

        void deliver(Delivery delivery) {
            listener.accept(delivery);
        }

        @Override
        public void close() {}
    }

    @BeforeEach
    void record() {
        notices.addHandler(recorder);
    }

    @AfterEach
    void stop() {
        held.release();
        runner.close();
        notices.removeHandler(recorder);
    }

    @Test
    void appliesTheFirstEditAtOnceAndThrottlesEachProviderByItself() throws InterruptedException {
        Source one = new Source("one", loaded("start"));
        Source two = new Source("two", loaded("start"));
        start(Duration.ofHours(1), one, two);
        assertThat(applied).containsExactly("start", "start");

        one.deliver(loaded("first"));
        await().until(() -> applied.contains("first"));
        one.deliver(loaded("second"));
        two.deliver(loaded("other"));

        await().until(() -> applied.contains("other"));
        assertThat(applied).doesNotContain("second");
    }

    @Test
    void collapsesToTheNewestGoodDeliveryAfterThePeriod() throws InterruptedException {
        Source source = new Source("one", loaded("start"));
        start(Duration.ofMillis(300), source);
        long before = System.nanoTime();
        source.deliver(loaded("held"));
        await().until(held::hasQueuedThreads);

        source.deliver(loaded("skipped"));
        source.deliver(loaded("newest"));
        source.deliver(failed(3));
        held.release();

        await().until(() -> applied.contains("newest"));
        assertThat(Duration.ofNanos(System.nanoTime() - before)).isGreaterThanOrEqualTo(Duration.ofMillis(300));
        assertThat(applied).containsExactly("start", "held", "newest");
    }

    @Test
    void isLoadedOnlyOnceEveryProviderIs() throws InterruptedException {
        Source late = new Source("two", failed(1));
        start(Duration.ofHours(1), new Source("one", loaded("start")), late);
        assertThat(runner.isLoaded()).isFalse();

        late.deliver(loaded("mended"));
        await().until(runner::isLoaded);

        late.deliver(failed(2));
        assertThat(runner.isLoaded()).isTrue();
    }

    @Test
    void outlivesAReloadThatThrows() throws InterruptedException {
        Source source = new Source("one", loaded("throws"));
        start(Duration.ZERO, source);
        assertThat(runner.isLoaded()).isFalse();

        source.deliver(loaded("throws"));
        await().until(() -> applied.size() == 2);
        source.deliver(loaded("good"));

        await().until(runner::isLoaded);
    }

    @Test
    void logsAFindingOnlyWhenItAppears() throws InterruptedException {
        Source source = new Source("one", loaded("a", finding(1, "odd")));
        start(Duration.ZERO, source);
        for (Delivery edit : List.of(loaded("b", finding(9, "odd")), loaded("c"), loaded("d", finding(2, "odd")))) {
            int count = applied.size();
            source.deliver(edit);
            await().until(() -> applied.size() > count);
        }
        await().until(() -> logged.size() == 2);
        source.deliver(failed(4));
        source.deliver(failed(4));
        source.deliver(loaded("e", finding(2, "odd")));

        await().untilAsserted(() -> assertThat(logged)
                .containsExactly(
                        "a.yml:1: odd",
                        "a.yml:2: odd",
                        "a.yml:4: broken",
                        "Provider one keeps its last good configuration",
                        "Loaded the configuration of provider one"));
    }

    private void start(Duration throttle, Provider... providers) throws InterruptedException {
        runner = new ProviderRunner(List.of(providers), throttle, this::apply, () -> false);
        runner.start();
    }

    private List<Diagnostic> apply(Map<String, DynamicConfig> changes) {
        for (DynamicConfig config : changes.values()) {
            String label = config.http().routers().keySet().iterator().next();
            applied.add(label);
            if (label.equals("held")) {
                held.acquireUninterruptibly();
            } else if (label.equals("throws")) {
                throw new StackOverflowError("from a test");
            }
        }
        return List.of();
    }

    /** A configuration that is known by the name of its one router. */
    private static Delivery loaded(String label, Diagnostic... findings) {
        String text = "http: {routers: {" + label + ": {service: s}}}";
        return new Delivery.Loaded(
                DynamicDecoder.decode(text, "a.yml", Format.YAML, new Diagnostics())
                        .orElseThrow(),
                List.of(findings));
    }

    private static Delivery failed(int line) {
        return new Delivery.Failed(List.of(finding(line, "broken")));
    }

    private static Diagnostic finding(int line, String message) {
        return new Diagnostic(Diagnostic.Severity.ERROR, new Location("a.yml", line), message);
    }
}
