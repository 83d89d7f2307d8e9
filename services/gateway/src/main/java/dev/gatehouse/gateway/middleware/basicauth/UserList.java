package dev.gatehouse.gateway.middleware.basicauth;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.Text;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.middleware.MiddlewareContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Reads the users of a middleware. Any part of an entry may be a password, so messages give only its place. */
final class UserList {
    private static final int MOST_WARNINGS = 20;

    private final MiddlewareContext context;
    private final Map<String, PasswordHash> users = new LinkedHashMap<>();
    private int entries;
    private int warnings;

    private UserList(MiddlewareContext context) {
        this.context = context;
    }

    /** The hashes of those who can log in, by their names as wire strings. */
    static Map<String, PasswordHash> read(BasicAuthOptions options, MiddlewareContext context) {
        UserList list = new UserList(context);
        if (!options.usersFile().isEmpty()) {
            list.addFile(options.usersFile());
        }
        for (int i = 0; i < options.users().size(); i++) {
            String option = "users[" + i + "]";
            list.add(options.users().get(i), context.kind() + "." + option, () -> context.locate(option));
        }
        if (list.entries == 0) {
            throw options.usersFile().isEmpty()
                    ? context.refusal("", "needs users or usersFile")
                    : context.refusal("usersFile", "names a file with no users in it");
        }
        return list.users;
    }

    private void addFile(String path) {
        String text =
                context.read("usersFile", () -> Text.decode(context.object().readFile(path), path));
        List<String> lines = text.lines().map(String::strip).toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            Location place = new Location(path, i + 1);
            if (!line.isEmpty() && !line.startsWith("#")) {
                add(line, "this line of " + context.kind() + ".usersFile", () -> place);
            }
        }
    }

    private void add(String entry, String subject, Supplier<Location> place) {
        int colon = entry.indexOf(':');
        if (colon < 0 || colon != entry.lastIndexOf(':')) {
            throw new ConfigException(place.get(), subject + " must be name:hash, with exactly one colon");
        }
        entries++;
        String name = Headers.fromText(entry.substring(0, colon));
        try {
            users.put(name, PasswordHash.parse(entry.substring(colon + 1)));
        } catch (ConfigException unusable) {
            // As in Traefik, the other users can still log in, and an earlier entry for this one no longer counts.
            users.remove(name);
            if (warnings++ < MOST_WARNINGS) {
                context.object().warn(place.get(), subject + " admits nobody: " + unusable.getMessage());
            }
        }
    }
}
