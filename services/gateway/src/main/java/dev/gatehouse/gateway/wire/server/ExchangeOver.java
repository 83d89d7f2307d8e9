package dev.gatehouse.gateway.wire.server;

/** Tells whoever still reads a request body that its exchange is over. It holds no state, so one serves for all. */
final class ExchangeOver extends Exception {
    @SuppressWarnings("StaticAssignmentOfThrowable")
    static final ExchangeOver INSTANCE = new ExchangeOver();

    private ExchangeOver() {
        super("the exchange ended before the request body was read", null, false, false);
    }
}
