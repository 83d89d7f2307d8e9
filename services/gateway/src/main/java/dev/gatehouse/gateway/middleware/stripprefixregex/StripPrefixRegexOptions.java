package dev.gatehouse.gateway.middleware.stripprefixregex;

import java.util.List;

/**
 * The options of {@code stripPrefixRegex}.
 *
 * @param regex matched against the decoded path; the first that matches some of its start is taken
 */
public record StripPrefixRegexOptions(List<String> regex) {}
