package dev.gatehouse.common.config;

import java.util.List;

/** The names that one certificate should cover. */
public record Domain(String main, List<String> sans) {}
