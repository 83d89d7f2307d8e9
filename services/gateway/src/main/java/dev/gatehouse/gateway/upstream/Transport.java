package dev.gatehouse.gateway.upstream;

import dev.gatehouse.gateway.http.Handler;

/** The connections of one {@code serversTransport}. */
public interface Transport {
    /**
     * A handler that sends requests to the server exactly as they are, over the pool of the exchange's loop. Cancelling
     * the exchange aborts the call. A failure comes back as a response that carries an {@code UpstreamFailure}.
     */
    Handler to(Origin origin);
}
