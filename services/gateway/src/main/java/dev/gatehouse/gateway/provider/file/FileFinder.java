package dev.gatehouse.gateway.provider.file;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.Format;
import dev.gatehouse.common.template.value.Utf8;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the configuration files under some paths, each once however many links lead to it. */
final class FileFinder {
    static final int MAX_DEPTH = 32;
    private static final int MAX_ENTRIES = 20_000;

    private static final String KUBERNETES_PREFIX = "..";
    /** Kubernetes' own folders, the lock and side files of Emacs, Office and macOS, and Ansible's unfinished copy. */
    private static final List<String> SKIPPED_PREFIXES =
            List.of(KUBERNETES_PREFIX, ".#", ".~", "~$", "._", ".ansible_tmp");

    private final Map<Path, Stamp> files = new LinkedHashMap<>();
    private final Map<Object, Path> folders = new HashMap<>();
    private final Set<Object> seen = new HashSet<>();
    private final Diagnostics problems = new Diagnostics();
    private int entries;

    private FileFinder() {}

    static Listing find(List<Path> roots) {
        FileFinder finder = new FileFinder();
        roots.forEach(finder::root);
        return new Listing(finder.files, finder.folders, finder.problems.all());
    }

    /** Not JSON, as in Traefik: people keep {@code acme.json} in the same folder. */
    private static boolean isReadFromFolder(String name) {
        return Format.ofFile(name).filter(format -> format != Format.JSON).isPresent();
    }

    private void root(Path root) {
        int found = seen.size();
        try {
            // The parent is where a replacement of the root itself shows.
            Path parent = root.toAbsolutePath().getParent();
            if (parent != null && Files.isDirectory(parent)) {
                folders.put(Stamp.of(parent).identity(), parent);
            }
            Stamp stamp = Stamp.of(root);
            if (stamp.shape() != Stamp.Shape.FOLDER) {
                file(root, stamp);
            } else if (!folder(root, root, stamp, 0) && seen.size() > found && !problems.hasErrors()) {
                problems.warning(at(root), "the folder holds no .yml, .yaml or .toml file");
            }
        } catch (IOException e) {
            problems.error(at(root), cannotRead(root, e));
        } catch (ConfigException pastBound) {
            problems.error(at(root), String.valueOf(pastBound.getMessage()));
        }
    }

    /** Returns whether it holds a configuration file. */
    private boolean folder(Path root, Path folder, Stamp stamp, int depth) throws IOException {
        if (!seen.add(stamp.identity())) {
            return false;
        }
        if (depth > MAX_DEPTH) {
            throw new ConfigException("folders are nested more than " + MAX_DEPTH + " levels deep");
        }
        folders.put(stamp.identity(), folder);
        boolean holdsFile = false;
        for (Path child : children(folder)) {
            holdsFile |= child(root, child, depth);
        }
        return holdsFile;
    }

    private boolean child(Path root, Path path, int depth) {
        boolean wanted = isReadFromFolder(name(path));
        try {
            Stamp stamp = Stamp.of(path);
            if (stamp.shape() == Stamp.Shape.FOLDER) {
                wanted = true;
                return (!Files.isSymbolicLink(path) || follows(path, root)) && folder(root, path, stamp, depth + 1);
            }
            if (wanted) {
                file(path, stamp);
            }
        } catch (IOException e) {
            // A broken link under any other name is not ours to judge.
            if (wanted) {
                problems.error(at(path), cannotRead(path, e));
            }
        }
        return wanted;
    }

    /**
     * Traefik follows no link to a folder, but it does read Kubernetes' dated folder. We skip that one, whose name
     * keeps changing, and reach the same files through the links that point into it.
     */
    private boolean follows(Path link, Path root) throws IOException {
        Path target = link.toRealPath();
        Path realRoot = root.toRealPath();
        if (!target.startsWith(realRoot)) {
            problems.warning(at(link), "a link to a folder outside " + root + " is not followed");
            return false;
        }
        for (Path part : realRoot.relativize(target)) {
            if (part.toString().startsWith(KUBERNETES_PREFIX)) {
                return true;
            }
        }
        return false;
    }

    private List<Path> children(Path folder) throws IOException {
        List<Path> children = new ArrayList<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
            for (Path child : stream) {
                if (++entries > MAX_ENTRIES) {
                    throw new ConfigException("the folder holds more than " + MAX_ENTRIES + " files and folders");
                }
                String name = name(child);
                if (!name.equals(".git") && SKIPPED_PREFIXES.stream().noneMatch(name::startsWith)) {
                    children.add(child);
                }
            }
        } catch (DirectoryIteratorException e) {
            throw new IOException(e.getMessage(), e);
        }
        children.sort(Comparator.comparing(FileFinder::name, Utf8::compare));
        return children;
    }

    private void file(Path path, Stamp stamp) {
        if (stamp.shape() != Stamp.Shape.FILE) {
            // Opening a pipe would wait for a writer.
            problems.error(at(path), "cannot be read: not a regular file");
        } else if (seen.add(stamp.identity())) {
            files.put(path, stamp);
        }
    }

    static String cannotRead(Path path, IOException e) {
        String reason;
        if (e instanceof NoSuchFileException) {
            reason = Files.isSymbolicLink(path) ? "the target of this link does not exist" : "no such file or folder";
        } else if (e instanceof AccessDeniedException) {
            reason = "permission denied";
        } else {
            reason = e instanceof FileSystemException known ? known.getReason() : e.getMessage();
        }
        return "cannot be read: " + (reason == null ? e.getClass().getSimpleName() : reason);
    }

    static Location at(Path path) {
        return new Location(path.toString(), 0);
    }

    private static String name(Path path) {
        return String.valueOf(path.getFileName());
    }
}
