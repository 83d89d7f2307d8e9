package dev.gatehouse.gateway.provider.http;

import java.io.ByteArrayOutputStream;

/** What one request came to. */
sealed interface Answer {
    /** The tag is empty if the server gave none. */
    record Document(ByteArrayOutputStream content, String entityTag) implements Answer {}

    record Unchanged() implements Answer {}

    record Redirect(String location) implements Answer {}

    record Failure(String cause) implements Answer {}
}
