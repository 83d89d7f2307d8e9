package dev.gatehouse.gateway.routing;

import dev.gatehouse.common.rule.http.RuleInput;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A radix tree of the paths under one host. It is filled while its table is built, and only read afterwards. */
final class PathTree {
    private static final char[] NO_LETTERS = {};
    private static final PathTree[] NO_CHILDREN = {};

    /** This node stands for the first {@link #length} characters of this text, which it shares with others. */
    private final String text;

    private final int length;
    private @Nullable PathTree parent;
    private char[] letters = NO_LETTERS;
    private PathTree[] children = NO_CHILDREN;
    private @Nullable Candidates asPrefix;
    private @Nullable Candidates asWholePath;

    PathTree() {
        this("", 0);
    }

    private PathTree(String text, int length) {
        this.text = text;
        this.length = length;
    }

    void add(IndexKey key, int rank) {
        PathTree node = this;
        while (node.length < key.path().length()) {
            node = node.stepTowards(key.path());
        }
        node.candidates(key.wholePath()).add(rank, key.sufficient());
    }

    /** The rank of the first route in this tree that matches and precedes {@code best}; else {@code best}. */
    int improve(int best, List<? extends Route<?>> routes, RuleInput request) {
        String path = request.path();
        PathTree node = deepestPrefixOf(path);
        int rank = best;
        if (node.asWholePath != null && node.length == path.length()) {
            rank = node.asWholePath.improve(rank, routes, request);
        }
        // From the longest prefix, which usually has the highest priority and so spares the others their test.
        for (; node != null; node = node.parent) {
            if (node.asPrefix != null) {
                rank = node.asPrefix.improve(rank, routes, request);
            }
        }
        return rank;
    }

    private PathTree deepestPrefixOf(String path) {
        PathTree node = this;
        while (node.length < path.length()) {
            int index = node.indexOf(path.charAt(node.length));
            if (index < 0 || node.children[index].sharedLength(path, node.length) < node.children[index].length) {
                break;
            }
            node = node.children[index];
        }
        return node;
    }

    /** The next node on the way to the path, which is made if need be. */
    private PathTree stepTowards(String path) {
        int index = indexOf(path.charAt(length));
        if (index < 0) {
            return adopt(new PathTree(path, path.length()));
        }
        PathTree child = children[index];
        int shared = child.sharedLength(path, length);
        if (shared == child.length) {
            return child;
        }
        PathTree fork = new PathTree(path, shared);
        fork.parent = this;
        fork.adopt(child);
        children[index] = fork;
        return fork;
    }

    private PathTree adopt(PathTree child) {
        letters = Arrays.copyOf(letters, letters.length + 1);
        children = Arrays.copyOf(children, children.length + 1);
        letters[letters.length - 1] = child.text.charAt(length);
        children[children.length - 1] = child;
        child.parent = this;
        return child;
    }

    /** How far the path agrees with this node, given that it does up to and including index {@code known}. */
    private int sharedLength(String path, int known) {
        int limit = Math.min(length, path.length());
        int at = known + 1;
        while (at < limit && text.charAt(at) == path.charAt(at)) {
            at++;
        }
        return at;
    }

    private int indexOf(char letter) {
        for (int i = 0; i < letters.length; i++) {
            if (letters[i] == letter) {
                return i;
            }
        }
        return -1;
    }

    private Candidates candidates(boolean wholePath) {
        if (wholePath) {
            asWholePath = asWholePath == null ? new Candidates() : asWholePath;
            return asWholePath;
        }
        asPrefix = asPrefix == null ? new Candidates() : asPrefix;
        return asPrefix;
    }
}
