package dev.gatehouse.service.boot;

import dev.gatehouse.common.process.Version;
import dev.gatehouse.service.settings.ListenAddress;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.runtime.QuarkusBindException;
import io.quarkus.vertx.http.HttpServer;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Runs Quarkus until a signal comes. */
@Singleton
public final class Application implements QuarkusApplication {
    private static final Logger LOG = Logger.getLogger(Application.class);
    private static final long LONGEST_STOP_MILLIS = 30_000;

    /** Quarkus makes the beans itself, so this cannot be handed to a constructor. */
    private static volatile @Nullable Launch launch;

    private final HttpServer server;
    private final Event<Listening> listening;

    record Launch(String name, ServiceConfig config, ListenAddress management) {}

    Application(HttpServer server, Event<Listening> listening) {
        this.listening = listening;
        this.server = server;
    }

    static Launch launch() {
        return Objects.requireNonNull(launch);
    }

    /** Empty after an orderly stop, else why the service could not start. */
    static Optional<String> runToEnd(Launch toRun) {
        launch = toRun;
        listenOn("quarkus.http", toRun.config().listen());
        listenOn("quarkus.management", toRun.management());
        Thread main = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> waitFor(main), "await-main"));
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Quarkus.run(Application.class, (code, thrown) -> failure.set(thrown));
        return Optional.ofNullable(failure.get()).map(thrown -> describe(thrown, toRun));
    }

    @Override
    public int run(String... arguments) {
        ListenAddress traffic = launch().config().listen();
        ListenAddress management = launch().management();
        LOG.infof(
                "Gatehouse %s %s listens on %s, with health and metrics on %s",
                Version.NUMBER,
                launch().name(),
                traffic.port() > 0 ? traffic : new ListenAddress(traffic.host(), server.getPort()),
                management.port() > 0 ? management : new ListenAddress(management.host(), server.getManagementPort()));
        listening.fire(new Listening());
        Quarkus.waitForExit();
        return 0;
    }

    private static void listenOn(String prefix, ListenAddress address) {
        System.setProperty(prefix + ".host", address.host());
        System.setProperty(prefix + ".port", String.valueOf(address.port()));
    }

    // Holds the JVM's own exit back, so that the main thread chooses the status.
    private static void waitFor(Thread main) {
        try {
            main.join(LONGEST_STOP_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static String describe(Throwable thrown, Launch failed) {
        boolean management = false;
        boolean socket = false;
        Throwable root = thrown;
        for (Throwable each = thrown; each != null; each = each.getCause()) {
            management |= String.valueOf(each.getMessage()).startsWith("Unable to start the management interface");
            socket |= each instanceof QuarkusBindException
                    || each instanceof SocketException
                    || each instanceof UnknownHostException;
            root = each;
        }
        String cause = Objects.requireNonNullElse(root.getMessage(), root.toString())
                .replaceAll("\\s+", " ")
                .strip();
        if (management) {
            return "the management port cannot listen on " + failed.management() + ": " + cause
                    + "; QUARKUS_MANAGEMENT_HOST and QUARKUS_MANAGEMENT_PORT move it";
        }
        return socket ? "cannot listen on " + failed.config().listen() + ": " + cause : "cannot start: " + cause;
    }
}
