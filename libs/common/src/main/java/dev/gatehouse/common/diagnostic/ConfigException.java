package dev.gatehouse.common.diagnostic;

/** Configuration that cannot be used. The message is the cause alone, written for the person who has to fix it. */
public class ConfigException extends RuntimeException {
    private final Location location;

    /** For code that does not know where its input came from; the caller supplies the place. */
    public ConfigException(String cause) {
        this(Location.UNKNOWN, cause);
    }

    public ConfigException(Location location, String cause) {
        super(cause);
        this.location = location;
    }

    /** The place of the fault, or {@code fallback} if the thrower knew none. */
    public Location locationOr(Location fallback) {
        return location.equals(Location.UNKNOWN) ? fallback : location;
    }
}
