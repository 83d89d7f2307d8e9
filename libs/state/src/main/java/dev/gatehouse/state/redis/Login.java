package dev.gatehouse.state.redis;

/** A user and a password. An empty user is Redis's default user. */
public record Login(String username, String password) {
    public static final Login NONE = new Login("", "");

    /** Redis repeats the arguments of a command that it does not know, which includes AUTH where that is renamed. */
    String hideIn(String message) {
        return password.isEmpty() ? message : message.replace(password, "***");
    }

    @Override
    public String toString() {
        return equals(NONE) ? "no login" : "a login";
    }
}
