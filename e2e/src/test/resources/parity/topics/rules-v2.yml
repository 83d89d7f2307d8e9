dynamic: |
  http:
    routers:
      v2-hosts: {ruleSyntax: v2, rule: "Host(`v2a.test`, `v2b.test`)", service: a}
      v2-host-header: {ruleSyntax: v2, rule: "HostHeader(`v2header.test`)", service: a}
      v2-host-regexp: {ruleSyntax: v2, rule: "HostRegexp(`{sub:[a-z]+}.v2re.test`, `{any}.v2any.test`)", service: a}
      v2-paths: {ruleSyntax: v2, rule: "Host(`v2.test`) && Path(`/one`, `/users/{id:[0-9]+}`, `/f/{name}`)", service: a}
      v2-prefix: {ruleSyntax: v2, rule: "Host(`v2.test`) && PathPrefix(`/api/{v:v[12]}/`, `/old`)", service: b}
      v2-methods: {ruleSyntax: v2, rule: "Host(`v2method.test`) && Method(`PUT`, `DELETE`)", service: a}
      v2-headers: {ruleSyntax: v2, rule: "Host(`v2h.test`) && Headers(`X-Tier`, `gold`)", service: a}
      v2-headers-regexp: {ruleSyntax: v2, rule: "Host(`v2h.test`) && HeadersRegexp(`X-Tier`, `^s`)", service: b}
      v2-query: {ruleSyntax: v2, rule: "Host(`v2q.test`) && Query(`a=1`, `b={n:[0-9]+}`)", service: a}
      v2-client: {ruleSyntax: v2, rule: "Host(`v2ip.test`) && ClientIP(`192.0.2.0/24`, `127.0.0.2`)", service: a}
      v2-not: {ruleSyntax: v2, rule: "Host(`v2not.test`) && !Path(`/a`, `/b`)", service: a}
      v2-with-v3-matcher: {ruleSyntax: v2, rule: "Host(`v2mixed.test`) && PathRegexp(`.*`)", service: a}
cases:
  - {name: Host takes several names, send: "GET http://v2b.test/", status: 200}
  - {name: HostHeader, send: "GET http://v2header.test:81/", status: 200}
  - {name: HostRegexp with a named pattern, send: "GET http://shop.v2re.test/", status: 200}
  - {name: HostRegexp is anchored, send: "GET http://shop1.v2re.test/", status: 404}
  - name: a bare host variable is one label
    send: GET http://x1.v2any.test:81/
    status: 200
    then: [{send: "GET http://x.y.v2any.test/", status: 404}]
  - {name: Path takes several paths, send: "GET http://v2.test/one", status: 200, reaches: a}
  - name: Path with a pattern
    send: GET http://v2.test/users/42
    status: 200
    then: [{send: "GET http://v2.test/users/4x", status: 404}]
  - name: a bare path variable is one segment
    send: GET http://v2.test/f/x.txt
    status: 200
    then: [{send: "GET http://v2.test/f/x/y", status: 404}]
  - name: PathPrefix with a pattern
    send: GET http://v2.test/api/v2/x
    status: 200
    reaches: b
    then: [{send: "GET http://v2.test/api/v3/x", status: 404}, {send: "GET http://v2.test/older", status: 200}]
  - name: Method takes several
    send: DELETE http://v2method.test/
    status: 200
    then: [{send: "GET http://v2method.test/", status: 404}]
  - {name: Headers, send: "GET http://v2h.test/", headers: ["X-Tier: gold"], status: 200, reaches: a}
  - {name: HeadersRegexp, send: "GET http://v2h.test/", headers: ["X-Tier: silver"], status: 200, reaches: b}
  - name: Query wants all its pairs
    send: GET http://v2q.test/?b=7&a=1
    status: 200
    then: [{send: "GET http://v2q.test/?a=1", status: 404}, {send: "GET http://v2q.test/?a=1&b=x", status: 404}]
  - name: ClientIP takes several
    send: GET http://v2ip.test/
    from: 127.0.0.2
    status: 200
    then: [{send: "GET http://v2ip.test/", status: 404}]
  - name: not applies to all values
    send: GET http://v2not.test/b
    status: 404
    then: [{send: "GET http://v2not.test/c", status: 200}]
  - {name: a version 3 matcher disables the router, send: "GET http://v2mixed.test/", status: 404}
