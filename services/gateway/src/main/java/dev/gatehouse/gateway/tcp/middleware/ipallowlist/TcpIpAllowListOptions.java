package dev.gatehouse.gateway.tcp.middleware.ipallowlist;

import dev.gatehouse.common.binding.Hints;
import java.util.List;

/** The options of the TCP {@code ipAllowList} and {@code ipWhiteList}. */
@Hints(
        @Hints.Hint(
                keys = {"ipStrategy", "rejectStatusCode"},
                text = "only the HTTP middleware has it"))
public record TcpIpAllowListOptions(List<String> sourceRange, String dynamicList) {}
