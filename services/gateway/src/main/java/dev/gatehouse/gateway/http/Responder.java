package dev.gatehouse.gateway.http;

/** Takes the final response to a request. Whoever receives a response passes it on, or discards its body. */
@FunctionalInterface
public interface Responder {
    void respond(Response response);
}
