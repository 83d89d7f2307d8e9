package dev.gatehouse.gateway.middleware.ipallowlist;

import dev.gatehouse.gateway.middleware.clientip.IpStrategyOptions;
import java.util.List;

/**
 * The options of {@code ipAllowList}.
 *
 * @param dynamicList the name of a list in Redis; empty for none
 * @param rejectStatusCode 0 stands for 403
 */
public record IpAllowListOptions(
        List<String> sourceRange, String dynamicList, IpStrategyOptions ipStrategy, int rejectStatusCode) {}
