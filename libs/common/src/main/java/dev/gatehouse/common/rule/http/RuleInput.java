package dev.gatehouse.common.rule.http;

import dev.gatehouse.common.ip.IpAddress;
import dev.gatehouse.common.url.Authority;
import dev.gatehouse.common.url.Query;
import dev.gatehouse.common.url.UrlPaths;
import java.util.List;

/** What matchers may ask about a request. */
public interface RuleInput {
    String method();

    /** As {@link Authority#host} gives it. */
    String host();

    /** As {@link UrlPaths#decodeForRouting} gives it. */
    String path();

    /** The value of each field of that name, in any case, with one wire byte per char. */
    List<String> header(String name);

    Query query();

    /** The peer of the connection. No header changes it. */
    IpAddress clientIp();
}
