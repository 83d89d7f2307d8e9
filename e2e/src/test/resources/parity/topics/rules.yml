dynamic: |
  http:
    routers:
      host: {rule: "Host(`host.test`)", service: a}
      host-upper: {rule: "Host(`UPPER.test`)", service: a}
      host-dot: {rule: "Host(`dotted.test.`)", service: a}
      host-ipv4: {rule: "Host(`192.0.2.1`)", service: a}
      host-ipv6: {rule: "Host(`2001:db8::1`)", service: a}
      host-wild: {rule: "Host(`*.wild.test`)", service: a}
      host-quoted: {rule: 'Host("quoted.test")', service: a}
      host-regexp: {rule: 'HostRegexp(`^[a-z]+\d\.re\.test$`)', service: a}
      host-loose: {rule: "HostRegexp(`loosely`)", service: a}
      path: {rule: "Host(`path.test`) && Path(`/exact`)", service: a}
      prefix: {rule: "Host(`path.test`) && PathPrefix(`/pre`)", service: b}
      path-regexp: {rule: 'Host(`path.test`) && PathRegexp(`(?i)\.(png|jpe?g)$`)', service: c}
      path-braces: {rule: "Host(`path.test`) && Path(`/{id}`)", service: a}
      method: {rule: "Host(`method.test`) && Method(`put`)", service: a}
      header: {rule: "Host(`header.test`) && Header(`x-tier`, `gold`)", service: a}
      header-regexp: {rule: "Host(`header.test`) && HeaderRegexp(`User-Agent`, `^curl/[0-9]`)", service: b}
      query: {rule: "Host(`query.test`) && Query(`mode`, `a b`)", service: a}
      query-flag: {rule: "Host(`query.test`) && Query(`flag`)", service: b}
      query-regexp: {rule: "Host(`query.test`) && QueryRegexp(`id`, `^[0-9]+$`)", service: c}
      client: {rule: "Host(`client.test`) && ClientIP(`127.0.0.2`)", service: a, entryPoints: [web, trusting]}
      client-range: {rule: "Host(`client.test`) && ClientIP(`127.0.1.0/24`)", service: b}
      precedence: {rule: "Host(`or.test`) || Host(`and.test`) && Path(`/x`)", service: a}
      grouped: {rule: "(Host(`g1.test`) || Host(`g2.test`)) && Path(`/x`)", service: a}
      negated: {rule: "Host(`not.test`) && !(Path(`/x`) || Method(`POST`))", service: a}
      hostless: {rule: "PathPrefix(`/on-any-host`)", service: c}
      lower-name: {rule: "host(`lower.test`) && pathprefix(`/`)", service: a}
      multiline:
        rule: |
          Host(`lines.test`) &&
            Path(`/x`)
        service: a
      two-hosts: {rule: "Host(`two1.test`, `two2.test`)", service: a}
      unknown-matcher: {rule: "Host(`unknown.test`) && Cookie(`a`)", service: a}
      unbalanced: {rule: "Host(`unbalanced.test`", service: a}
      relative-path: {rule: "Host(`relative.test`) || Path(`x`)", service: a}
      bad-regexp: {rule: "Host(`lookahead.test`) && PathRegexp(`^/(?!x)`)", service: a}
cases:
  - {name: Host matches, send: "GET http://host.test/", status: 200, reaches: a}
  - {name: no router matches, send: "GET http://nobody.test/", status: 404, expect: {body: "404 page not found\n"}}
  - {name: no router matches a HEAD, send: "HEAD http://nobody.test/", status: 404}
  - {name: no router matches over HTTP/2, send: "GET https://nobody.test/", h2: true, status: 404}
  - {name: Host ignores the case of the request, send: "GET http://HoSt.TEST/", status: 200}
  - {name: Host ignores the case of the rule, send: "GET http://upper.test/", status: 200}
  - {name: Host ignores the port, send: "GET http://host.test:8443/", status: 200}
  - {name: Host ignores a final dot in the request, send: "GET http://host.test./", status: 200}
  - {name: Host ignores a final dot in the rule, send: "GET http://dotted.test/", status: 200}
  - {name: Host is no suffix match, send: "GET http://sub.host.test/", status: 404}
  - {name: Host matches an IPv4 address, send: "GET http://192.0.2.1:80/", status: 200}
  - {name: Host matches an IPv6 address, send: "GET http://[2001:db8::1]:80/", status: 200}
  - {name: a wildcard matches one label, send: "GET http://x.wild.test/", status: 200}
  - {name: a wildcard does not match two labels, send: "GET http://x.y.wild.test/", status: 404}
  - {name: a wildcard does not match the bare domain, send: "GET http://wild.test/", status: 404}
  - {name: values may have double quotes, send: "GET http://quoted.test/", status: 200}
  - {name: HostRegexp sees the host in lower case without its port, send: "GET http://App1.re.test:81/", status: 200}
  - {name: HostRegexp misses, send: "GET http://app.re.test/", status: 404}
  - {name: HostRegexp is not anchored, send: "GET http://very.loosely.test/", status: 200}
  - {name: Path ignores the query, send: "GET http://path.test/exact?x=1", status: 200, reaches: a}
  - {name: Path minds a final slash, send: "GET http://path.test/exact/", status: 404}
  - {name: Path minds case, send: "GET http://path.test/Exact", status: 404}
  - {name: Path has no placeholders, send: "GET http://path.test/42", status: 404}
  - {name: PathPrefix matches inside a segment, send: "GET http://path.test/prefer", status: 200, reaches: b}
  - {name: PathRegexp takes flags, send: "GET http://path.test/img/x.JPG", status: 200, reaches: c}
  - {name: PathRegexp does not see the query, send: "GET http://path.test/x?f=.png", status: 404}
  - {name: Method is put in upper case in the rule, send: "PUT http://method.test/", body: x, status: 200}
  - {name: Method minds the case of the request, send: "put http://method.test/", body: x, status: 404}
  - {name: Header ignores the case of the name, send: "GET http://header.test/", headers: ["X-TIER: gold"], status: 200}
  - {name: Header minds the case of the value, send: "GET http://header.test/", headers: ["X-Tier: Gold"], status: 404}
  - name: Header matches any line
    send: GET http://header.test/
    headers: ["X-Tier: tin", "X-Tier: gold"]
    status: 200
  - {name: Header does not split lists, send: "GET http://header.test/", headers: ["X-Tier: tin, gold"], status: 404}
  - {name: HeaderRegexp, send: "GET http://header.test/", headers: ["User-Agent: curl/8"], status: 200, reaches: b}
  - {name: Query decodes plus, send: "GET http://query.test/?mode=a+b", status: 200, reaches: a}
  - {name: Query decodes escapes in any repeat, send: "GET http://query.test/?mode=x&m%6Fde=a%20b", status: 200}
  - {name: Query splits at a semicolon, send: "GET http://query.test/?x=1;mode=a+b", status: 200}
  - {name: Query skips a pair with a bad escape, send: "GET http://query.test/?x=%zz&mode=a+b", status: 200}
  - {name: Query with one argument wants no value, send: "GET http://query.test/?flag", status: 200, reaches: b}
  - {name: Query with one argument refuses a value, send: "GET http://query.test/?flag=1", status: 404}
  - {name: QueryRegexp, send: "GET http://query.test/?id=12", status: 200, reaches: c}
  - {name: QueryRegexp misses, send: "GET http://query.test/?id=12x", status: 404}
  - {name: ClientIP matches an address, send: "GET http://client.test/", from: 127.0.0.2, status: 200, reaches: a}
  - {name: ClientIP matches a range, send: "GET http://client.test/", from: 127.0.1.9, status: 200, reaches: b}
  - name: ClientIP ignores even a trusted X-Forwarded-For
    send: GET http://client.test/
    via: trusting
    headers: ["X-Forwarded-For: 127.0.0.2"]
    status: 404
  - name: and binds tighter than or
    send: GET http://or.test/y
    status: 200
    then: [{send: "GET http://and.test/y", status: 404}, {send: "GET http://and.test/x", status: 200}]
  - name: parentheses group
    send: GET http://g1.test/y
    status: 404
    then: [{send: "GET http://g2.test/x", status: 200}]
  - name: not applies to a group
    send: GET http://not.test/y
    status: 200
    then: [{send: "GET http://not.test/x", status: 404}, {send: "POST http://not.test/y", status: 404}]
  - {name: a rule without a host matches any, send: "GET http://nobody.test/on-any-host", status: 200, reaches: c}
  - {name: matchers may be in lower case, send: "GET http://lower.test/", status: 200}
  - {name: a rule may span lines, send: "GET http://lines.test/x", status: 200}
  - {name: two hosts in one matcher disable the router, send: "GET http://two1.test/", status: 404}
  - {name: an unknown matcher disables the router, send: "GET http://unknown.test/", status: 404}
  - {name: a syntax error disables the router, send: "GET http://unbalanced.test/", status: 404}
  - {name: a path without a slash disables the router, send: "GET http://relative.test/", status: 404}
  - {name: a lookahead disables the router, send: "GET http://lookahead.test/y", status: 404}
