package dev.gatehouse.common.config;

/** The two versions of the rule language. */
public enum RuleSyntax {
    V2,
    V3
}
