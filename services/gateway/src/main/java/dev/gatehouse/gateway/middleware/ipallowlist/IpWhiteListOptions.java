package dev.gatehouse.gateway.middleware.ipallowlist;

import dev.gatehouse.common.binding.Hints;
import dev.gatehouse.gateway.middleware.clientip.IpStrategyOptions;
import java.util.List;

/** The options of {@code ipWhiteList}. */
@Hints(@Hints.Hint(keys = "rejectStatusCode", text = "only ipAllowList has it"))
public record IpWhiteListOptions(List<String> sourceRange, String dynamicList, IpStrategyOptions ipStrategy) {}
