package dev.gatehouse.gateway.http;

/**
 * One step on a request's way: an entry point filter, a router, a middleware, a balancer or a server.
 *
 * <p>A handler is shared by all event loops and must not block. It owns the request it is given, and calls the
 * responder exactly once, on the exchange's loop, even if the client has left meanwhile. It need not touch a request
 * body that it does not want: the connection deals with what is left unread.
 */
@FunctionalInterface
public interface Handler {
    void handle(Request request, Responder responder);
}
