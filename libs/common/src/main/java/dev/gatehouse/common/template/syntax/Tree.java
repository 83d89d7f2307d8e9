package dev.gatehouse.common.template.syntax;

import java.util.List;
import java.util.Map;

/** A parsed template, with the templates that it names by {@code define} and {@code block}. */
public record Tree(List<Node> body, Map<String, List<Node>> definitions) {}
