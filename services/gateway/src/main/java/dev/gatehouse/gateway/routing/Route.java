package dev.gatehouse.gateway.routing;

import dev.gatehouse.common.rule.RulePriority;
import dev.gatehouse.common.rule.http.HttpRule;

/**
 * One router's entry in a {@link RouteTable}.
 *
 * @param name with its provider, as in {@code shop@file}
 * @param priority the one in force, from {@link RulePriority#of}
 */
public record Route<T>(String name, HttpRule rule, long priority, T target) {
    String provider() {
        return name.substring(name.lastIndexOf('@') + 1);
    }
}
