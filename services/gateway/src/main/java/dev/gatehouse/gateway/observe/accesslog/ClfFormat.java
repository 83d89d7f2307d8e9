package dev.gatehouse.gateway.observe.accesslog;

import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The combined log format. Traefik's own variant adds the request count, the router, the server and the duration. */
final class ClfFormat implements LineFormat {
    private static final String TIME = "dd/MMM/yyyy:HH:mm:ss xx";

    private final Set<Field> kept;
    private final boolean extended;
    private final @Nullable TimeText time;

    ClfFormat(Set<Field> kept, ZoneId local, boolean extended) {
        this.kept = kept;
        this.extended = extended;
        if (kept.contains(Field.START_UTC)) {
            this.time = new TimeText(TIME, ZoneOffset.UTC);
        } else {
            this.time = kept.contains(Field.START_LOCAL) ? new TimeText(TIME, local) : null;
        }
    }

    @Override
    public void append(Entry entry, StringBuilder out) {
        field(Field.CLIENT_HOST, entry, out).append(" - ");
        field(Field.CLIENT_USERNAME, entry, out).append(" [");
        out.append(time == null ? "-" : time.of(entry.arrival().time())).append("] \"");
        field(Field.REQUEST_METHOD, entry, out).append(' ');
        field(Field.REQUEST_PATH, entry, out).append(' ');
        field(Field.REQUEST_PROTOCOL, entry, out).append("\" ");
        field(Field.DOWNSTREAM_STATUS, entry, out).append(' ');
        field(Field.DOWNSTREAM_CONTENT_SIZE, entry, out).append(" \"");
        header(HeaderNames.REFERER, entry, out).append("\" \"");
        header(HeaderNames.USER_AGENT, entry, out).append('"');
        if (extended) {
            field(Field.REQUEST_COUNT, entry, out.append(' ')).append(" \"");
            field(Field.ROUTER_NAME, entry, out).append("\" \"");
            field(Field.SERVICE_URL, entry, out).append("\" ");
            out.append(kept.contains(Field.DURATION) ? entry.outcome().nanos() / 1_000_000 : 0)
                    .append("ms");
        }
    }

    private StringBuilder field(Field field, Entry entry, StringBuilder out) {
        if (!kept.contains(field)) {
            return out.append('-');
        }
        return FieldValues.isNumber(field)
                ? out.append(FieldValues.number(field, entry))
                : text(FieldValues.text(field, entry), out);
    }

    private static StringBuilder header(String name, Entry entry, StringBuilder out) {
        Headers headers = entry.outcome().requestHeaders();
        return text(headers == null ? null : LoggedHeaders.text(headers.getAll(name)), out);
    }

    private static StringBuilder text(@Nullable String text, StringBuilder out) {
        Escaping.clf(text == null || text.isEmpty() ? "-" : text, out);
        return out;
    }
}
