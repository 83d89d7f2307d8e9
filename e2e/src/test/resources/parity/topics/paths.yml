dynamic: |
  http:
    routers:
      paths: {rule: "Host(`paths.test`)", service: a, entryPoints: [web, websecure, unsanitized, semicolons, strictpath, noslash]}
      paths-admin: {rule: "Host(`paths.test`) && PathPrefix(`/admin/`)", service: b, entryPoints: [web, websecure, unsanitized]}
      paths-space: {rule: "Host(`paths.test`) && Path(`/a b/é`)", service: c}
      paths-slash: {rule: "Host(`paths.test`) && Path(`/x%2Fy`)", service: c}
cases:
  - {name: dot segments go before routing, send: "GET http://paths.test/pub/../admin/x", status: 200, reaches: b}
  - {name: a single dot, send: "GET http://paths.test/./a/./b", status: 200, expect: {backend.target: /a/b}}
  - {name: dots cannot climb above the root, send: "GET http://paths.test/../../admin/x", status: 200, reaches: b}
  - {name: dots lead out of a prefix, send: "GET http://paths.test/admin/../x", status: 200, reaches: a}
  - {name: doubled slashes, send: "GET http://paths.test//admin///x", status: 200, expect: {backend.target: /admin/x}}
  - {name: a final slash stays, send: "GET http://paths.test/a//b//", status: 200, expect: {backend.target: /a/b/}}
  - {name: final dots leave no slash, send: "GET http://paths.test/a/b/..", status: 200, expect: {backend.target: /a}}
  - {name: encoded dots are dots, send: "GET http://paths.test/pub/%2e%2E/admin/x", status: 200, reaches: b}
  - {name: three dots are a name, send: "GET http://paths.test/a/.../b", status: 200, expect: {backend.target: /a/.../b}}
  - {name: dots before a semicolon are a name, send: "GET http://paths.test/x/..;/admin/", status: 200, reaches: a}
  - {name: dots go over HTTP/2, send: "GET https://paths.test/x/..//admin/y", h2: true, status: 200, reaches: b}
  - name: the query is not cleaned
    send: GET http://paths.test/a/../b?p=/../x//y&q=%2e%7e+%2f
    status: 200
    expect: {backend.target: "/b?p=/../x//y&q=%2e%7e+%2f"}
  - name: sanitizePath off
    send: GET http://paths.test/pub/..//admin/x
    via: unsanitized
    status: 200
    reaches: a
    expect: {backend.target: /pub/..//admin/x}
  - {name: sanitizePath off still decodes, send: "GET http://paths.test/%61dmin/%2e", via: unsanitized, status: 200, reaches: b}
  - name: unreserved escapes are decoded
    send: GET http://paths.test/%61dmin/%7E%2D%5f%30
    status: 200
    expect: {backend.target: /admin/~-_0}
  - {name: other escapes get upper case, send: "GET http://paths.test/%c3%a9%3a", status: 200, expect: {backend.target: /%C3%A9%3A}}
  - {name: an encoded slash is no separator, send: "GET http://paths.test/admin%2fx", status: 200, reaches: a}
  - {name: an encoded slash matches as written, send: "GET http://paths.test/x%2fy", status: 200, reaches: c}
  - {name: dots between encoded slashes stay, send: "GET http://paths.test/a%2F..%2Fadmin/x", status: 200, reaches: a}
  - {name: spaces and UTF-8 match decoded, send: "GET http://paths.test/a%20b/%C3%A9", status: 200, reaches: c}
  - {name: nothing is decoded twice, send: "GET http://paths.test/%252e%252e/%2561", status: 200, expect: {backend.target: /%252e%252e/%2561}}
  - {name: raw UTF-8 is encoded, send: "GET http://paths.test/caf\xc3\xa9", status: 200, expect: {backend.target: /caf%C3%A9}}
  - {name: bytes that are no UTF-8, send: "GET http://paths.test/%ff%fe", status: 200}
  - {name: delimiters pass, send: "GET http://paths.test/a:b@c!$&'()*+,;=[]", status: 200}
  - {name: unsafe characters are encoded, send: 'GET http://paths.test/a|b^"{c}\d', status: 200}
  - {name: an unsafe character beside an encoded slash, send: "GET http://paths.test/a%2Fb|c", status: 200}
  - name: reserved escapes pass by default
    send: GET http://paths.test/%2F%5C%00%3B%25%3F%23
    status: 200
    expect: {backend.target: /%2F%5C%00%3B%25%3F%23}
  - {name: a denied slash, send: "GET http://paths.test/a%2fb", via: strictpath, status: 400}
  - {name: a denied backslash, send: "GET http://paths.test/a%5Cb", via: strictpath, status: 400}
  - {name: a denied NUL, send: "GET http://paths.test/a%00b", via: strictpath, status: 400}
  - {name: a denied semicolon, send: "GET http://paths.test/a%3bb", via: strictpath, status: 400}
  - {name: a denied percent sign, send: "GET http://paths.test/a%25b", via: strictpath, status: 400}
  - {name: a denied question mark, send: "GET http://paths.test/a%3Fb", via: strictpath, status: 400}
  - {name: a denied hash, send: "GET http://paths.test/a%23b", via: strictpath, status: 400}
  - {name: the query may hold denied escapes, send: "GET http://paths.test/a%20b?x=%2F%00", via: strictpath, status: 200}
  - {name: denial needs a matching router, send: "GET http://nobody.test/a%2Fb", via: strictpath, status: 404}
  - name: denying one character leaves the others
    send: GET http://paths.test/a%2Fb
    via: noslash
    status: 400
    then: [{send: "GET http://paths.test/a%3Bb", via: noslash, status: 200}]
  - {name: a raw hash in the path, send: "GET http://paths.test/a#b", status: 400}
  - {name: a raw hash over HTTP/2, send: "GET https://paths.test/a#b", h2: true, status: 400}
  - {name: a raw hash in the query, send: "GET http://paths.test/a?b#c", status: 200}
  - {name: a bad escape, send: "GET http://paths.test/a%zz", status: 400}
  - {name: a cut escape, send: "GET http://paths.test/a%2", status: 400}
  - {name: a bad escape in the query, send: "GET http://paths.test/?b=%zz&a=1", status: 200}
  - {name: an empty query, send: "GET http://paths.test/a?", status: 200, expect: {backend.target: "/a?"}}
  - {name: query semicolons become ampersands, send: "GET http://paths.test/?a=1;b=2", status: 200, expect: {backend.target: "/?a=1&b=2"}}
  - name: encodeQuerySemicolons
    send: GET http://paths.test/?a=1;b=2
    via: semicolons
    status: 200
    expect: {backend.target: "/?a=1%3Bb=2"}
  - {name: a long target, send: "GET http://paths.test/<<fill 30000>>?<<fill 30000>>", status: 200}
