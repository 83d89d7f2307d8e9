package dev.gatehouse.gateway.quarkus;

import io.netty.util.NetUtil;
import io.prometheus.client.CollectorRegistry;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.vertx.http.HttpServer;
import io.vertx.core.Vertx;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Starts Quarkus, runs a workload under it, and stops it again. */
@Singleton
public final class Management implements QuarkusApplication {
    private static final Logger LOG = Logger.getLogger(Management.class);

    /** Quarkus makes this class's instance itself, so the workload cannot be handed to the constructor. */
    private static volatile @Nullable Workload workload;

    private static volatile boolean started;

    private final HttpServer server;
    private final CollectorRegistry metrics;
    private final Vertx vertx;

    Management(HttpServer server, CollectorRegistry metrics, Vertx vertx) {
        this.vertx = vertx;
        this.metrics = metrics;
        this.server = server;
    }

    /** Blocks until the workload has ended. The message of an {@link IOException} is one line that names the cause. */
    public static void around(Workload toRun) throws IOException {
        workload = toRun;
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Quarkus.run(Management.class, (code, thrown) -> failure.set(thrown));
        Throwable thrown = failure.get();
        if (thrown == null) {
            return;
        }
        if (!started) {
            LOG.debug("Quarkus did not start", thrown);
            throw new IOException(describeFailedStart(thrown), thrown);
        }
        if (thrown instanceof IOException known) {
            throw known;
        }
        LOG.error("The gateway failed", thrown);
        throw new IOException(thrown.toString(), thrown);
    }

    /** Quarkus's own producer makes a new registry for each user, so ours would not be the one that it shows. */
    @Produces
    @Singleton
    static CollectorRegistry registry() {
        return new CollectorRegistry(true);
    }

    static Workload workload() {
        return Objects.requireNonNull(workload);
    }

    @Override
    public int run(String... arguments) throws IOException, InterruptedException {
        started = true;
        Config config = ConfigProvider.getConfig();
        String host = config.getValue("quarkus.management.host", String.class);
        int asked = config.getValue("quarkus.management.port", Integer.class);
        String address = NetUtil.toSocketAddressString(host, asked > 0 ? asked : server.getManagementPort());
        workload().run(new ManagementPort(address, metrics, vertx));
        return 0;
    }

    private static String describeFailedStart(Throwable thrown) {
        String address = "";
        Throwable root = thrown;
        while (root.getCause() != null) {
            // Only Quarkus's own message knows the address once its configuration has been released.
            String message = String.valueOf(root.getMessage());
            if (message.startsWith("Unable to start the management interface on ")) {
                address = message.substring(message.lastIndexOf(' ') + 1);
            }
            root = root.getCause();
        }
        String cause = String.valueOf(root.getMessage()).replaceAll("\\s+", " ").strip();
        return address.isEmpty()
                ? "the management port cannot start: " + cause
                : "the management port cannot listen on " + address + ": " + cause
                        + "; QUARKUS_MANAGEMENT_HOST and QUARKUS_MANAGEMENT_PORT move it";
    }
}
