package dev.gatehouse.gateway.middleware.basicauth;

import java.util.List;

/**
 * The options of {@code basicAuth}.
 *
 * @param users {@code name:hash} entries; they outrank those of the file
 * @param usersFile a file with one such entry a line
 * @param removeHeader whether Authorization is kept from the server
 * @param headerField a header in which the server is told the user's name
 */
public record BasicAuthOptions(
        List<String> users, String usersFile, String realm, boolean removeHeader, String headerField) {

    /** Hashes are secrets. */
    @Override
    public String toString() {
        return "BasicAuthOptions";
    }
}
