package dev.gatehouse.common.config.dynamic;

import dev.gatehouse.common.binding.Hints;
import dev.gatehouse.common.binding.Unsupported;
import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.document.Node;
import java.util.List;

/** A dynamic document down to its named objects, which are bound one by one so that each can fail alone. */
record Sections(Http http, Tcp tcp, Udp udp, Tls tls) {
    record Http(
            Mapping routers,
            Mapping services,
            Mapping middlewares,
            Mapping serversTransports,

            @Unsupported("set defaults for routers on their entry point")
            Mapping models,

            @Unsupported("nothing is offered to a parent cluster")
            Mapping uplinks) {}

    record Tcp(Mapping routers, Mapping services, Mapping middlewares, Mapping serversTransports) {}

    record Udp(Mapping routers, Mapping services) {}

    @Hints(
            @Hints.Hint(
                    keys = {"certResolver", "domains"},
                    text = "it belongs in the tls section of a router; check the indentation"))
    record Tls(List<Node> certificates, Mapping options, Mapping stores) {}
}
