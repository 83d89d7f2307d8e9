package dev.gatehouse.common.document;

import dev.gatehouse.common.diagnostic.Location;

/** Follows an option path through a tree, as far as it leads. */
final class NodeSearch {
    private Location best;
    private int fewestLeft = Integer.MAX_VALUE;

    private NodeSearch(Location fallback) {
        best = fallback;
    }

    static Location locate(Node root, String path, Location fallback) {
        NodeSearch search = new NodeSearch(fallback);
        search.descend(root, path);
        return search.best;
    }

    // Keys may contain dots, and one section may be written under several spellings, so every fitting key is tried.
    private void descend(Node node, String path) {
        if (node instanceof Mapping mapping) {
            for (Mapping.Entry entry : mapping.entries()) {
                step(path, entry.key(), entry.location(), entry.value());
            }
        } else if (node instanceof Sequence sequence) {
            for (int i = 0; i < sequence.items().size(); i++) {
                Node item = sequence.items().get(i);
                step(path, "[" + i + "]", item.location(), item);
            }
        }
    }

    private void step(String path, String name, Location location, Node value) {
        if (!path.regionMatches(true, 0, name, 0, name.length())) {
            return;
        }
        String rest = path.substring(name.length());
        if (!rest.isEmpty() && rest.charAt(0) != '.' && rest.charAt(0) != '[') {
            return;
        }
        if (rest.length() < fewestLeft) {
            fewestLeft = rest.length();
            best = location;
        }
        if (!rest.isEmpty()) {
            descend(value, rest.charAt(0) == '.' ? rest.substring(1) : rest);
        }
    }
}
