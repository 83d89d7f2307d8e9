package dev.gatehouse.gateway.compile;

import dev.gatehouse.gateway.build.FileSource;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.observe.Instruments;
import dev.gatehouse.gateway.wire.client.NameResolver;
import java.util.Map;

/**
 * What a compiled configuration uses of the process around it.
 *
 * @param internalServices the services that the static configuration turns on, such as {@code ping@internal}
 */
public record Environment(
        FileSource files, NameResolver resolver, Instruments instruments, Map<String, Handler> internalServices) {}
