package dev.gatehouse.common.template;

import dev.gatehouse.common.diagnostic.Location;

/**
 * An environment variable that a template read as "", because it is not set.
 *
 * @param expected whether the template provides for that: it tests the value, or falls back on another
 */
public record UnsetVariable(String name, Location location, boolean expected) {}
