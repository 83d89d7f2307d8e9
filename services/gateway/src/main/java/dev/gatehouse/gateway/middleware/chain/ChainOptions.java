package dev.gatehouse.gateway.middleware.chain;

import java.util.List;

/** The options of {@code chain}. A name without {@code @provider} belongs to the chain's own provider. */
public record ChainOptions(List<String> middlewares) {}
