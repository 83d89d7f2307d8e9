package dev.gatehouse.state.redis;

import io.vertx.redis.client.Response;
import io.vertx.redis.client.ResponseType;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An answer of Redis: nil, a text, a number or a list of answers. Asking for another shape than it has throws. */
public final class Reply {
    private final @Nullable Response response;

    Reply(@Nullable Response response) {
        this.response = response;
    }

    public boolean isNil() {
        return response == null;
    }

    /** Nil is the empty text. */
    public String text() {
        if (response == null) {
            return "";
        }
        return response.type() == ResponseType.BULK ? response.toString(StandardCharsets.UTF_8) : response.toString();
    }

    public long number() {
        return Long.parseLong(text());
    }

    public Reply get(int index) {
        return new Reply(
                Objects.requireNonNull(response, "nil in place of a list").get(index));
    }

    /** Nil is the empty list. */
    public List<Reply> items() {
        return IntStream.range(0, response == null ? 0 : response.size())
                .mapToObj(this::get)
                .toList();
    }
}
