package dev.gatehouse.common.rule.http;

import dev.gatehouse.common.ip.IpAddress;
import dev.gatehouse.common.url.Authority;
import dev.gatehouse.common.url.Query;
import dev.gatehouse.common.url.UrlPaths;
import dev.gatehouse.common.url.WireText;
import java.util.List;

/** A GET from 192.0.2.7, written as {@code host/path?query Name:value Name:value}. */
record SampleRequest(String method, String host, String path, Query query, List<String> fields) implements RuleInput {
    static SampleRequest of(String text) {
        List<String> words = List.of(text.split(" "));
        String[] url = words.get(0).split("\\?", 2);
        int slash = url[0].indexOf('/');
        return new SampleRequest(
                "GET",
                Authority.host(url[0].substring(0, slash)),
                UrlPaths.decodeForRouting(url[0].substring(slash)),
                Query.parse(url.length == 2 ? url[1] : null),
                words.subList(1, words.size()));
    }

    @Override
    public List<String> header(String name) {
        return fields.stream()
                .filter(field -> field.regionMatches(true, 0, name + ":", 0, name.length() + 1))
                .map(field -> WireText.toWire(field.substring(name.length() + 1)))
                .toList();
    }

    @Override
    public IpAddress clientIp() {
        return IpAddress.parse("192.0.2.7");
    }
}
