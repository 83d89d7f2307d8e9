package dev.gatehouse.common.template.function;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.StringTokenizer;

/** Takes slash-separated paths apart, without looking at any file. */
final class PathFunctions {
    private PathFunctions() {}

    static void register(Registry registry) {
        registry.addTextual("base osBase", PathFunctions::base);
        registry.addTextual("dir osDir", path -> clean(path.substring(0, path.lastIndexOf('/') + 1)));
        registry.addTextual("clean osClean", PathFunctions::clean);
        registry.addTextual("ext osExt", PathFunctions::extension);
        registry.add("isAbs osIsAbs", 1, call -> call.string(0).startsWith("/"));
    }

    private static String base(String path) {
        int end = path.length();
        while (end > 0 && path.charAt(end - 1) == '/') {
            end--;
        }
        if (end == 0) {
            return path.isEmpty() ? "." : "/";
        }
        return path.substring(path.lastIndexOf('/', end - 1) + 1, end);
    }

    private static String extension(String path) {
        int dot = path.lastIndexOf('.');
        return dot > path.lastIndexOf('/') ? path.substring(dot) : "";
    }

    private static String clean(String path) {
        boolean absolute = path.startsWith("/");
        Deque<String> kept = new ArrayDeque<>();
        for (StringTokenizer segments = new StringTokenizer(path, "/"); segments.hasMoreTokens(); ) {
            String segment = segments.nextToken();
            boolean up = segment.equals("..");
            if (up && !kept.isEmpty() && !kept.getLast().equals("..")) {
                kept.removeLast();
            } else if (!segment.equals(".") && !(up && absolute)) {
                kept.addLast(segment);
            }
        }
        String cleaned = (absolute ? "/" : "") + String.join("/", kept);
        return cleaned.isEmpty() ? "." : cleaned;
    }
}
