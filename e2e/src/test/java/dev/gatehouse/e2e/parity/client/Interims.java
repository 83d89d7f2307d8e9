package dev.gatehouse.e2e.parity.client;

import dev.gatehouse.e2e.parity.facts.Facts;
import dev.gatehouse.e2e.wire.Field;
import java.util.List;

/** Records the 1xx responses that precede one final response. */
final class Interims {
    private final Facts facts;
    private int count;
    private int previous;

    Interims(Facts facts) {
        this.facts = facts;
    }

    void add(int status, List<Field> headers) {
        // Traefik's own 100 races the backend's, so it sends one or two by chance.
        if (status == 100 && previous == 100) {
            return;
        }
        previous = status;
        Facts interim = facts.under(Facts.numbered("interim", count++));
        interim.put("status", status);
        interim.putFields("header", headers);
    }
}
