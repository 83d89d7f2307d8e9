package dev.gatehouse.gateway.provider.file;

import dev.gatehouse.common.config.staticconfig.Providers;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.gateway.provider.Delivery;
import dev.gatehouse.gateway.provider.Provider;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The provider of {@code providers.file}. Its first delivery comes before {@link #start} returns. */
public final class FileProvider implements Provider {
    public static final String NAME = "file";

    private final Path root;
    private final boolean watch;
    private final FileLoader loader;
    private final Pace pace;
    /** Null before the start and after the close. */
    private @Nullable Consumer<Delivery> listener;

    private @Nullable FileWatcher watcher;
    private String deliveredDigest = "";

    /** {@code environment} holds the variables that templates see. */
    public FileProvider(Providers.FileProvider options, Map<String, String> environment) {
        this(options, environment, Pace.DEFAULT);
    }

    FileProvider(Providers.FileProvider options, Map<String, String> environment, Pace pace) {
        this.root = pathOf(options);
        this.watch = options.watch();
        this.pace = pace;
        this.loader = new FileLoader(
                Map.copyOf(environment),
                options.debugLogGeneratedTemplate() ? RenderedLog::log : (source, rendered) -> {});
    }

    /** The folder or file that these options name. As in Traefik, the folder wins. */
    public static Path pathOf(Providers.FileProvider options) {
        String name = options.directory().isEmpty() ? options.filename() : options.directory();
        if (name.isEmpty()) {
            throw new ConfigException("providers.file needs a directory or a filename");
        }
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new ConfigException("providers.file names an unusable path: " + e.getMessage());
        }
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public synchronized void start(Consumer<Delivery> newListener) {
        if (!deliveredDigest.isEmpty()) {
            throw new IllegalStateException("the file provider starts only once");
        }
        listener = newListener;
        if (watch) {
            watcher = new FileWatcher(root, pace, this::deliverIfChanged);
            watcher.start();
        } else {
            reload();
        }
    }

    /** Reads and delivers now, on this thread, even if nothing has changed. Traefik does that on SIGHUP. */
    public synchronized void reload() {
        deliver(Contents.read(FileFinder.find(List.of(root))));
    }

    private synchronized void deliverIfChanged(Contents contents) {
        if (!contents.digest().equals(deliveredDigest)) {
            deliver(contents);
        }
    }

    private void deliver(Contents contents) {
        if (listener != null) {
            deliveredDigest = contents.digest();
            listener.accept(loader.load(contents));
        }
    }

    @Override
    public synchronized void close() {
        listener = null;
        if (watcher != null) {
            watcher.close();
        }
    }
}
