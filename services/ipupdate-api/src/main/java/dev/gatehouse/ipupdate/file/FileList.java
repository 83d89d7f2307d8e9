package dev.gatehouse.ipupdate.file;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.ipupdate.edit.ListDocument;
import dev.gatehouse.ipupdate.edit.Target;
import dev.gatehouse.ipupdate.list.AllowList;
import dev.gatehouse.ipupdate.list.Entry;
import dev.gatehouse.ipupdate.list.ListException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A list whose only record is the file, so that restarts, other instances and edits by hand all agree. */
public final class FileList implements AllowList {
    static final int MAX_ENTRIES = 1_000;

    /** File times are coarse, so two changes this close may carry the same one. */
    private static final Duration TIME_GRAIN = Duration.ofSeconds(2);

    private final Path path;
    private final Target target;
    private final boolean inPlace;
    private final Clock clock;
    private volatile @Nullable Seen seen;

    private record Stamp(@Nullable Object inode, long size, Instant modified) {}

    private record Seen(Stamp stamp, List<Entry> entries) {}

    /** @param inPlace never rename, because something else is tied to the file's inode */
    public FileList(Path path, Target target, boolean inPlace, Clock clock) {
        this.path = path;
        this.target = target;
        this.inPlace = inPlace;
        this.clock = clock;
    }

    @Override
    public Outcome put(@Nullable String name, String range, @Nullable Duration ttl) {
        return update(true, entries -> {
            List<Entry> result = without(name, entries);
            if (result.size() >= MAX_ENTRIES && result.size() == entries.size()) {
                throw ListException.full(MAX_ENTRIES);
            }
            Instant expires = ttl == null ? null : clock.instant().plus(ttl).truncatedTo(ChronoUnit.MILLIS);
            result.add(new Entry(name, range, expires));
            return result;
        });
    }

    @Override
    public Outcome remove(@Nullable String name) {
        return update(false, entries -> without(name, entries));
    }

    @Override
    public List<Entry> entries() {
        return update(false, UnaryOperator.identity()).entries();
    }

    @Override
    public List<Entry> poll() {
        Stamp stamp;
        try {
            BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
            stamp = new Stamp(
                    file.fileKey(), file.size(), file.lastModifiedTime().toInstant());
        } catch (IOException e) {
            return entries();
        }
        Instant now = clock.instant();
        Seen last = seen;
        if (last != null
                && last.stamp.equals(stamp)
                && last.entries.stream().noneMatch(entry -> entry.isExpiredAt(now))) {
            return last.entries;
        }
        List<Entry> entries = entries();
        seen = Duration.between(stamp.modified, now).abs().compareTo(TIME_GRAIN) > 0 ? new Seen(stamp, entries) : null;
        return entries;
    }

    private static List<Entry> without(@Nullable String name, List<Entry> entries) {
        List<Entry> rest = new ArrayList<>(entries);
        rest.removeIf(entry -> Objects.equals(entry.name(), name));
        return rest;
    }

    private Outcome update(boolean create, UnaryOperator<List<Entry>> change) {
        try (LockedFile file = LockedFile.open(path, create)) {
            return update(file, change);
        } catch (NoSuchFileException e) {
            if (create) {
                throw failure(path + ": its folder does not exist", e);
            }
            return new Outcome(false, List.of());
        } catch (AccessDeniedException e) {
            throw failure(e.getFile() + ": permission denied", e);
        } catch (IOException e) {
            String cause = String.valueOf(e.getMessage());
            throw failure(cause.startsWith("/") ? cause : path + ": " + cause, e);
        } catch (ConfigException e) {
            throw failure(e.locationOr(new Location(path.toString(), 0)) + ": " + e.getMessage(), e);
        }
    }

    private Outcome update(LockedFile file, UnaryOperator<List<Entry>> change) throws IOException {
        byte[] old = Overwrite.recover(file);
        if (old.length > LockedFile.MAX_SIZE) {
            throw LockedFile.tooLarge();
        }
        ListDocument document = new ListDocument(old, path.toString(), target);
        Instant now = clock.instant();
        List<Entry> live = document.entries().stream()
                .filter(entry -> !entry.isExpiredAt(now))
                .toList();
        List<Entry> wanted = change.apply(live);
        if (isSame(wanted, document.entries())) {
            return new Outcome(false, live);
        }
        ListDocument edited = document.with(wanted);
        byte[] next = edited.bytes();
        if (next.length > LockedFile.MAX_SIZE) {
            throw LockedFile.tooLarge();
        }
        // Editors take no lock.
        if (!Arrays.equals(old, file.read())) {
            throw new IOException("it is being changed by something else; try again");
        }
        if (inPlace || !Renaming.replace(file.path(), next)) {
            Overwrite.replace(file, old, next);
        }
        return new Outcome(!isSame(wanted, live), edited.entries());
    }

    private static boolean isSame(List<Entry> some, List<Entry> others) {
        return some.size() == others.size() && new HashSet<>(some).equals(new HashSet<>(others));
    }

    private static ListException failure(String message, Exception cause) {
        return new ListException(ListException.Reason.FILE, message, cause);
    }
}
