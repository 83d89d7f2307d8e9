package dev.gatehouse.gateway.testkit;

import java.util.List;

/** An HTTP/1 request or response as it was on the wire, one char per byte. Headers and trailers are whole lines. */
public record Message(String startLine, List<String> headers, String body, List<String> trailers) {
    public int status() {
        return Integer.parseInt(startLine.split(" ")[1]);
    }

    public String method() {
        return startLine.split(" ")[0];
    }

    public String target() {
        return startLine.split(" ")[1];
    }

    /** The first value of that name, or null. */
    public String header(String name) {
        return values(name).stream().findFirst().orElse(null);
    }

    public List<String> values(String name) {
        return headers.stream()
                .filter(line -> line.regionMatches(true, 0, name + ":", 0, name.length() + 1))
                .map(line -> line.substring(name.length() + 1).trim())
                .toList();
    }
}
