package dev.gatehouse.e2e.parity.client;

import dev.gatehouse.e2e.parity.backend.Scene;
import dev.gatehouse.e2e.parity.cases.Step;
import dev.gatehouse.e2e.parity.facts.Facts;
import java.io.Closeable;
import java.io.IOException;

/** One connection to a proxy. What the proxy does, hanging up included, becomes facts and never an exception. */
public interface Client extends Closeable {
    /** The status of a request that the proxy refused without a response. */
    String NO_STATUS = "none";

    void exchange(Step step, Scene scene, Facts facts);

    /** Finds out whether the connection is still good, after a case's last request on it. */
    default void describeAftermath(Facts facts) {}

    @Override
    void close() throws IOException;
}
