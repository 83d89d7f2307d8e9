package dev.gatehouse.gateway.middleware.ipallowlist;

import dev.gatehouse.gateway.middleware.clientip.IpStrategyOptions;
import java.util.List;

/**
 * The options of {@code ipAllowList}.
 *
 * @param rejectStatusCode 0 stands for 403
 */
public record IpAllowListOptions(List<String> sourceRange, IpStrategyOptions ipStrategy, int rejectStatusCode) {}
