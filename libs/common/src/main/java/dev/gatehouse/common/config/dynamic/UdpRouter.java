package dev.gatehouse.common.config.dynamic;

import dev.gatehouse.common.binding.Hints;
import java.util.List;

/** A UDP router. It has no rule, and takes all datagrams of its entry points. */
@Hints(
        @Hints.Hint(
                keys = {"rule", "middlewares", "tls", "priority"},
                text = "a UDP router has only entryPoints and a service"))
public record UdpRouter(List<String> entryPoints, String service) {}
