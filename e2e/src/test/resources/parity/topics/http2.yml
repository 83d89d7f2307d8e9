dynamic: |
  http:
    routers:
      two-to-one: {rule: "Host(`h1.test`)", service: a}
      two-to-h2c: {rule: "Host(`h2c.test`)", service: h2c}
      two-to-h2: {rule: "Host(`h2.test`)", service: two-tls}
      two-fragile: {rule: "Host(`h2fragile.test`)", service: fragile}
      two-refusing: {rule: "Host(`h2refusing.test`)", service: refusing}
      two-connect: {rule: "Host(`127.0.0.5`)", service: h2c}
    services:
      two-tls: {loadBalancer: {serversTransport: two-ca, servers: [{url: "<<tls>>"}]}}
    serversTransports:
      two-ca: {rootCAs: [<<certs>>/ca.crt]}
defaults: {h2: true, status: 200}
cases:
  - {name: h2 to HTTP/1, send: "GET https://h1.test/x?y", expect: {tls.alpn: h2, backend.protocol: HTTP/1.1}}
  - {name: h2c to HTTP/1, send: "GET http://h1.test/x?y", headers: ["X-Some-Name: 1"]}
  - {name: h2 to h2, send: "GET https://h2.test/x?y", expect: {backend.protocol: HTTP/2}}
  - {name: h2c to h2c, send: "GET http://h2c.test/x?y", expect: {backend.protocol: HTTP/2}}
  - {name: HTTP/1 to h2c, send: "POST http://h2c.test/", h2: false, body: hello, expect: {backend.protocol: HTTP/2}}
  - {name: HTTP/1 chunks to h2, send: "POST http://h2.test/", h2: false, chunks: [one, two], expect: {backend.body: onetwo}}
  - {name: HTTP/1 gets trailers from h2c, send: "GET http://h2c.test/", h2: false, reply: {chunks: [one], trailers: ["X-Sum: 1"]}, expect: {trailer.x-sum: 1}}
  - {name: h2 gets trailers from HTTP/1, send: "GET https://h1.test/", reply: {chunks: [one], trailers: ["X-Sum: 1"]}, expect: {trailer.x-sum: 1}}
  - {name: the default limits are announced, send: "GET https://h1.test/", settings: true, expect: {settings.maxConcurrentStreams: 250}}
  - name: one connection carries several hosts
    send: GET https://h1.test/
    then: [{send: "GET https://nobody.test/", reuse: true, status: 404}, {send: "GET https://h2c.test/", reuse: true}]
  - {name: a body of known length, send: "POST https://h1.test/", body: hello, expect: {backend.header.content-length: 5}}
  - {name: a body of unknown length, send: "POST https://h1.test/", chunks: [one, two], expect: {backend.header.transfer-encoding: chunked}}
  - {name: an empty POST, send: "POST https://h1.test/"}
  - {name: large bodies to HTTP/1, send: "PUT https://h1.test/", body: <<fill 2000000>>, reply: {body: <<fill 2000001>>}}
  - {name: large bodies to h2c, send: "PUT http://h2c.test/", body: <<fill 2000000>>, reply: {body: <<fill 2000001>>}}
  - {name: request trailers, send: "POST http://h2c.test/", headers: ["Trailer: X-Sum"], chunks: [one], trailers: ["X-Sum: 1"]}
  - {name: cookies are joined for HTTP/1, send: "GET https://h1.test/", headers: ["Cookie: a=1", "Cookie: b=2"], expect: {backend.header.cookie: "a=1; b=2"}}
  - {name: HEAD, send: "HEAD https://h1.test/", reply: {body: hello}, expect: {header.content-length: 5, body: null}}
  - {name: HEAD to h2c, send: "HEAD http://h2c.test/", h2: false, reply: {body: hello}, expect: {connection: reusable}}
  - {name: "204", send: "GET https://h2c.test/", reply: {status: 204}, status: 204}
  - {name: "304", send: "GET https://h1.test/", reply: {status: 304, headers: ["Etag: \"x\""]}, status: 304}
  - {name: HTTP/1 connection headers stay out, send: "GET https://h1.test/", reply: {headers: ["Connection: keep-alive", "Keep-Alive: timeout=5"], chunks: [x]}}
  - {name: early hints, send: "GET https://h2c.test/", reply: {interim: [{status: 103, headers: ["Link: </a>"]}]}, expect: {interim.status: 103}}
  - {name: 100-continue, send: "PUT https://h1.test/", headers: ["Expect: 100-continue"], body: hello, expect: {interim.status: 100}}
  - name: server-sent events
    send: GET https://h1.test/
    reply: {headers: ["Content-Type: text/event-stream"], chunks: ["data: 1\n\n", "data: 2\n\n"], lockstep: true}
  - {name: a refused connection, send: "GET https://h2refusing.test/", status: 502}
  - name: a body that breaks off resets the stream
    send: GET https://h2fragile.test/
    reply: {chunks: [one], lockstep: true, abort: true}
    expect: {end: reset INTERNAL_ERROR}
  - name: a reset from h2c cuts HTTP/1 short
    send: GET http://h2c.test/
    h2: false
    reply: {chunks: [one], lockstep: true, abort: true}
    expect: {end: truncated}
  - {name: a cancelled stream frees an HTTP/1 backend, send: "GET https://h2fragile.test/", hangUp: true, reply: {silent: true}, status: none, expect: {backend.released: true}}
  - {name: a cancelled stream frees an h2c backend, send: "GET https://h2c.test/", hangUp: true, reply: {silent: true}, status: none, expect: {backend.released: true}}
  - {name: host stands in for the authority, raw: [":method: GET", ":scheme: http", ":path: /", "host: h1.test"], reaches: a}
  - {name: the scheme cannot claim TLS, raw: [":method: GET", ":scheme: https", ":authority: h1.test", ":path: /"], expect: {backend.header.x-forwarded-proto: http}}
  - {name: no path, raw: [":method: GET", ":scheme: http", ":authority: h1.test"], status: none, reaches: none}
  - {name: a path without a slash, raw: [":method: GET", ":scheme: http", ":authority: h1.test", ":path: x"], status: none, reaches: none}
  - {name: a name in upper case, raw: [":method: GET", ":scheme: http", ":authority: h1.test", ":path: /", "X-A: 1"], status: none, reaches: none}
  - {name: a line break in a value, send: "GET http://h1.test/", headers: ["X-A: 1\r\nX-B: 2"], status: none, reaches: none}
  - {name: a space in the path, raw: [":method: GET", ":scheme: http", ":authority: h1.test", ":path: /a b"], expect: {backend.target: /a%20b},
     differs: {row: malformed-http2, gatehouse: {status: none, end: reset PROTOCOL_ERROR, "header.*": null, body: null, reached: none, "backend.*": null}}}
  - {name: a Transfer-Encoding header, send: "GET http://h1.test/", headers: ["Transfer-Encoding: chunked"], status: 400, reaches: none,
     differs: {row: malformed-http2, gatehouse: {status: none, end: reset PROTOCOL_ERROR, "header.*": null, body: null}}}
  - {name: a Connection header, send: "GET http://h1.test/", headers: ["Connection: close"], status: 400, reaches: none,
     differs: {row: malformed-http2, gatehouse: {status: none, end: reset PROTOCOL_ERROR, "header.*": null, body: null}}}
  - {name: TE other than trailers, send: "GET http://h1.test/", headers: ["Te: gzip"], status: 400, reaches: none,
     differs: {row: malformed-http2, gatehouse: {status: none, end: reset PROTOCOL_ERROR, "header.*": null, body: null}}}
  - {name: a body beyond its length, send: "POST http://h2fragile.test/", headers: ["Content-Length: 2"], chunks: [hello], status: none, reaches: none}
  - {name: a body short of its length, send: "POST http://h2fragile.test/", headers: ["Content-Length: 9"], chunks: [hello], status: 502, reaches: none,
     differs: {row: malformed-http2, gatehouse: {status: none, end: reset PROTOCOL_ERROR, "header.*": null, body: null}}}
  - {name: CONNECT, send: "CONNECT http://127.0.0.5:<<b.port>>", tunnel: [one, two], reply: {echo: true}, status: 501, reaches: none}
